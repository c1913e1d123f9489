namespace FarmTwin.Core.Wakes;

public enum WakeModel
{
    /// <summary>Bastankhah and Porté-Agel's Gaussian wake of 2016, which widens with the local turbulence.</summary>
    Gauss,

    /// <summary>Jensen's top-hat wake.</summary>
    Jensen,

    /// <summary>Bastankhah and Porté-Agel's simpler wake of 2014, as IEA Wind Task 37's case studies use it.</summary>
    Bastankhah,
}
