using FarmTwin.Core.Control;

namespace FarmTwin.Core.Turbines;

/// <summary>Everything that the dynamic model needs to know of a three-bladed upwind turbine, in SI units.</summary>
internal sealed record TurbineDesign
{
    public const int BladeCount = 3;
    public const double AirDensityKgM3 = 1.225;

    public required double RatedPowerW { get; init; }

    public required double CutInWindMs { get; init; }

    public required double CutOutWindMs { get; init; }

    public required RotorDesign Rotor { get; init; }

    public required BladeDesign Blade { get; init; }

    public required PitchActuator PitchActuator { get; init; }

    public required DriveTrain DriveTrain { get; init; }

    public required TowerDesign Tower { get; init; }

    public required ControllerTuning Controller { get; init; }

    /// <summary>The thrust at a thrust coefficient of 1.</summary>
    public double WindForceN(double windMs) => AirDensityKgM3 / 2 * Math.PI * Math.Pow(Rotor.RadiusM * windMs, 2);
}

/// <param name="PreconeRad">Positive upwind.</param>
/// <param name="Aerodynamics">Lazy, since computing the table takes longer than most commands do.</param>
internal sealed record RotorDesign(
    double RadiusM,
    double HubHeightM,
    double TiltRad,
    double PreconeRad,
    Lazy<RotorTable> Aerodynamics);

/// <summary>A blade's structure. The moments of mass are about its root; the flap mode is the parked one.</summary>
internal sealed record BladeDesign(
    double LengthM,
    double MassKg,
    double FirstMomentKgM,
    double SecondMomentKgM2,
    double FlapFrequencyHz,
    double FlapDampingRatio);

/// <summary>The first fore-aft mode, and the size of the tower where the blades pass it.</summary>
internal sealed record TowerDesign(
    double ModalMassKg,
    double StiffnessNPerM,
    double DampingRatio,
    double RadiusM,
    double BladeClearanceM);
