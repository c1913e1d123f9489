using FarmTwin.Core.Control;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Simulation;

/// <summary>A turbine's mean wind and its reference for the next second. A reference of 0 trips it.</summary>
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
    /// <summary>The turbulence repeats after the run's length, or after this.</summary>
    private const double LongestPeriodSeconds = 3000;

    /// <summary>The farm decides who runs: the reference's limits on the wind are not the scaled turbine's.</summary>
    private static readonly TurbineDesign Design = Nrel5Mw.Design with { CutInWindMs = 0, CutOutWindMs = 100 };

    private readonly ScaledTurbine _scale;
    private readonly TurbineRun _run;
    private int _seconds;

    public LiveTurbine(LiveStart start)
    {
        _scale = new(start.RatedPowerKw, start.RotorDiameterM, new(), start.Mode);
        var wind = start.First.Wind.Scaled(_scale.ReferenceWindPerWind);
        var period = Math.Min(start.Seconds * _scale.ReferenceTimePerTime, LongestPeriodSeconds);
        _run = new(Design, RunWind.Of(Design, wind, period, start.Seed), Order(start.First));
    }

    public LiveReading AdvanceOneSecond(LiveOrder order)
    {
        var wind = order.Wind.Scaled(_scale.ReferenceWindPerWind);
        _run.Wind = _run.Wind with { History = WindHistory.Steady(wind.MeanMs), StdMs = wind.StdMs };
        _run.Supervisor.Follow(Order(order));
        if (order.ReferenceKw == 0)
        {
            _run.Supervisor.Trip();
        }

        _seconds++;

        var (powerW, thrustN, steps) = (0.0, 0.0, 0);
        do
        {
            ref readonly var loads = ref _run.Step().Loads;
            (powerW, thrustN, steps) = (powerW + loads.PowerW, thrustN + loads.ThrustN, steps + 1);
        }
        while (_run.Seconds < _seconds * _scale.ReferenceTimePerTime);

        return new(
            powerW / steps / Units.Kilo * _scale.PowerPerReferencePower,
            thrustN / steps / Design.WindForceN(Math.Max(1, wind.MeanMs)));
    }

    private PowerOrder Order(LiveOrder order) => order.ReferenceKw > 0
        ? new PowerOrder.Capped(order.ReferenceKw * Units.Kilo / _scale.PowerPerReferencePower, _scale.Mode)
        : new PowerOrder.Parked();
}
