using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Turbines;

/// <summary>The wind as the turning blades sample it: shear, tower shadow, tilt, yaw error and turbulence.</summary>
internal sealed class RotorInflow<T>(TurbineDesign design)
    where T : unmanaged, ILanes<T>
{
    private readonly Phasor<T> _third = Phasor<T>.Of(Math.Tau / 3);
    private readonly Phasor<T> _tilt = Phasor<T>.Of(design.Rotor.TiltRad);
    private readonly T _ringM = RotorDesign.RingShare * design.Rotor.RadiusM;
    private readonly T _ringPerHeight = RotorDesign.RingShare * design.Rotor.RadiusM / design.Rotor.HubHeightM;
    private readonly T _squaredTowerRadius = Math.Pow(design.Tower.RadiusM, 2);
    private readonly T _squaredClearance = Math.Pow(design.Tower.BladeClearanceM, 2);

    /// <param name="yawError">The wind's direction, clockwise from the nacelle's.</param>
    public void Sample(
        ref PerBlade<BladeInflow<T>> blades,
        Phasor<T> azimuth,
        in FreeWind<T> wind,
        in Turbulence<T> turbulence,
        in Phasor<T> yawError)
    {
        var gusts = default(PerBlade<T>);
        (gusts[0], gusts[1], gusts[2]) = turbulence.AlongBlades(azimuth);
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            var speedMs = Sheared(wind, azimuth) * Shadow(azimuth) + gusts[blade];
            var aheadMs = speedMs * yawError.Cos;
            var upMs = aheadMs * _tilt.Sin + wind.VerticalMs * _tilt.Cos;
            blades[blade] = new(
                aheadMs * _tilt.Cos - wind.VerticalMs * _tilt.Sin,
                upMs * azimuth.Sin - speedMs * yawError.Sin * azimuth.Cos,
                azimuth);
            azimuth *= _third;
        }
    }

    /// <summary>The power law by its binomial series, which is within 0.1 % at half the hub's height.</summary>
    private T Sheared(in FreeWind<T> wind, in Phasor<T> azimuth)
    {
        var up = azimuth.Cos * _ringPerHeight;
        var exponent = wind.ShearExponent;
        var tail = 1 + (exponent - 2) * up * (1.0 / 3) * (1 + (exponent - 3) * up * (1.0 / 4));
        var power = 1 + exponent * up * (1 + (exponent - 1) * up * (1.0 / 2) * tail);
        var linear = wind.VerticalShear * azimuth.Cos - wind.HorizontalShear * azimuth.Sin;
        return wind.SpeedMs * (power + linear * (RotorDesign.RingShare / 2)) + wind.GustMs;
    }

    /// <summary>Potential flow round a cylinder, felt below the hub only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Shadow(in Phasor<T> azimuth)
    {
        var across = azimuth.Sin * _ringM;
        var distance = _squaredClearance + across * across;
        var change = _squaredTowerRadius * (across * across - _squaredClearance) / (distance * distance);
        return 1 + T.IfLess(azimuth.Cos, default, change, default);
    }
}
