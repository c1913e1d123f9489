using FarmTwin.Core.Numerics;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Sites;

/// <summary>What loads depend on besides the wind at the hub.</summary>
/// <param name="DensityShare">Over the standard 1.225 kg/m³.</param>
internal readonly record struct Air(double ShearExponent, double DensityShare)
{
    // The International Standard Atmosphere, up to 11 km.
    private const double LapseKPerM = 0.0065;
    private const double PressureExponent = 5.2559;

    /// <summary>What IEC 61400-1 designs for.</summary>
    public static Air Design { get; } = new(WindHistory.NormalShearExponent, 1);

    /// <summary>At the standard atmosphere's temperature for the site's height.</summary>
    public static Air Of(SiteSettings site) => new(
        site.Shear ?? Design.ShearExponent, Math.Pow(StandardK(site) / Units.StandardAirK, PressureExponent - 1));

    /// <summary>Power curves are learned for the site's pressure and the standard temperature.</summary>
    public static Air OfLearnedCurves(SiteSettings site) => Of(site).At(Units.StandardAirK - Units.ZeroCelsiusK, site);

    /// <summary>The air of <see cref="Of"/> at another temperature.</summary>
    public Air At(double ambientC, SiteSettings site) =>
        this with { DensityShare = DensityShare * StandardK(site) / (ambientC + Units.ZeroCelsiusK) };

    private static double StandardK(SiteSettings site) => Units.StandardAirK - LapseKPerM * site.ElevationM;
}
