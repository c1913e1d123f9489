using FarmTwin.Core.Control;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Runs;

/// <summary>How a single run's loop is closed. Its instruments and its diagnosis serve that one run.</summary>
internal sealed record RunSetup(ControllerKind Controller = ControllerKind.Baseline)
{
    /// <summary>
    /// Near the actuator's own frequency, where its dynamics show most, and between the rotor's harmonics.
    /// </summary>
    public const double PitchTestRadS = 7;

    /// <summary>Null for a controller that sees the truth.</summary>
    public Instruments? Instruments { get; init; }

    /// <summary>It needs instruments.</summary>
    public FaultTolerance? Tolerance { get; init; }

    /// <summary>The amplitude of a sine on every pitch command, which shows an actuator's faults sooner.</summary>
    public double PitchTestRad { get; init; }

    public IController NewController(TurbineDesign design)
    {
        IController collective =
            design.TwoZone is null ? new BaselineController(design) : new TwoZoneController(design);
        return Controller == ControllerKind.Ipc ? new IndividualPitch(design, collective) : collective;
    }
}
