using FarmTwin.Core.Numerics;
using MathNet.Numerics.RootFinding;

namespace FarmTwin.Core.Turbines;

/// <summary>
/// Fits the baseline controller to a rotor, with a speed loop as quick as NREL's for each revolution.
/// </summary>
internal static class Tuner
{
    /// <summary>Where the rotor's response to pitch is read, well into full load.</summary>
    private const double TuningPitchDeg = 12;

    private static readonly ControllerTuning Reference = Nrel5Mw.Design.Controller;

    /// <param name="minimumRadS">The rotor's least speed in production; by default the reference's share.</param>
    public static ControllerTuning Tune(TurbineDesign design, double rotorSpeedRadS, double? minimumRadS)
    {
        var drive = design.DriveTrain;
        var table = design.Rotor.Aerodynamics.Value;
        var rated = rotorSpeedRadS * drive.GearRatio;
        var speedRatio = rotorSpeedRadS / Nrel5Mw.Design.RatedRotorSpeedRadS;
        double Scaled(double referenceRadS) => referenceRadS * rated / Reference.RatedSpeedRadS;
        var cutIn = minimumRadS * drive.GearRatio ?? Scaled(Reference.CutInSpeedRadS);
        var torqueRatio = design.RatedPowerW / drive.GeneratorEfficiency / rated
            / (Nrel5Mw.Design.RatedPowerW / Nrel5Mw.Design.DriveTrain.GeneratorEfficiency / Reference.RatedSpeedRadS);

        var fineDeg = FinePitchDeg(table);
        var (bestRatio, bestPower) = table.Peak(fineDeg);
        var windPerSpeed = design.Rotor.RadiusM / (bestRatio * drive.GearRatio);
        var gainRatio = AccelerationPerPitch(Nrel5Mw.Design, Nrel5Mw.Design.RatedRotorSpeedRadS)
            / AccelerationPerPitch(design, rotorSpeedRadS);
        return new()
        {
            SpeedFilterHz = Reference.SpeedFilterHz * speedRatio,
            CutInSpeedRadS = cutIn,
            OptimalFromRadS = double.Lerp(cutIn, rated, 0.4),
            OptimalToRadS = Scaled(Reference.OptimalToRadS),
            FullTorqueRadS = Scaled(Reference.FullTorqueRadS),
            RatedSpeedRadS = rated,
            OptimalGainNms2 = design.WindForceN(windPerSpeed) * windPerSpeed * bestPower * drive.GearboxEfficiency,
            MaximumTorqueNm = Reference.MaximumTorqueNm * torqueRatio,
            MaximumTorqueRateNmS = Reference.MaximumTorqueRateNmS * torqueRatio * speedRatio,
            FinePitchRad = fineDeg * Units.RadiansPerDegree,
            PitchProportionalS = Reference.PitchProportionalS * gainRatio * speedRatio,
            PitchIntegral = Reference.PitchIntegral * gainRatio * speedRatio * speedRatio,
            PitchGainHalvedAtRad = Reference.PitchGainHalvedAtRad,
        };
    }

    /// <summary>The turbine with its rotor's power scaled to reach its rating in this wind.</summary>
    public static TurbineDesign RatedAt(TurbineDesign design, double rotorSpeedRadS, double windMs)
    {
        var table = design.Rotor.Aerodynamics.Value;
        var fineDeg = FinePitchDeg(table);
        var speedRadS = Math.Min(rotorSpeedRadS, table.Peak(fineDeg).TipSpeedRatio * windMs / design.Rotor.RadiusM);
        return design.With(table.Rescaled(1, design.RatedPowerW / PowerW(design, windMs, speedRadS, fineDeg)));
    }

    /// <summary>The least wind, to a tenth, that gives rated power; cut-out if none does.</summary>
    public static double RatedWindMs(TurbineDesign design)
    {
        var fineDeg = design.Controller.FinePitchRad / Units.RadiansPerDegree;
        var bestRatio = design.Rotor.Aerodynamics.Value.Peak(fineDeg).TipSpeedRatio;
        double SpeedRadS(double windMs) =>
            Math.Min(design.RatedRotorSpeedRadS, bestRatio * windMs / design.Rotor.RadiusM);
        return Enumerable.Range(1, (int)(10 * design.CutOutWindMs)).Select(tenths => tenths / 10.0).FirstOrDefault(
            windMs => PowerW(design, windMs, SpeedRadS(windMs), fineDeg) >= design.RatedPowerW - 1,
            design.CutOutWindMs);
    }

    private static double FinePitchDeg(RotorTable table) =>
        Enumerable.Range(0, 5).MaxBy(pitch => table.Peak(pitch).Power);

    private static double PowerW(TurbineDesign design, double windMs, double rotorSpeedRadS, double pitchDeg) =>
        design.Rotor.Aerodynamics.Value.Coefficients(rotorSpeedRadS * design.Rotor.RadiusM / windMs, pitchDeg).Power
        * design.WindForceN(windMs) * windMs
        * design.DriveTrain.GearboxEfficiency * design.DriveTrain.GeneratorEfficiency;

    /// <summary>How hard a radian of pitch brakes the generator.</summary>
    private static double AccelerationPerPitch(TurbineDesign design, double rotorSpeedRadS)
    {
        double Power(double windMs, double pitchDeg) => PowerW(design, windMs, rotorSpeedRadS, pitchDeg);
        var tipMs = rotorSpeedRadS * design.Rotor.RadiusM;
        var found = Bisection.TryFindRoot(
            wind => Power(wind, TuningPitchDeg) - design.RatedPowerW, tipMs / 15, tipMs / 3, 1, 100, out var windMs);
        var perRad =
            (Power(windMs, TuningPitchDeg - 1) - Power(windMs, TuningPitchDeg + 1)) / (2 * Units.RadiansPerDegree);
        return found && perRad > 0
            ? perRad * design.DriveTrain.GearRatio / (rotorSpeedRadS * design.DriveTrain.InertiaKgM2)
            : throw new InvalidInputException(
                $"at a tip speed of {tipMs:F0} m/s, this rotor cannot hold {design.RatedPowerW / Units.Kilo:N0} kW by "
                + "pitching. Check the rating, the diameter and the rated speed.");
    }
}
