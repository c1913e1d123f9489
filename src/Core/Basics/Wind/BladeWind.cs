using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Wind;

/// <summary>The wind along one blade, as the two figures that its loads go by.</summary>
/// <param name="Mean">Weighted as the root moment feels it.</param>
/// <param name="TipMs">How much more wind there is by the weights of the bending mode, which lie further out.</param>
internal readonly record struct BladeWind<T>(WindVector<T> Mean, T TipMs)
    where T : unmanaged, ILanes<T>;

/// <summary>The weights of <see cref="BladeWind{T}"/>, at points that are closer than those of a usual field.</summary>
internal static class BladeStations
{
    public const int Count = 12;

    /// <summary>
    /// What a load feels of <see cref="BladeWind{T}.TipMs"/>, for each radius that its centre lies beyond the root
    /// moment's. The mode's lies 0.09 beyond it.
    /// </summary>
    public const double TipPerRadius = 1 / 0.09;

    /// <summary>The first flap mode's deflection goes with about this power of the radius.</summary>
    private const double ModeExponent = 2.7;

    /// <summary>As shares of the rotor's radius.</summary>
    public static ImmutableArray<double> Radii { get; } =
        [.. Enumerable.Range(0, Count).Select(station => (station + 0.5) / Count)];

    /// <summary>They add up to 1.</summary>
    public static ImmutableArray<double> Mean { get; } = Weights(exponent: 1);

    /// <summary>They add up to 0.</summary>
    public static ImmutableArray<double> Tip { get; } =
        [.. Weights(ModeExponent).Zip(Mean, (mode, mean) => mode - mean)];

    private static ImmutableArray<double> Weights(double exponent)
    {
        var weights = Radii.Select(radius => LiftPerWind(radius) * Math.Pow(radius, exponent)).ToList();
        return [.. weights.Select(weight => weight / weights.Sum())];
    }

    /// <summary>Chord times speed on the 5 MW blade: nothing at the round root, and less for the tip's loss.</summary>
    private static double LiftPerWind(double radius) =>
        radius * (1 - 0.72 * radius) * radius switch { < 0.15 => 0, > 0.93 => 0.7, _ => 1 };
}
