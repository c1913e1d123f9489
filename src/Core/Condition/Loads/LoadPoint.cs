using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Loads;

/// <summary>The reference turbine over ten minutes of one wind condition and one power order.</summary>
/// <param name="BladeDelKnm">The flapwise root moment's damage-equivalent range at 1 Hz.</param>
/// <param name="TowerDelKnm">The same for the tower base's fore-aft moment.</param>
/// <param name="BladePeakKnm">The root mean square of each revolution's peak root moment.</param>
internal readonly record struct LoadPoint(
    double PowerKw,
    double ThrustCoefficient,
    double RotorSpeedRpm,
    double PitchDeg,
    double BladeDelKnm,
    double TowerDelKnm,
    double BladePeakKnm)
{
    /// <summary>What <see cref="Over"/> gives for two equal points.</summary>
    public static LoadPoint Unchanged { get; } = new(1, 1, 1, 0, 1, 1, 1);

    /// <summary>Damage is pooled over the runs.</summary>
    public static LoadPoint Of(TurbineDesign design, IReadOnlyCollection<RunSummary> runs) => new(
        runs.Average(run => run.PowerW) / Units.Kilo,
        runs.Average(run => run.ThrustN / design.WindForceN(run.WindMs)),
        runs.Average(run => run.RotorSpeedRadS) * Units.RpmPerRadianPerSecond,
        double.RadiansToDegrees(runs.Average(run => run.PitchRad)),
        MinerSum.EquivalentLoad(runs.Average(r => r.BladeCycles), MinerSum.BladeSlope, design.StepSeconds) / Units.Kilo,
        MinerSum.EquivalentLoad(runs.Average(r => r.TowerCycles), MinerSum.TowerSlope, design.StepSeconds) / Units.Kilo,
        Math.Sqrt(runs.Average(run => run.PeakNm * run.PeakNm)) / Units.Kilo);

    public static LoadPoint Lerp(in LoadPoint from, in LoadPoint to, double fraction) => new(
        double.Lerp(from.PowerKw, to.PowerKw, fraction),
        double.Lerp(from.ThrustCoefficient, to.ThrustCoefficient, fraction),
        double.Lerp(from.RotorSpeedRpm, to.RotorSpeedRpm, fraction),
        double.Lerp(from.PitchDeg, to.PitchDeg, fraction),
        double.Lerp(from.BladeDelKnm, to.BladeDelKnm, fraction),
        double.Lerp(from.TowerDelKnm, to.TowerDelKnm, fraction),
        double.Lerp(from.BladePeakKnm, to.BladePeakKnm, fraction));

    /// <summary>The change from another point: a ratio for each figure, but a difference for the pitch.</summary>
    public LoadPoint Over(in LoadPoint other) => new(
        PowerKw / other.PowerKw,
        ThrustCoefficient / other.ThrustCoefficient,
        RotorSpeedRpm / other.RotorSpeedRpm,
        PitchDeg - other.PitchDeg,
        BladeDelKnm / other.BladeDelKnm,
        TowerDelKnm / other.TowerDelKnm,
        BladePeakKnm / other.BladePeakKnm);

    public LoadPoint Times(in LoadPoint change) => new(
        PowerKw * change.PowerKw,
        ThrustCoefficient * change.ThrustCoefficient,
        RotorSpeedRpm * change.RotorSpeedRpm,
        PitchDeg + change.PitchDeg,
        BladeDelKnm * change.BladeDelKnm,
        TowerDelKnm * change.TowerDelKnm,
        BladePeakKnm * change.BladePeakKnm);
}
