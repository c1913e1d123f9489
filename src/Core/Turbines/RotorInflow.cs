using System.Numerics;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Turbines;

/// <summary>The wind along the shaft that one blade meets, and its azimuth as a unit complex number.</summary>
internal readonly record struct BladeInflow(double WindMs, Complex Azimuth);

/// <summary>The wind as the turning blades sample it: shear, tower shadow, shaft tilt and turbulence.</summary>
internal sealed class RotorInflow
{
    public const double NormalShearExponent = 0.2;

    private const int ProfileNodes = 361;

    private static readonly Complex ThirdTurn = Complex.FromPolarCoordinates(1, Math.Tau / 3);

    private readonly KaimalField? _turbulence;
    private readonly double _alongShaft;
    private readonly double[] _profile;

    /// <param name="turbulence">Null for a steady wind.</param>
    public RotorInflow(TurbineDesign design, WindCondition wind, double shearExponent, KaimalField? turbulence)
    {
        Wind = wind;
        _turbulence = turbulence;
        _alongShaft = Math.Cos(design.Rotor.TiltRad);
        _profile =
        [
            .. Enumerable.Range(0, ProfileNodes)
                .Select(node => Profile(design, shearExponent, Math.Tau * node / (ProfileNodes - 1))),
        ];
    }

    /// <summary>At hub height. It may change during a run, as wakes come and go.</summary>
    public WindCondition Wind { get; set; }

    /// <summary>The mean wind along the shaft over the whole rotor.</summary>
    public double MeanMs => Wind.MeanMs * _alongShaft * _profile.Skip(1).Average();

    public double AtHub(double seconds) => Wind.MeanMs + Wind.StdMs * (_turbulence?.AtHub(seconds) ?? 0);

    public PerBlade<BladeInflow> AtBlades(double seconds, double azimuthRad)
    {
        var first = Complex.FromPolarCoordinates(1, azimuthRad);
        var turns = azimuthRad / Math.Tau;
        return new(
            AtBlade(seconds, turns, first),
            AtBlade(seconds, turns + 1.0 / 3, first * ThirdTurn),
            AtBlade(seconds, turns + 2.0 / 3, first * Complex.Conjugate(ThirdTurn)));
    }

    /// <summary>
    /// The steady wind over the hub's, on the ring that halves the swept area and so shares its mean.
    /// </summary>
    private static double Profile(TurbineDesign design, double shearExponent, double azimuthRad)
    {
        var ring = Complex.FromPolarCoordinates(design.Rotor.RadiusM / Math.Sqrt(2), azimuthRad);
        var (up, across) = (ring.Real, ring.Imaginary);
        var shear = Math.Pow(1 + up / design.Rotor.HubHeightM, shearExponent);

        // Potential flow round a cylinder, felt below the hub only.
        var (x2, y2) = (Math.Pow(design.Tower.BladeClearanceM, 2), across * across);
        var shadow = up < 0 ? Math.Pow(design.Tower.RadiusM, 2) * (y2 - x2) / Math.Pow(x2 + y2, 2) : 0;
        return shear * (1 + shadow);
    }

    private BladeInflow AtBlade(double seconds, double turns, Complex azimuth)
    {
        var steady = Bracket.OnUnitGrid((turns - Math.Floor(turns)) * (ProfileNodes - 1), ProfileNodes).Of(_profile);
        var gust = _turbulence?.AtBlade(seconds, azimuth) ?? 0;
        return new(_alongShaft * (Wind.MeanMs * steady + Wind.StdMs * gust), azimuth);
    }
}
