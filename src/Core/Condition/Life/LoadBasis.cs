namespace FarmTwin.Core.Life;

/// <summary>Where the loads of a figure come from, for the time in which they were not measured.</summary>
public enum LoadBasis
{
    /// <summary>The NREL 5 MW turbine, scaled to the rating and the rotor.</summary>
    Generic,

    /// <summary>The dynamic turbine, run with the figures of the user's turbine file.</summary>
    TurbineFile,

    /// <summary>The user's table of equivalent loads.</summary>
    LoadTable,
}
