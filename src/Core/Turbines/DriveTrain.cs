namespace FarmTwin.Core.Turbines;

/// <summary>
/// Rotor and generator on a flexible shaft, with a first-order converter (Sánchez Sardi 2017, eqs. 3.39–3.41, 3.93
/// and 3.94).
/// </summary>
internal sealed record DriveTrain(
    double RotorInertiaKgM2,
    double GeneratorInertiaKgM2,
    double GearRatio,
    double ShaftStiffnessNmPerRad,
    double ShaftDampingNmsPerRad,
    double GeneratorEfficiency,
    double ConverterTimeConstantS)
{
    public DriveTrainState Derivative(in DriveTrainState state, double rotorTorqueNm, double torqueCommandNm)
    {
        var twistRate = state.RotorSpeedRadS - state.GeneratorSpeedRadS / GearRatio;
        var shaftTorque = ShaftStiffnessNmPerRad * state.TwistRad + ShaftDampingNmsPerRad * twistRate;
        return new(
            AzimuthRad: state.RotorSpeedRadS,
            RotorSpeedRadS: (rotorTorqueNm - shaftTorque) / RotorInertiaKgM2,
            GeneratorSpeedRadS: (shaftTorque / GearRatio - state.GeneratorTorqueNm) / GeneratorInertiaKgM2,
            TwistRad: twistRate,
            GeneratorTorqueNm: (torqueCommandNm - state.GeneratorTorqueNm) / ConverterTimeConstantS);
    }

    public DriveTrainState Steady(double generatorSpeedRadS, double generatorTorqueNm) => new(
        AzimuthRad: 0,
        RotorSpeedRadS: generatorSpeedRadS / GearRatio,
        GeneratorSpeedRadS: generatorSpeedRadS,
        TwistRad: generatorTorqueNm * GearRatio / ShaftStiffnessNmPerRad,
        GeneratorTorqueNm: generatorTorqueNm);

    public double PowerW(in DriveTrainState state) =>
        GeneratorEfficiency * state.GeneratorSpeedRadS * state.GeneratorTorqueNm;
}
