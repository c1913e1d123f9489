using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Sensing;

/// <summary>
/// What stands between a plant and its controller: noisy sensors, and the faults of sensors and actuators.
/// </summary>
internal sealed class Instruments
{
    private readonly TurbineDesign _design;
    private readonly Part[] _sensors;
    private readonly FaultInjector[] _onSensors;
    private readonly FaultInjector[] _onActuators;
    private readonly Random _random;
    private Measurement _errors;

    public Instruments(TurbineDesign design, IEnumerable<Fault> faults, int seed)
    {
        // The noise has a stream of its own, so that a seed gives the same with and without faults.
        var bits = Seeded.Stream(~seed - 1);
        _design = design;
        Suite = new(design);
        _random = Seeded.Stream(seed ^ int.MinValue);
        var injectors = faults.ToLookup(
            fault => fault.Part < Part.PitchActuator1, fault => new FaultInjector(fault, design.StepSeconds, bits));
        _sensors = [.. Suite.Sensors.Parts()];
        _onSensors = [.. injectors[true]];
        _onActuators = [.. injectors[false]];
    }

    public SensorSuite Suite { get; }

    /// <summary>What faults add to a sensor's latest reading, apart from its noise.</summary>
    public double Error(Part sensor) => _errors[sensor];

    /// <summary>Turns the true values into readings.</summary>
    public void Read(ref Measurement signals, double seconds)
    {
        var truth = signals;
        signals[Part.Anemometer] += Suite.WindOffsetMs;
        foreach (var sensor in _sensors)
        {
            signals[sensor] += Normal.Sample(_random, 0, Suite.Noise(sensor));
        }

        _errors = default;
        foreach (var injector in _onSensors)
        {
            var part = injector.Fault.Part;
            var clean = truth[part] + _errors[part];
            var (scale, offset) = injector.Distortion(clean, seconds);
            signals[part] = scale * signals[part] + offset;
            _errors[part] = scale * clean + offset - truth[part];
        }
    }

    /// <summary>Turns the commands into what the actuators make of them.</summary>
    /// <param name="distrusted">Sensors that an actuator's own loop leaves out.</param>
    /// <param name="isOnGrid">A converter that is off does nothing, whatever its fault.</param>
    public void Actuate(
        ref Measurement commands, ref TurbineInput<OneLane> input, double seconds, PartSet distrusted, bool isOnGrid)
    {
        input.PitchResponses = new(_design.PitchActuator.Response);
        input.GearboxEfficiency = _design.DriveTrain.GearboxEfficiency;
        if (Suite.IsDoubled)
        {
            for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
            {
                commands[Part.PitchActuator1 + blade] -= PitchFeedbackError(blade, distrusted);
            }
        }

        foreach (var injector in _onActuators)
        {
            var fault = injector.Fault;
            var share = fault.Share(seconds);
            if (fault.Shape == FaultShape.Efficiency)
            {
                input.GearboxEfficiency = double.Lerp(input.GearboxEfficiency, fault.Size!.Value, share);
            }
            else if (fault.Shape == FaultShape.Dynamics)
            {
                ref var response = ref input.PitchResponses[fault.Part - Part.PitchActuator1];
                response = response.Towards(new(fault.Size!.Value, fault.DampingRatio), share);
            }
            else if (fault.Part != Part.Converter || isOnGrid)
            {
                var (scale, offset) = injector.Distortion(commands[fault.Part], seconds);
                commands[fault.Part] = scale * commands[fault.Part] + offset;
            }
        }
    }

    /// <summary>
    /// The 4.8 MW benchmark's actuator closes its loop on the mean of its two sensors, or on the one still trusted.
    /// </summary>
    private double PitchFeedbackError(int blade, PartSet distrusted)
    {
        var first = Part.Pitch1 + blade;
        var second = Part.Pitch1B + blade;
        if (distrusted.Contains(first) == distrusted.Contains(second))
        {
            return (_errors[first] + _errors[second]) / 2;
        }

        return _errors[distrusted.Contains(first) ? second : first];
    }
}
