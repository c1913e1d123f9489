namespace FarmTwin.Core.Wakes;

public enum WakeModel
{
    /// <summary>Bastankhah and Porté-Agel's Gaussian wake of 2016, which widens with the local turbulence.</summary>
    Gauss,

    /// <summary>Jensen's top-hat wake.</summary>
    Jensen,

    /// <summary>Their simpler wake of 2014, as the case studies of IEA Wind Task 37 use it.</summary>
    Bastankhah,
}
