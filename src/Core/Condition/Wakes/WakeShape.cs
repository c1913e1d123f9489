namespace FarmTwin.Core.Wakes;

/// <summary>The parameters of a wake model. A wake widens by its growth for each metre downwind.</summary>
/// <param name="Growth">In a wind without turbulence.</param>
/// <param name="GrowsWithLocalTurbulence">Whether that of the wakes upwind counts, or only the free wind's.</param>
internal sealed record WakeShape(
    WakeModel Model, double Growth, double GrowthPerTurbulence, bool GrowsWithLocalTurbulence)
{
    /// <summary>How turbulence shortens the near wake of <see cref="WakeModel.Gauss"/>.</summary>
    public double Alpha { get; init; } = 0.58;

    /// <summary>How the wake's own shear shortens it.</summary>
    public double Beta { get; init; } = 0.077;

    /// <summary>
    /// For <see cref="WakeModel.Bastankhah"/>, the factor of √β that gives the width at the rotor, in diameters.
    /// Null for the 1 / √8 of IEA Wind Task 37.
    /// </summary>
    public double? InitialWidth { get; init; }

    public static WakeShape Usual(WakeModel model) => model switch
    {
        // These two are FLORIS's defaults.
        WakeModel.Gauss => new(model, 0.004, 0.38, GrowsWithLocalTurbulence: true),
        WakeModel.Jensen => new(model, 0.05, 0, GrowsWithLocalTurbulence: false),

        // Niayifar and Porté-Agel's fit, which gives Task 37's 0.0324555 at its turbulence of 7.5 %.
        _ => new(model, 0.003678, 0.3837, GrowsWithLocalTurbulence: false),
    };
}

/// <summary>
/// Crespo and Hernández's added turbulence: a factor times powers of the rotor's induction, of the free wind's
/// turbulence and of the distance in diameters. The defaults are FLORIS's.
/// </summary>
internal sealed record AddedTurbulence(
    double Factor = 0.5, double InductionExponent = 0.8, double AmbientExponent = 0.1, double DistanceExponent = -0.32);
