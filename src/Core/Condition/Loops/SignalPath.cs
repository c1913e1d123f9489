using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Loops;

/// <summary>The way from a plant through its instruments and its diagnosis to the controller, and back.</summary>
internal sealed class SignalPath(TurbineDesign design, Instruments instruments, RunSetup setup)
{
    private Measurement _commands;

    /// <summary>What the yaw drive does, whatever it was told.</summary>
    public double YawRateRadS { get; private set; }

    /// <summary>Fills in the sample's signals. Its loads are still those of the step before.</summary>
    public Feedback Sense(ref TurbineSample sample, ref double yawErrorRad)
    {
        ref var signals = ref sample.Signals;
        var drive = sample.State.DriveTrain;
        signals = _commands;
        signals[Part.Anemometer] = sample.HubWindMs;
        signals[Part.RotorSpeed] = drive.RotorSpeedRadS;
        signals[Part.RotorSpeedB] = drive.RotorSpeedRadS;
        signals[Part.GeneratorSpeed] = drive.GeneratorSpeedRadS;
        signals[Part.GeneratorSpeedB] = drive.GeneratorSpeedRadS;
        signals[Part.GeneratorTorque] = drive.GeneratorTorqueNm;
        signals[Part.Power] =
            drive.GeneratorSpeedRadS * drive.GeneratorTorqueNm * design.DriveTrain.GeneratorEfficiency;
        signals[Part.Azimuth] = sample.AzimuthRad;
        signals[Part.Accelerometer] = sample.Loads.SwayMS2;
        signals[Part.YawError] = yawErrorRad;
        signals[Part.YawRate] = YawRateRadS;
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            signals[Part.Pitch1 + blade] = sample.State.Pitches[blade].Position;
            signals[Part.Pitch1B + blade] = sample.State.Pitches[blade].Position;
            signals[Part.RootMoment1 + blade] = sample.Loads.Roots[blade].OutOfPlaneNm;
        }

        instruments.Read(ref signals, sample.Seconds);
        setup.Tolerance?.Observe(signals);
        yawErrorRad = setup.Tolerance?.Distrusted.Contains(Part.YawError) is true ? 0 : signals[Part.YawError];
        var hasRotor = Trusts(Part.Azimuth) && setup.Tolerance?.TrustsRotor is not false;
        return new(
            setup.Tolerance?.Best(signals, Part.GeneratorSpeed) ?? signals[Part.GeneratorSpeed],
            setup.Tolerance?.Best(signals, Part.Power) ?? signals[Part.Power],
            setup.Controller != ControllerKind.Baseline && hasRotor ? Rotor(signals) : null,
            Trusts(Part.Accelerometer) ? signals[Part.Accelerometer] : null);
    }

    /// <summary>Takes the commands in the input, and leaves there what the actuators make of them.</summary>
    public void Actuate(ref TurbineInput<OneLane> input, double yawCommandRadS, double seconds, bool isOnGrid)
    {
        var testRad =
            setup.PitchTestRad > 0 && isOnGrid ? setup.PitchTestRad * Math.Sin(RunSetup.PitchTestRadS * seconds) : 0;
        var commands = default(Measurement);
        commands[Part.Converter] = input.TorqueCommandNm;
        commands[Part.YawDrive] = yawCommandRadS;
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            commands[Part.PitchActuator1 + blade] = input.PitchCommandsRad[blade] + testRad;
        }

        // The next sample reports the commands as they were given, not as faulty actuators obey them.
        _commands = commands;
        var obeyed = commands;
        instruments.Actuate(ref obeyed, ref input, seconds, setup.Tolerance?.Distrusted ?? default, isOnGrid);
        input.TorqueCommandNm = obeyed[Part.Converter];
        YawRateRadS = obeyed[Part.YawDrive];
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            input.PitchCommandsRad[blade] = obeyed[Part.PitchActuator1 + blade];
        }
    }

    private static RotorReading Rotor(in Measurement signals)
    {
        var moments = default(PerBlade<OneLane>);
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            moments[blade] = signals[Part.RootMoment1 + blade];
        }

        return new(Phasor<OneLane>.Of(signals[Part.Azimuth]), moments);
    }

    private bool Trusts(Part sensor) =>
        instruments.Suite.Sensors.Contains(sensor) && setup.Tolerance?.Distrusted.Contains(sensor) is not true;
}
