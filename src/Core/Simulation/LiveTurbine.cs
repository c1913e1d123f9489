using FarmTwin.Core.Control;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Simulation;

/// <summary>A turbine's mean wind and its reference for the next second. A reference of 0 stops it.</summary>
internal readonly record struct LiveOrder(WindCondition Wind, double ReferenceKw);

/// <summary>A turbine's means over one second.</summary>
internal readonly record struct LiveReading(double PowerKw, double Thrust);

/// <summary>All that a turbine needs to join a second-scale simulation.</summary>
internal sealed record LiveStart(
    double RatedPowerKw, double RotorDiameterM, DeratingMode Mode, LiveOrder First, int Seconds, int Seed);

/// <summary>
/// A turbine's dynamic model in a running simulation: the reference turbine, in its own wind and time.
/// </summary>
internal sealed class LiveTurbine
{
    /// <summary>The turbulence repeats after the run's length, held between these.</summary>
    private const double ShortestPeriodSeconds = 600;
    private const double LongestPeriodSeconds = 3000;

    private static readonly TurbineDesign Design = Nrel5Mw.Design;

    private readonly ScaledTurbine _scale;
    private readonly RotorInflow _inflow;
    private readonly TurbineRun _run;
    private int _seconds;

    public LiveTurbine(LiveStart start)
    {
        _scale = new(start.RatedPowerKw, start.RotorDiameterM, new(), start.Mode);
        var wind = start.First.Wind.Scaled(_scale.ReferenceWindPerWind);
        var period = Math.Clamp(
            start.Seconds * _scale.ReferenceTimePerTime, ShortestPeriodSeconds, LongestPeriodSeconds);
        var field = new KaimalField(wind.MeanMs, Design.Rotor.RadiusM, period, start.Seed);
        _inflow = new(Design, wind, RotorInflow.NormalShearExponent, field);
        _run = new(Design, _inflow, Order(start.First));
    }

    public LiveReading AdvanceOneSecond(LiveOrder order)
    {
        _inflow.Wind = order.Wind.Scaled(_scale.ReferenceWindPerWind);
        _run.Follow(Order(order));
        _seconds++;

        var (powerW, thrustN, steps) = (0.0, 0.0, 0);
        do
        {
            var sample = _run.Step();
            (powerW, thrustN, steps) = (powerW + sample.PowerW, thrustN + sample.Loads.ThrustN, steps + 1);
        }
        while (_run.Seconds < _seconds * _scale.ReferenceTimePerTime);

        return new(
            powerW / steps / Units.Kilo * _scale.PowerPerReferencePower,
            thrustN / steps / Design.WindForceN(Math.Max(1, _inflow.Wind.MeanMs)));
    }

    private PowerOrder Order(LiveOrder order) => order.ReferenceKw > 0
        ? new PowerOrder.Capped(order.ReferenceKw * Units.Kilo / _scale.PowerPerReferencePower, _scale.Mode)
        : new PowerOrder.Parked();
}
