namespace FarmTwin.Core.Loads;

/// <summary>Where a load surface is computed. Winds and turbulence are those of the reference turbine.</summary>
/// <param name="WindsMs">Past cut-out, since a turbine with a larger rotor for its rating maps to higher winds.</param>
/// <param name="CapShares">Shares of the unlimited mean power. Below rated wind those above 1 still cut gusts.</param>
/// <param name="Seeds">IEC 61400-1 asks for six in a fatigue load case. Multiples of eight fill whole vectors.</param>
internal sealed record SurfaceGrid(
    ImmutableArray<double> WindsMs,
    ImmutableArray<double> ReferenceIntensities,
    ImmutableArray<double> CapShares,
    int Seeds)
{
    /// <summary>Of the surface that ships.</summary>
    public static SurfaceGrid Fine { get; } = new(
        [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 18, 20, 22, 25, 28, 32],
        [0.02, 0.06, 0.1, 0.14, 0.18, 0.24, 0.32],
        [0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 1, 1.25],
        Seeds: 16);

    /// <summary>Of one that a user waits for. It takes a seventh of the time.</summary>
    public static SurfaceGrid Coarse { get; } = new(
        [2, 3, 4, 5, 6, 8, 10, 11, 12, 14, 17, 21, 26, 32], [0.03, 0.1, 0.18, 0.32], [0.15, 0.4, 0.7, 1], Seeds: 8);
}
