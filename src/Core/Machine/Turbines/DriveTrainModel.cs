using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>
/// A <see cref="DriveTrain"/> in steps of time. The rotor's speed is against the ground, and the generator's against
/// the nacelle, which rolls as the tower bends sideways.
/// </summary>
internal sealed class DriveTrainModel<T>(TurbineDesign design)
    where T : unmanaged, ILanes<T>
{
    private readonly T _step = design.StepSeconds;
    private readonly T _perGear = 1 / design.DriveTrain.GearRatio;
    private readonly T _stiffness = design.DriveTrain.ShaftStiffnessNmPerRad;
    private readonly T _damping = design.DriveTrain.ShaftDampingNmsPerRad;
    private readonly T _rotorFriction = design.DriveTrain.RotorFrictionNms;
    private readonly T _generatorFriction = design.DriveTrain.GeneratorFrictionNms;
    private readonly T _generatorEfficiency = design.DriveTrain.GeneratorEfficiency;
    private readonly T _perHubInertia = 1 / design.HubInertiaKgM2;
    private readonly T _perGeneratorInertia = 1 / design.DriveTrain.GeneratorInertiaKgM2;
    private readonly T _converterGain = 1 - Math.Exp(-design.StepSeconds / design.DriveTrain.ConverterTimeConstantS);

    public T PowerW(in DriveTrainState<T> state) =>
        state.GeneratorSpeedRadS * state.GeneratorTorqueNm * _generatorEfficiency;

    /// <summary>In the low-speed shaft.</summary>
    public T ShaftTorqueNm(in DriveTrainState<T> state, T rollRadS) =>
        _stiffness * state.TwistRad
        + _damping * (state.RotorSpeedRadS - rollRadS - state.GeneratorSpeedRadS * _perGear);

    /// <summary>Returns the rotor's acceleration.</summary>
    /// <param name="rollRadS">At the step's end, as the other speeds are. An older one would excite the shaft.</param>
    public T Step(ref DriveTrainState<T> state, T hubTorqueNm, T shaftTorque, T rollRadS, in TurbineInput<T> input)
    {
        var (azimuth, rotor, generator, twist, torque) = state;
        var acceleration = (hubTorqueNm - shaftTorque - _rotorFriction * rotor) * _perHubInertia;
        var surplus = shaftTorque * _perGear * input.GearboxEfficiency - torque - _generatorFriction * generator;

        // A feathered rotor at rest is held: it does not run backwards.
        acceleration = T.Max(acceleration, (default(T) - rotor) / _step);
        rotor += acceleration * _step;
        generator += surplus * _perGeneratorInertia * _step;
        state = new(
            azimuth * Phasor<T>.OfAcute(rotor * _step),
            rotor,
            generator,
            twist + (rotor - rollRadS - generator * _perGear) * _step,
            Lanes.Lerp(torque, input.TorqueCommandNm, _converterGain));
        return acceleration;
    }
}
