using FarmTwin.Core.Control;
using FarmTwin.Core.Predictive;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Loops;

/// <summary>How a single run's loop is closed. Its instruments and its diagnosis serve that one run.</summary>
internal sealed record RunSetup(ControllerKind Controller = ControllerKind.Baseline)
{
    /// <summary>
    /// Near the actuator's own frequency, where its dynamics show most, and between the rotor's harmonics.
    /// </summary>
    public const double PitchTestRadS = 7;

    /// <summary>For predictive control.</summary>
    public HealthGoal Goal { get; init; } = new HealthGoal.Weight(0);

    /// <summary>Bounds the time of a predictive step, which usually takes one or two iterations.</summary>
    public int MostSolverIterations { get; init; } = 200;

    /// <summary>The turbine as its controller knows it; null if that is the plant itself.</summary>
    public TurbineDesign? Nominal { get; init; }

    /// <summary>Null for a controller whose sensors are perfect.</summary>
    public Instruments? Instruments { get; init; }

    /// <summary>The run's fault diagnosis, if any. It needs <see cref="Instruments"/>.</summary>
    public ISignalGuard? Tolerance { get; init; }

    /// <summary>The amplitude of a sine on every pitch command, which shows an actuator's faults sooner.</summary>
    public double PitchTestRad { get; init; }

    public static RunSetup Of(ControllerSetting setting) =>
        new(setting.Kind) { Goal = new HealthGoal.Weight(setting.HealthWeight) };

    public IController NewController(TurbineDesign plant)
    {
        var design = Nominal ?? plant;
        IController collective =
            design.TwoZone is null ? new BaselineController(design) : new TwoZoneController(design);
        return Controller switch
        {
            ControllerKind.Baseline => collective,
            ControllerKind.Ipc => new IndividualPitch(design, collective),
            _ => new PredictiveController(design, collective, Controller, Goal, MostSolverIterations),
        };
    }
}
