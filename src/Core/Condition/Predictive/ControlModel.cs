using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using MathNet.Numerics.LinearAlgebra;

namespace FarmTwin.Core.Predictive;

/// <summary>
/// The turbine as five states: a rigid rotor on a swaying tower, with first-order actuators (Sánchez Sardi 2017, eq.
/// 3.95). A point's vector also holds the two commands and the wind, which do not change by themselves.
/// </summary>
internal sealed class ControlModel(TurbineDesign design)
{
    /// <summary>The generator's.</summary>
    public const int Speed = 0;

    public const int Sway = 1;
    public const int SwayRate = 2;
    public const int Pitch = 3;
    public const int Torque = 4;
    public const int PitchCommand = 5;
    public const int TorqueCommand = 6;
    public const int RotorWind = 7;
    public const int Size = 8;

    /// <summary>The period of Sánchez Sardi (2017), for the controller and its estimator.</summary>
    private const double NominalPeriodSeconds = 0.05;

    private const double TipSpeedRatioStep = 0.5;

    /// <summary>Each spans a cell of the rotor's table or more, so that its kinks do not show.</summary>
    private static readonly double[] Nudges =
        [1, 0.01, 0.25, Units.RadiansPerDegree, 1, Units.RadiansPerDegree, 1, 0.25];

    private readonly BladeAerodynamics<OneLane> _air = new(design);
    private readonly double[] _bestPitchesRad = BestPitches(design);
    private readonly double _axialShare = Math.Cos(design.Rotor.TiltRad);

    public TurbineDesign Design => design;

    /// <summary>The turbine's time steps in one of the controller's.</summary>
    public int StepsAPeriod { get; } = Math.Max(1, (int)Math.Round(NominalPeriodSeconds / design.StepSeconds));

    public double PeriodSeconds => StepsAPeriod * design.StepSeconds;

    /// <summary>
    /// The point at which tower and actuators rest. The speed holds if the wind is enough for the torque.
    /// </summary>
    public Vector<double> Point(double windMs, double speedRadS, double pitchRad, double torqueNm)
    {
        var swayM = design.IsRigid ? 0 : Rotor(windMs, speedRadS, pitchRad).ThrustN / design.Tower.StiffnessNPerM;
        return Vector<double>.Build.Dense([speedRadS, swayM, 0, pitchRad, torqueNm, pitchRad, torqueNm, windMs]);
    }

    /// <summary>The derivative over time.</summary>
    public Vector<double> Rates(Vector<double> point)
    {
        var drive = design.DriveTrain;
        var tower = design.Tower;
        var (frequency, damping) = design.PitchActuator.Response;
        var (thrustN, rotorNm) = Rotor(point[RotorWind] - point[SwayRate], point[Speed], point[Pitch]);
        var inertiaKgM2 = drive.GeneratorInertiaKgM2
            + drive.GearboxEfficiency * drive.RotorInertiaKgM2 / (drive.GearRatio * drive.GearRatio);
        var rates = new double[Size];
        rates[Speed] = (drive.BalancingTorqueNm(rotorNm, point[Speed]) - point[Torque]) / inertiaKgM2;
        rates[Sway] = point[SwayRate];
        rates[SwayRate] = design.IsRigid
            ? 0
            : (thrustN - tower.StiffnessNPerM * point[Sway]) / tower.ModalMassKg
                - 2 * tower.DampingRatio * tower.FrequencyRadS * point[SwayRate];
        rates[Pitch] = (point[PitchCommand] - point[Pitch]) * frequency / (2 * damping);
        rates[Torque] = (point[TorqueCommand] - point[Torque]) / drive.ConverterTimeConstantS;
        return Vector<double>.Build.Dense(rates);
    }

    /// <summary>Eqs. 3.97–3.105, by central differences.</summary>
    public LinearModel Linearised(Vector<double> point) => LinearModel.Of(
        Matrix<double>.Build.DenseOfColumnVectors(Nudges.Select((size, entry) =>
        {
            var nudge = Vector<double>.Build.Dense(Size, other => other == entry ? size : 0);
            return (Rates(point + nudge) - Rates(point - nudge)) / (2 * size);
        })),
        PeriodSeconds);

    public AeroLoads<OneLane> Blade(double windMs, double speedRadS, double pitchRad) =>
        _air.Steady(windMs * _axialShare, TipSpeedMs(speedRadS), pitchRad);

    /// <summary>The generator torque that would hold this speed.</summary>
    public double HoldingTorqueNm(double windMs, double speedRadS, double pitchRad) =>
        design.DriveTrain.BalancingTorqueNm(Rotor(windMs, speedRadS, pitchRad).TorqueNm, speedRadS);

    /// <summary>The pitch of the most torque. A slow rotor in a strong wind stalls below it.</summary>
    public double BestPitchRad(double windMs, double speedRadS) => Bracket
        .OnUnitGrid(TipSpeedMs(speedRadS) / windMs / TipSpeedRatioStep, _bestPitchesRad.Length)
        .Of(_bestPitchesRad);

    /// <summary>The most shaft power that this wind gives at this speed.</summary>
    public double MostPowerW(double windMs, double speedRadS) =>
        speedRadS * HoldingTorqueNm(windMs, speedRadS, BestPitchRad(windMs, speedRadS));

    private static double[] BestPitches(TurbineDesign design) =>
    [
        .. from node in Enumerable.Range(0, 16)
           let table = design.Rotor.Aerodynamics.Value
           let bestDeg = Enumerable.Range(0, 60)
               .MaxBy(pitchDeg => (double)table.At(1, node * TipSpeedRatioStep, pitchDeg).TorqueNm)
           select Math.Max(design.Controller.FinePitchRad, bestDeg * Units.RadiansPerDegree),
    ];

    private double TipSpeedMs(double speedRadS) => speedRadS / design.DriveTrain.GearRatio * design.Rotor.RadiusM;

    private (double ThrustN, double TorqueNm) Rotor(double windMs, double speedRadS, double pitchRad)
    {
        var blade = Blade(windMs, speedRadS, pitchRad);
        return (TurbineDesign.BladeCount * blade.ThrustN, TurbineDesign.BladeCount * blade.TorqueNm);
    }
}
