namespace FarmTwin.Core.Turbines;

/// <summary>
/// The land-based NREL 5 MW reference turbine, with the figures of its OpenFAST input files and baseline controller.
/// The pitch actuator and the converter are those of Sánchez Sardi 2017, chapter 3.
/// </summary>
internal static class Nrel5Mw
{
    private const double HubRadiusM = 1.5;
    private const double TipRadiusM = 63;

    /// <summary>
    /// The DU 25 and DU 21. Each section's lift is fitted to NREL's tables for its part of the blade.
    /// </summary>
    private static readonly Airfoil Middle = new(
        LiftPerDeg: 0.1242,
        ZeroLiftDeg: -3.7,
        StallLift: 1.42,
        NegativeStallLift: -1,
        MinimumDrag: 0.0051,
        DragPerLiftSquared: 0.0074);

    /// <summary>The DU 40, DU 35 and DU 30.</summary>
    private static readonly Airfoil Inboard = Middle with
    {
        LiftPerDeg = 0.134,
        ZeroLiftDeg = -1.6,
        KneeLift = 1.25,
        StallLift = 1.65,
    };

    /// <summary>The NACA 64-618.</summary>
    private static readonly Airfoil Outboard = Middle with
    {
        LiftPerDeg = 0.114,
        ZeroLiftDeg = -3.88,
        KneeLift = 1.01,
        StallLift = 1.44,
        NegativeStallLift = -1.1,
    };

    private static readonly BladeElementRotor Rotor = new(HubRadiusM, TipRadiusM,
    [
        new(2.8667, 2.7333, 3.542, 13.308, Airfoil.Cylinder),
        new(5.6, 2.7333, 3.854, 13.308, Airfoil.Cylinder),
        new(8.3333, 2.7333, 4.167, 13.308, Airfoil.Cylinder),
        new(11.75, 4.1, 4.557, 13.308, Inboard),
        new(15.85, 4.1, 4.652, 11.48, Inboard),
        new(19.95, 4.1, 4.458, 10.162, Inboard),
        new(24.05, 4.1, 4.249, 9.011, Inboard),
        new(28.15, 4.1, 4.007, 7.795, Middle),
        new(32.25, 4.1, 3.748, 6.544, Middle),
        new(36.35, 4.1, 3.502, 5.361, Middle),
        new(40.45, 4.1, 3.256, 4.188, Middle),
        new(44.55, 4.1, 3.01, 3.125, Outboard),
        new(48.65, 4.1, 2.764, 2.319, Outboard),
        new(52.75, 4.1, 2.518, 1.526, Outboard),
        new(56.1667, 2.7333, 2.313, 0.863, Outboard),
        new(58.9, 2.7333, 2.086, 0.37, Outboard),

        // The load falls to nothing at the tip, so the outer half of the last strip counts half.
        new(61.6333, 2.05, 1.419, 0.106, Outboard),
    ]);

    public static TurbineDesign Design { get; } = new()
    {
        Name = "nrel-5mw",
        RatedPowerW = 5e6,
        CutInWindMs = 3,
        CutOutWindMs = 25,
        Rotor = new(
            TipRadiusM,
            HubHeightM: 90,
            TiltRad: double.DegreesToRadians(5),
            PreconeRad: double.DegreesToRadians(2.5),
            OverhangM: 5,
            Aerodynamics: new(() => RotorTable.Of(Rotor))),
        Blade = new(
            LengthM: TipRadiusM - HubRadiusM,
            MassKg: 17_537,
            FirstMomentKgM: 362_133,
            SecondMomentKgM2: 11_752_352,
            FlapFrequencyHz: 0.68,
            EdgeFrequencyHz: 1.09,
            DampingRatio: 0.0048),
        PitchActuator = new(
            Response: new(NaturalFrequencyRadS: 11.11, DampingRatio: 0.6),
            MinimumRad: double.DegreesToRadians(-2),
            MaximumRad: double.DegreesToRadians(90),
            RateLimitRadS: double.DegreesToRadians(8)),
        DriveTrain = new(
            RotorInertiaKgM2: 38_677_041,
            GeneratorInertiaKgM2: 534.116,
            GearRatio: 97,
            ShaftStiffnessNmPerRad: 867_637_000,
            ShaftDampingNmsPerRad: 6_215_000,
            GeneratorEfficiency: 0.944,
            ConverterTimeConstantS: 1.0 / 50),

        // Radius and clearance hold 45 m below the hub: 5 m of overhang, plus what tilt and precone add there.
        // OpenFAST's damping of 1 % is that of the bare tower, which swings three times as fast.
        Tower = new(
            ModalMassKg: 401_500,
            StiffnessNPerM: 1.62e6,
            DampingRatio: 0.0036,
            RadiusM: 2.45,
            BladeClearanceM: 10.9,
            OverhangMomentNm: -1.36e6),
        Controller = new ControllerTuning
        {
            SpeedFilterHz = 0.25,
            CutInSpeedRadS = 70.16224,
            OptimalFromRadS = 91.21091,
            OptimalToRadS = 119.01377,
            FullTorqueRadS = 121.6805,
            RatedSpeedRadS = 122.9096,
            OptimalGainNms2 = 2.332287,
            MaximumTorqueNm = 47_402.91,
            MaximumTorqueRateNmS = 15_000,
            PitchProportionalS = 0.01882681,
            PitchIntegral = 0.008068634,
            PitchGainHalvedAtRad = 0.1099965,
        },
    };
}
