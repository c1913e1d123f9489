using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>
/// Rotor and generator on a flexible shaft, with a first-order converter (Sánchez Sardi 2017, eqs. 3.39–3.41, 3.93
/// and 3.94). Friction and the gearbox's efficiency enter as in the 4.8 MW benchmark.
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
    public double GearboxEfficiency { get; init; } = 1;

    public double RotorFrictionNms { get; init; }

    public double GeneratorFrictionNms { get; init; }

    /// <summary>Of both masses, on the rotor's side.</summary>
    public double InertiaKgM2 => RotorInertiaKgM2 + GeneratorInertiaKgM2 * GearRatio * GearRatio;

    public double ShaftFrequencyRadS => Math.Sqrt(
        ShaftStiffnessNmPerRad * (1 / RotorInertiaKgM2 + 1 / (GeneratorInertiaKgM2 * GearRatio * GearRatio)));

    /// <summary>The generator torque that holds a speed against this torque of the air.</summary>
    public double BalancingTorqueNm(double rotorTorqueNm, double generatorSpeedRadS) =>
        GearboxEfficiency * (rotorTorqueNm - RotorFrictionNms * generatorSpeedRadS / GearRatio) / GearRatio
        - GeneratorFrictionNms * generatorSpeedRadS;

    public DriveTrainState<T> Steady<T>(T generatorSpeedRadS, T generatorTorqueNm)
        where T : unmanaged, ILanes<T> => new(
        Azimuth: new(1, 0),
        RotorSpeedRadS: generatorSpeedRadS / GearRatio,
        GeneratorSpeedRadS: generatorSpeedRadS,
        TwistRad: (generatorTorqueNm + generatorSpeedRadS * GeneratorFrictionNms)
            * (GearRatio / GearboxEfficiency / ShaftStiffnessNmPerRad),
        GeneratorTorqueNm: generatorTorqueNm);
}
