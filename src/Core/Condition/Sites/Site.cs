using FarmTwin.Core.Assets;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Sites;

/// <summary>What is known of the place of one turbine without its records.</summary>
/// <param name="WakeFactor">Its effective turbulence among its neighbours, over that of the free wind.</param>
internal sealed record Site(SiteSettings Settings, double WakeFactor = 1)
{
    /// <summary>
    /// The median turbulence on land. The two sites in docs/validation.md have 0.09 and 0.10. So has IEC 61400-1's
    /// class C at 10 m/s: the 0.12 that it is named for is exceeded only one time in ten.
    /// </summary>
    public const double TypicalIntensity = 0.1;

    /// <summary>The scatter of the turbulence's logarithm from one record to the next.</summary>
    public const double TurbulenceScatter = 0.2;

    /// <summary>About the power of the turbulence that damage goes with, in the tower and in the blade.</summary>
    public const double TurbulenceExponent = 5;

    // Frandsen's effective turbulence (IEC 61400-1, annex D), taken at one wind.
    private const int MostNeighbours = 8;
    private const double FurthestDiameters = 10;
    private const double ShareOfTimeInAWake = 0.06;
    private const double WakeWindMs = 10;

    public static Site Unknown { get; } = new(new SiteSettings());

    /// <summary>A steady turbulence does the damage of a scattered one if it lies this far above its median.</summary>
    public static double EffectivePerMedian { get; } =
        Math.Exp(TurbulenceExponent * TurbulenceScatter * TurbulenceScatter / 2);

    /// <summary>The median reference intensity of the free wind.</summary>
    public double FreeIntensity() => Settings.Turbulence ?? TypicalIntensity;

    /// <summary>The steady reference intensity that does the turbine the damage of all its winds and wakes.</summary>
    public double EffectiveIntensity() => FreeIntensity() * EffectivePerMedian * WakeFactor;

    /// <summary>All directions count as equally likely, since vanes seldom point true.</summary>
    public static Site Of(SiteSettings settings, Asset turbine, Layout layout)
    {
        var alone = new Site(settings);
        if (turbine is not { Position: { } position, RotorDiameterM: { } diameterM })
        {
            return alone;
        }

        var freeMs = WindCondition.FromReferenceIntensity(WakeWindMs, alone.EffectiveIntensity()).StdMs;
        var excess = layout.Entries
            .Select(entry => entry.Asset.Position?.DistanceM(position) / (entry.Asset.RotorDiameterM ?? diameterM))
            .OfType<double>()
            .Where(diameters => diameters is > 0 and < FurthestDiameters)
            .Order()
            .Take(MostNeighbours)
            .Select(diameters => Math.Sqrt(0.9) * WakeWindMs / (1.5 + 0.3 * diameters * Math.Sqrt(WakeWindMs)))
            .Sum(addedMs => ShareOfTimeInAWake * (Math.Pow(double.Hypot(1, addedMs / freeMs), TurbulenceExponent) - 1));

        // Rounded, so that a small correction of the layout does not make every turbine fold its history again.
        return new(settings, Math.Round(Math.Pow(1 + excess, 1 / TurbulenceExponent), 2));
    }
}
