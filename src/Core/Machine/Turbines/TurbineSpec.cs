using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>
/// What is known of a turbine. The rest is the NREL 5 MW's, scaled: lengths with the rotor, masses with its power 2.2
/// as in real fleets, and natural frequencies with the rotor's speed, so that they keep clear of its harmonics.
/// </summary>
internal sealed record TurbineSpec(string Name, double RatedPowerKw, double RotorDiameterM)
{
    public const double MassExponent = 2.2;

    /// <summary>The most that a first mode may turn in a time step, for 2 % of error in its frequency.</summary>
    private const double MostRadAStep = 0.7;

    /// <summary>Second modes carry little load, and may turn further: their frequency is then 6 % off.</summary>
    private const double MostSecondRadAStep = 1.1;

    private static readonly TurbineDesign Reference = Nrel5Mw.Design;

    public PublishedRotor? RotorTable { get; init; }

    public double? HubHeightM { get; init; }

    public double? CutInWindMs { get; init; }

    /// <summary>If given, the rotor's power is scaled so that it reaches its rating there.</summary>
    public double? RatedWindMs { get; init; }

    public double? CutOutWindMs { get; init; }

    public double? RatedSpeedRpm { get; init; }

    public double? MinimumSpeedRpm { get; init; }

    public double? TiltDeg { get; init; }

    public double? PreconeDeg { get; init; }

    public double? GearRatio { get; init; }

    public double? GearboxEfficiency { get; init; }

    public double? GeneratorEfficiency { get; init; }

    public double? RotorInertiaKgM2 { get; init; }

    public double? BladeMassKg { get; init; }

    public double? FlapFrequencyHz { get; init; }

    public double? EdgeFrequencyHz { get; init; }

    public double? TowerFrequencyHz { get; init; }

    public double? TowerModalMassKg { get; init; }

    public double? PitchRateDegS { get; init; }

    public double SpeedRadS =>
        RatedSpeedRpm / Units.RpmPerRadianPerSecond ?? Reference.RatedRotorSpeedRadS / LengthRatio;

    private double LengthRatio => RotorDiameterM / 2 / Reference.Rotor.RadiusM;

    private double SpeedRatio => SpeedRadS / Reference.RatedRotorSpeedRadS;

    private double BladeMassRatio => BladeMassKg / Reference.Blade.MassKg ?? Math.Pow(LengthRatio, MassExponent);

    public TurbineDesign ToDesign()
    {
        var design = Untuned();
        if (RotorTable is not null)
        {
            design = design.With(RotorTable.CompletedBy(design.Rotor.Aerodynamics.Value));
        }

        if (RatedWindMs is { } ratedMs)
        {
            design = Tuner.RatedAt(design, SpeedRadS, ratedMs);
        }

        return design with
        {
            Controller = Tuner.Tune(design, SpeedRadS, MinimumSpeedRpm / Units.RpmPerRadianPerSecond),
            StepSeconds = Reference.StepSeconds / Math.Ceiling(Reference.StepSeconds / LongestStepSeconds(design)),
        };
    }

    /// <summary>The structure alone, still with the reference's aerodynamics and controller.</summary>
    public TurbineDesign Untuned() => Reference with
    {
        Name = Name,
        RatedPowerW = RatedPowerKw * Units.Kilo,
        CutInWindMs = CutInWindMs ?? Reference.CutInWindMs,
        CutOutWindMs = CutOutWindMs ?? Reference.CutOutWindMs,
        Rotor = Reference.Rotor with
        {
            RadiusM = RotorDiameterM / 2,
            HubHeightM = HubHeightM ?? Reference.Rotor.HubHeightM * LengthRatio,
            TiltRad = TiltDeg * Units.RadiansPerDegree ?? Reference.Rotor.TiltRad,
            PreconeRad = PreconeDeg * Units.RadiansPerDegree ?? Reference.Rotor.PreconeRad,
            OverhangM = Reference.Rotor.OverhangM * LengthRatio,
        },
        Blade = Blade(),
        PitchActuator = PitchActuator(),
        DriveTrain = DriveTrain(),
        Tower = Tower(),
    };

    private static double LongestStepSeconds(TurbineDesign design)
    {
        // Rotation can double the flap's frequency.
        var bladeRadS = Math.Tau * Math.Max(2 * design.Blade.FlapFrequencyHz, design.Blade.EdgeFrequencyHz);
        var firstRadS = Math.Max(bladeRadS, design.DriveTrain.ShaftFrequencyRadS);

        // In the drive train's second mode the light hub swings between the shaft and the blades.
        var hubRadS = Math.Sqrt(
            design.DriveTrain.ShaftStiffnessNmPerRad / design.HubInertiaKgM2
            + Math.Pow(design.DriveTrain.ShaftFrequencyRadS, 2)
            + bladeRadS * bladeRadS / (1 - BladeShape.FlexibleInertiaShare));
        var secondRadS = Math.Max(hubRadS, design.Tower.SecondSideSideRadS);
        return Math.Min(MostRadAStep / firstRadS, MostSecondRadAStep / secondRadS);
    }

    private BladeDesign Blade() => new(
        Reference.Blade.LengthM * LengthRatio,
        Reference.Blade.MassKg * BladeMassRatio,
        Reference.Blade.FirstMomentKgM * BladeMassRatio * LengthRatio,
        Reference.Blade.SecondMomentKgM2 * BladeMassRatio * LengthRatio * LengthRatio,
        FlapFrequencyHz ?? Reference.Blade.FlapFrequencyHz * SpeedRatio,
        EdgeFrequencyHz ?? Reference.Blade.EdgeFrequencyHz * SpeedRatio,
        Reference.Blade.DampingRatio);

    private PitchActuator PitchActuator() => Reference.PitchActuator with
    {
        RateLimitRadS = PitchRateDegS * Units.RadiansPerDegree ?? Reference.PitchActuator.RateLimitRadS * SpeedRatio,
    };

    private DriveTrain DriveTrain()
    {
        var drive = Reference.DriveTrain;
        var inertiaRatio = RotorInertiaKgM2 / drive.RotorInertiaKgM2 ?? BladeMassRatio * LengthRatio * LengthRatio;
        var gearRatio = GearRatio ?? drive.GearRatio / SpeedRatio;
        return new(
            drive.RotorInertiaKgM2 * inertiaRatio,
            drive.GeneratorInertiaKgM2 * inertiaRatio * Math.Pow(drive.GearRatio / gearRatio, 2),
            gearRatio,
            drive.ShaftStiffnessNmPerRad * inertiaRatio * SpeedRatio * SpeedRatio,
            drive.ShaftDampingNmsPerRad * inertiaRatio * SpeedRatio,
            GeneratorEfficiency ?? drive.GeneratorEfficiency,
            drive.ConverterTimeConstantS)
        {
            GearboxEfficiency = GearboxEfficiency ?? 1,
        };
    }

    private TowerDesign Tower()
    {
        var tower = Reference.Tower;
        var massKg = TowerModalMassKg ?? tower.ModalMassKg * Math.Pow(LengthRatio, MassExponent);
        var frequencyRadS = Math.Tau * TowerFrequencyHz ?? tower.FrequencyRadS * SpeedRatio;
        return new(
            massKg,
            massKg * frequencyRadS * frequencyRadS,
            tower.DampingRatio,
            tower.RadiusM * LengthRatio,
            tower.BladeClearanceM * LengthRatio,
            tower.OverhangMomentNm * massKg / tower.ModalMassKg * LengthRatio);
    }
}
