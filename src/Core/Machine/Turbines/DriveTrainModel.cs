using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>A <see cref="DriveTrain"/> in steps of time.</summary>
internal sealed class DriveTrainModel<T>(DriveTrain design, double stepSeconds)
    where T : unmanaged, ILanes<T>
{
    private readonly T _step = stepSeconds;
    private readonly T _perGear = 1 / design.GearRatio;
    private readonly T _stiffness = design.ShaftStiffnessNmPerRad;
    private readonly T _damping = design.ShaftDampingNmsPerRad;
    private readonly T _rotorFriction = design.RotorFrictionNms;
    private readonly T _generatorFriction = design.GeneratorFrictionNms;
    private readonly T _perRotorInertia = 1 / design.RotorInertiaKgM2;
    private readonly T _perGeneratorInertia = 1 / design.GeneratorInertiaKgM2;
    private readonly T _converterGain = 1 - Math.Exp(-stepSeconds / design.ConverterTimeConstantS);

    public T PowerW(in DriveTrainState<T> state) =>
        state.GeneratorSpeedRadS * state.GeneratorTorqueNm * design.GeneratorEfficiency;

    /// <summary>Returns the rotor's acceleration.</summary>
    public T Step(ref DriveTrainState<T> state, T rotorTorqueNm, T torqueCommandNm, T gearboxEfficiency)
    {
        var (azimuth, rotor, generator, twist, torque) = state;
        var shaftTorque = _stiffness * twist + _damping * (rotor - generator * _perGear);
        var acceleration = (rotorTorqueNm - shaftTorque - _rotorFriction * rotor) * _perRotorInertia;
        var surplus = shaftTorque * _perGear * gearboxEfficiency - torque - _generatorFriction * generator;

        rotor += acceleration * _step;
        generator += surplus * _perGeneratorInertia * _step;
        state = new(
            azimuth * Phasor<T>.OfAcute(rotor * _step),
            rotor,
            generator,
            twist + (rotor - generator * _perGear) * _step,
            Lanes.Lerp(torque, torqueCommandNm, _converterGain));
        return acceleration;
    }
}
