using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Loads;

/// <summary>The reference turbine over ten minutes of one wind condition and one power order.</summary>
/// <param name="BladeDelKnm">The flapwise root moment's damage-equivalent range at 1 Hz.</param>
/// <param name="TowerDelKnm">The same for the tower base's fore-aft moment.</param>
/// <param name="BladePeakKnm">The root mean square of each revolution's peak root moment.</param>
/// <param name="EdgeDelKnm">The equivalent range of the edgewise root moment.</param>
/// <param name="SideDelKnm">That of the tower base's side-side moment.</param>
/// <param name="GearTorqueKnm">The steady shaft torque that would wear the gears as much at the mean speed.</param>
/// <param name="BearingTorqueKnm">The same for the bearings.</param>
internal readonly record struct LoadPoint(
    double PowerKw,
    double ThrustCoefficient,
    double RotorSpeedRpm,
    double PitchDeg,
    double BladeDelKnm,
    double TowerDelKnm,
    double BladePeakKnm,
    double EdgeDelKnm,
    double SideDelKnm,
    double GearTorqueKnm,
    double BearingTorqueKnm,
    double PowerStdKw)
{
    /// <summary>What <see cref="Over"/> gives for two equal points.</summary>
    public static LoadPoint Unchanged { get; } = new(1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1);

    /// <summary>Damage is pooled over the runs.</summary>
    public static LoadPoint Of(TurbineDesign design, IReadOnlyCollection<RunSummary> runs)
    {
        var speedRadS = runs.Average(run => run.RotorSpeedRadS);
        double RangeKnm(Func<RunSummary, double> cycles, double slope) =>
            MinerSum.EquivalentLoad(runs.Average(cycles), slope, design.StepSeconds) / Units.Kilo;
        double TorqueKnm(Func<RunSummary, double> wear, double slope) =>
            TorqueWear.EquivalentTorque(runs.Average(wear), speedRadS, slope) / Units.Kilo;

        return new(
            runs.Average(run => run.PowerW) / Units.Kilo,
            runs.Average(run => run.ThrustN / design.WindForceN(run.WindMs)),
            speedRadS * Units.RpmPerRadianPerSecond,
            double.RadiansToDegrees(runs.Average(run => run.PitchRad)),
            RangeKnm(run => run.BladeCycles, MinerSum.BladeSlope),
            RangeKnm(run => run.TowerCycles, MinerSum.TowerSlope),
            Math.Sqrt(runs.Average(run => run.PeakNm * run.PeakNm)) / Units.Kilo,
            RangeKnm(run => run.EdgeCycles, MinerSum.BladeSlope),
            RangeKnm(run => run.SideCycles, MinerSum.TowerSlope),
            TorqueKnm(run => run.GearWear, TorqueWear.GearSlope),
            TorqueKnm(run => run.BearingWear, TorqueWear.BearingSlope),
            runs.Average(run => run.PowerStdW) / Units.Kilo);
    }

    public static LoadPoint Lerp(in LoadPoint from, in LoadPoint to, double fraction) => new(
        double.Lerp(from.PowerKw, to.PowerKw, fraction),
        double.Lerp(from.ThrustCoefficient, to.ThrustCoefficient, fraction),
        double.Lerp(from.RotorSpeedRpm, to.RotorSpeedRpm, fraction),
        double.Lerp(from.PitchDeg, to.PitchDeg, fraction),
        double.Lerp(from.BladeDelKnm, to.BladeDelKnm, fraction),
        double.Lerp(from.TowerDelKnm, to.TowerDelKnm, fraction),
        double.Lerp(from.BladePeakKnm, to.BladePeakKnm, fraction),
        double.Lerp(from.EdgeDelKnm, to.EdgeDelKnm, fraction),
        double.Lerp(from.SideDelKnm, to.SideDelKnm, fraction),
        double.Lerp(from.GearTorqueKnm, to.GearTorqueKnm, fraction),
        double.Lerp(from.BearingTorqueKnm, to.BearingTorqueKnm, fraction),
        double.Lerp(from.PowerStdKw, to.PowerStdKw, fraction));

    /// <summary>The change from another point: a ratio for each figure, but a difference for the pitch.</summary>
    public LoadPoint Over(in LoadPoint other) =>
        Zip(other, (own, its) => its == 0 ? 1 : own / its) with { PitchDeg = PitchDeg - other.PitchDeg };

    public LoadPoint Times(in LoadPoint change) =>
        Zip(change, (own, factor) => own * factor) with { PitchDeg = PitchDeg + change.PitchDeg };

    private LoadPoint Zip(in LoadPoint other, Func<double, double, double> combine) => new(
        combine(PowerKw, other.PowerKw),
        combine(ThrustCoefficient, other.ThrustCoefficient),
        combine(RotorSpeedRpm, other.RotorSpeedRpm),
        combine(PitchDeg, other.PitchDeg),
        combine(BladeDelKnm, other.BladeDelKnm),
        combine(TowerDelKnm, other.TowerDelKnm),
        combine(BladePeakKnm, other.BladePeakKnm),
        combine(EdgeDelKnm, other.EdgeDelKnm),
        combine(SideDelKnm, other.SideDelKnm),
        combine(GearTorqueKnm, other.GearTorqueKnm),
        combine(BearingTorqueKnm, other.BearingTorqueKnm),
        combine(PowerStdKw, other.PowerStdKw));
}
