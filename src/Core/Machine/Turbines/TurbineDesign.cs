namespace FarmTwin.Core.Turbines;

/// <summary>Everything that the dynamic model needs to know of a three-bladed upwind turbine, in SI units.</summary>
internal sealed record TurbineDesign
{
    public const int BladeCount = 3;
    public const double AirDensityKgM3 = 1.225;
    public const double GravityMS2 = 9.80665;

    public required string Name { get; init; }

    public required double RatedPowerW { get; init; }

    public required double CutInWindMs { get; init; }

    public required double CutOutWindMs { get; init; }

    public required RotorDesign Rotor { get; init; }

    public required BladeDesign Blade { get; init; }

    public required PitchActuator PitchActuator { get; init; }

    public required DriveTrain DriveTrain { get; init; }

    public required TowerDesign Tower { get; init; }

    public required ControllerTuning Controller { get; init; }

    /// <summary>The 4.8 MW benchmark's own controller, in place of the baseline; null for any other turbine.</summary>
    public TwoZoneTuning? TwoZone { get; init; }

    /// <summary>Blades and tower do not bend and the wake does not lag, so all loads are quasi-static.</summary>
    public bool IsRigid { get; init; }

    /// <summary>40 Hz gives the 5 MW turbine over ten steps in a period of its fastest mode.</summary>
    public double StepSeconds { get; init; } = 0.025;

    public double RatedRotorSpeedRadS => Controller.RatedSpeedRadS / DriveTrain.GearRatio;

    public double HubRadiusM => Rotor.RadiusM - Blade.LengthM;

    /// <summary>What turns at once with the shaft: the rotor, less what its bending blades leave behind.</summary>
    public double HubInertiaKgM2 => DriveTrain.RotorInertiaKgM2 * (IsRigid ? 1 : 1 - BladeShape.FlexibleInertiaShare);

    /// <summary>
    /// The drive train's first mode, in which the generator swings against the blades. The shaft and the blades'
    /// edgewise bending are springs in a row, with the hub between them.
    /// </summary>
    public double DriveTrainFrequencyRadS()
    {
        if (IsRigid)
        {
            return DriveTrain.ShaftFrequencyRadS;
        }

        var shaft = DriveTrain.ShaftStiffnessNmPerRad;
        var edge = Math.Pow(Math.Tau * Blade.EdgeFrequencyHz, 2);
        var blades = (DriveTrain.RotorInertiaKgM2 - HubInertiaKgM2) * edge;
        var ofShaft = shaft / HubInertiaKgM2 + shaft / (DriveTrain.InertiaKgM2 - DriveTrain.RotorInertiaKgM2);
        var ofBlades = blades / HubInertiaKgM2 + edge;
        var coupling = shaft * blades / (HubInertiaKgM2 * HubInertiaKgM2);
        return Math.Sqrt((ofShaft + ofBlades) / 2 - Math.Sqrt(Math.Pow((ofShaft - ofBlades) / 2, 2) + coupling));
    }

    /// <summary>The moment about the hub's centre of a blade's inertia, for each m/s² of its tip.</summary>
    public double BladeCoupledMomentKgM =>
        BladeShape.MomentShare * Blade.MassKg * Blade.LengthM + Blade.CoupledMassKg * HubRadiusM;

    /// <summary>The thrust at a thrust coefficient of 1.</summary>
    public double WindForceN(double windMs) => AirDensityKgM3 / 2 * Math.PI * Math.Pow(Rotor.RadiusM * windMs, 2);

    public bool OperatesIn(double windMs) => windMs >= CutInWindMs && windMs <= CutOutWindMs;

    /// <summary>What a radian of pitch takes off a blade's root moment, well into full load.</summary>
    public double RootMomentPerPitchNm()
    {
        const double PitchDeg = 12;
        const double TipSpeedRatio = 5;
        var tipMs = RatedRotorSpeedRadS * Rotor.RadiusM;
        double Moment(double pitchDeg) =>
            Rotor.Aerodynamics.Value.At(tipMs / TipSpeedRatio, tipMs, pitchDeg).RootMomentNm;
        return (Moment(PitchDeg - 1) - Moment(PitchDeg + 1)) / double.DegreesToRadians(2) * Math.Pow(Rotor.RadiusM, 3);
    }

    /// <summary>The same turbine and controller, with every load of the air greater by a share.</summary>
    public TurbineDesign WithAirOff(double share) => share == 0 ? this : With(new((windMs, tipSpeedMs, pitchDeg) =>
    {
        var (thrust, torque, moment) = Rotor.Aerodynamics.Value.At(windMs, tipSpeedMs, pitchDeg);
        return new(thrust * (1 + share), torque * (1 + share), moment * (1 + share));
    }));

    /// <summary>Without a cut-in or a cut-out, as the cases of a batch run.</summary>
    public TurbineDesign InAnyWind() => this with { CutInWindMs = 0, CutOutWindMs = 100 };

    public TurbineDesign With(RotorTable aerodynamics) => this with
    {
        Rotor = Rotor with { Aerodynamics = new(aerodynamics) },
    };
}

/// <param name="PreconeRad">Positive upwind.</param>
/// <param name="OverhangM">How far the hub stands upwind of the tower's axis.</param>
/// <param name="Aerodynamics">Lazy, since computing the table takes longer than most commands do.</param>
internal sealed record RotorDesign(
    double RadiusM,
    double HubHeightM,
    double TiltRad,
    double PreconeRad,
    double OverhangM,
    Lazy<RotorTable> Aerodynamics)
{
    /// <summary>A blade samples the wind on the ring that halves the swept area, and so shares its mean.</summary>
    public const double RingShare = 0.7071;
}

/// <summary>A blade's structure. The moments of mass are about its root; the frequencies are the parked ones.</summary>
internal sealed record BladeDesign(
    double LengthM,
    double MassKg,
    double FirstMomentKgM,
    double SecondMomentKgM2,
    double FlapFrequencyHz,
    double EdgeFrequencyHz,
    double DampingRatio)
{
    public double ModalMassKg => BladeShape.MassShare * MassKg;

    public double CoupledMassKg => BladeShape.CoupledMassShare * MassKg;
}

/// <summary>The first fore-aft mode at the hub, and the size of the tower where the blades pass it.</summary>
/// <param name="OverhangMomentNm">Of the weight of rotor and nacelle; negative as it bends the tower upwind.</param>
internal sealed record TowerDesign(
    double ModalMassKg,
    double StiffnessNPerM,
    double DampingRatio,
    double RadiusM,
    double BladeClearanceM,
    double OverhangMomentNm)
{
    /// <summary>The slope of the mode at the top: 1.5 for a uniform beam, and more for a tapered one.</summary>
    public const double TopSlope = 1.74;

    public double FrequencyRadS => Math.Sqrt(StiffnessNPerM / ModalMassKg);

    /// <summary>Below the side-side one, since the rotor nods with the top and does not roll with it.</summary>
    public double SecondForeAftRadS => 8.4 * FrequencyRadS;

    public double SecondSideSideRadS => 9.2 * FrequencyRadS;
}
