using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Turbines;

/// <summary>The wind as the turning blades sample it: shear, tower shadow, tilt, yaw error and turbulence.</summary>
internal sealed class RotorInflow<T>(TurbineDesign design)
    where T : unmanaged, ILanes<T>
{
    private const double TipShareOfShear = 1 / (BladeStations.TipPerRadius * RotorDesign.RingShare);

    private readonly Phasor<T> _third = Phasor<T>.Of(Math.Tau / 3);
    private readonly Phasor<T> _tilt = Phasor<T>.Of(design.Rotor.TiltRad);
    private readonly T _ringM = RotorDesign.RingShare * design.Rotor.RadiusM;
    private readonly T _ringPerHeight = RotorDesign.RingShare * design.Rotor.RadiusM / design.Rotor.HubHeightM;
    private readonly T _squaredTowerRadius = Math.Pow(design.Tower.RadiusM, 2);
    private readonly T _squaredClearance = Math.Pow(design.Tower.BladeClearanceM, 2);

    /// <summary>
    /// A rigid blade would pass the finest eddies on to the shaft, where a real one gives way to them.
    /// </summary>
    private readonly T _tailShare = design.IsRigid ? 0 : 1;

    /// <param name="yawError">The wind's direction, clockwise from the nacelle's.</param>
    public void Sample(
        ref TurbineInput<T> input,
        Phasor<T> azimuth,
        in FreeWind<T> wind,
        in Turbulence<T> turbulence,
        in Phasor<T> yawError)
    {
        var gusts = default(PerBlade<T>);
        var tips = default(PerBlade<T>);
        var powers = new AzimuthPowers<T>(azimuth, _tailShare);
        (gusts[0], gusts[1], gusts[2]) = turbulence.Mean.AlongBlades(powers);
        (tips[0], tips[1], tips[2]) = turbulence.Tip.AlongBlades(powers);
        input.SideWindMs = default;
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            var shearMs = ShearMs(wind, azimuth);
            var aheadMs = wind.SpeedMs + wind.GustMs + shearMs + gusts[blade];
            var mean = new WindVector<T>(aheadMs, turbulence.LateralAverage, wind.VerticalMs);
            Meet(ref input, blade, azimuth, new(mean, tips[blade] + shearMs * TipShareOfShear), yawError);
            azimuth *= _third;
        }
    }

    /// <param name="windAlong">The wind along a blade at an azimuth.</param>
    public void Sample(
        ref TurbineInput<T> input, Phasor<T> azimuth, Func<Phasor<T>, BladeWind<T>> windAlong, in Phasor<T> yawError)
    {
        input.SideWindMs = default;
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            Meet(ref input, blade, azimuth, windAlong(azimuth), yawError);
            azimuth *= _third;
        }
    }

    private void Meet(
        ref TurbineInput<T> input, int blade, in Phasor<T> azimuth, in BladeWind<T> along, in Phasor<T> yawError)
    {
        var wind = along.Mean;
        var (aheadMs, rightMs) = new Phasor<T>(wind.AheadMs * Shadow(azimuth), wind.RightMs) * yawError;
        var (axialMs, upMs) = new Phasor<T>(aheadMs, wind.UpMs) * _tilt;
        input.Inflow[blade] = new(axialMs, upMs * azimuth.Sin - rightMs * azimuth.Cos, azimuth, along.TipMs);
        input.SideWindMs += rightMs * (1.0 / TurbineDesign.BladeCount);
    }

    /// <summary>
    /// What the shear adds: the power law by its binomial series, which is within 0.1 % at half the hub's height.
    /// </summary>
    private T ShearMs(in FreeWind<T> wind, in Phasor<T> azimuth)
    {
        var up = azimuth.Cos * _ringPerHeight;
        var exponent = wind.ShearExponent;
        var tail = 1 + (exponent - 2) * up * (1.0 / 3) * (1 + (exponent - 3) * up * (1.0 / 4));
        var power = exponent * up * (1 + (exponent - 1) * up * (1.0 / 2) * tail);
        var linear = wind.VerticalShear * azimuth.Cos - wind.HorizontalShear * azimuth.Sin;
        return wind.SpeedMs * (power + linear * (RotorDesign.RingShare / 2));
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
