using FarmTwin.Core.Control;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Simulation;

/// <summary>A turbine's mean wind and its reference for the next second. A reference of 0 trips it.</summary>
internal readonly record struct LiveOrder(WindCondition Wind, double ReferenceKw);

/// <summary>A turbine's means over one second.</summary>
/// <param name="Faults">Its diagnosis, if that has changed.</param>
internal readonly record struct LiveReading(double PowerKw, double Thrust, DiagnosisState? Faults = null);

/// <summary>All that a turbine needs to join a second-scale simulation.</summary>
/// <param name="Faults">Null for a run without sensors and diagnosis. Sizes are the reference turbine's.</param>
/// <param name="UnixSeconds">When it starts.</param>
internal sealed record LiveStart(
    double RatedPowerKw,
    double RotorDiameterM,
    DeratingMode Mode,
    LiveOrder First,
    int Seconds,
    int Seed,
    ImmutableArray<Fault>? Faults = null,
    double UnixSeconds = 0,
    ControllerSetting? Controller = null);

/// <summary>
/// A turbine's dynamic model in a running simulation: the reference turbine, in its own wind and time.
/// </summary>
internal sealed class LiveTurbine
{
    /// <summary>The turbulence repeats after the run's length, or after this.</summary>
    private const double LongestPeriodSeconds = 3000;

    /// <summary>The farm decides who runs: the reference's limits on the wind are not the scaled turbine's.</summary>
    private static readonly TurbineDesign InAnyWind = Nrel5Mw.Design with { CutInWindMs = 0, CutOutWindMs = 100 };

    private static readonly TurbineDesign SampledInAnyWind = SensorSuite.Sampled(InAnyWind);

    private readonly LiveStart _start;
    private readonly ScaledTurbine _scale;
    private readonly TurbineRun _run;
    private readonly FaultLog? _log;
    private string _reportedFaults = "";
    private int _seconds;

    public LiveTurbine(LiveStart start)
    {
        _start = start;
        _scale = new(start.RatedPowerKw, start.RotorDiameterM, new(), start.Mode);
        var pace = _scale.Similarity.ReferenceTimePerTime;
        var setup = RunSetup.Of(start.Controller ?? ControllerSetting.Baseline);
        var nominal = start.Faults is null ? Nrel5Mw.Design : SensorSuite.Sampled(Nrel5Mw.Design);
        if (start.Faults is { } faults)
        {
            var paced = faults.Select(fault => fault with
            {
                FromSeconds = fault.FromSeconds * pace,
                ToSeconds = fault.ToSeconds * pace,
                RampSeconds = fault.RampSeconds * pace,
            });
            var tolerance = new FaultTolerance(nominal, Accommodation.Full);
            setup = setup with
            {
                Instruments = new(nominal, paced, start.Seed),
                Tolerance = tolerance,
            };
            _log = new(tolerance.Diagnoser, nominal.StepSeconds);
        }

        var design = start.Faults is null ? InAnyWind : SampledInAnyWind;
        var wind = start.First.Wind.Scaled(_scale.Similarity.ReferenceWindPerWind);
        var period = Math.Min(start.Seconds * pace, LongestPeriodSeconds);
        _run = new(design, RunWind.Of(design, wind, period, start.Seed), Order(start.First), setup);
    }

    public LiveReading AdvanceOneSecond(LiveOrder order)
    {
        var wind = order.Wind.Scaled(_scale.Similarity.ReferenceWindPerWind);
        _seconds++;
        var until = _seconds * _scale.Similarity.ReferenceTimePerTime;
        var was = _run.Wind.History.At(_run.Seconds);
        _run.Wind = _run.Wind with
        {
            History = new([_run.Seconds, Math.Max(_run.Seconds, until)], [was, was with { SpeedMs = wind.MeanMs }]),
            StdMs = wind.StdMs,
        };
        _run.Supervisor.Follow(Order(order));
        if (order.ReferenceKw == 0 && !_run.Supervisor.IsHalted)
        {
            _run.Supervisor.Trip();
        }

        var powerW = 0.0;
        var thrustN = 0.0;
        var steps = 0;
        do
        {
            ref readonly var sample = ref _run.Step();
            _log?.Observe(_start.UnixSeconds + sample.Seconds / _scale.Similarity.ReferenceTimePerTime);
            powerW += sample.Loads.PowerW;
            thrustN += sample.Loads.ThrustN;
            steps++;
        }
        while (_run.Seconds < until);

        return new(
            powerW / steps / Units.Kilo * _scale.Similarity.PowerPerReferencePower,
            thrustN / steps / _run.Design.WindForceN(Math.Max(1, wind.MeanMs)),
            DiagnosisIfChanged());
    }

    private DiagnosisState? DiagnosisIfChanged()
    {
        var state =
            new DiagnosisState(_start.UnixSeconds + _seconds, _log?.Open ?? [], _log?.TakeClosed() ?? []).Confirmed();
        var before = _reportedFaults;
        var now = string.Join(
            ';', state.Open.Select(one => (one.Parts[0], one.Parts.Length, one.Remedy, one.Estimate?.Mode)));
        _reportedFaults = now;
        return now != before || !state.Closed.IsEmpty ? state : null;
    }

    private PowerOrder Order(LiveOrder order) => order.ReferenceKw > 0
        ? new PowerOrder.Capped(order.ReferenceKw * Units.Kilo / _scale.Similarity.PowerPerReferencePower, _scale.Mode)
        : new PowerOrder.Parked();
}
