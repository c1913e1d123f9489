using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Life;

/// <summary>Turns a turbine's own bending moments into shares of its design basis.</summary>
/// <remarks>
/// The moments are scaled to the reference turbine's, by similarity or so that the user's design load becomes the
/// reference's. They are then judged as the load surface's are.
/// </remarks>
internal sealed class MeasuredWear(ScaledTurbine turbine, Asset asset, DesignBasis design)
{
    /// <summary>Real residues hold some tens of points. The half cycles of any beyond these stay counted.</summary>
    private const int LongestResidue = 1000;

    private const int TicksAnInterval = ScadaRecord.Seconds * LoadLine.TicksASecond;

    /// <summary>Peaks are still taken this often from a rotor that hardly turns.</summary>
    private const double LeastRpm = 3;

    private static readonly TurbineDesign Reference = Nrel5Mw.Design;

    /// <summary>For a dynamic turbine, against the default design basis.</summary>
    public static MeasuredWear Of(TurbineDesign design)
    {
        var ratedKw = design.RatedPowerW / Units.Kilo;
        var diameterM = 2 * design.Rotor.RadiusM;
        return new(
            new(ratedKw, diameterM, new(), DeratingMode.RotorSpeed),
            new() { RotorDiameterM = diameterM, HubHeightM = design.Rotor.HubHeightM },
            new());
    }

    public static double SlopeOf(Component part) => WearModes.CyclesOf(part).Slope;

    public double? GivenDesignLoadKnm(Component part) => part switch
    {
        Component.Blade => design.BladeLoadKnm,
        Component.Tower => design.TowerLoadKnm,
        _ => null,
    };

    /// <summary>The range that, once a second for the design life, does the damage 1.0.</summary>
    public double DesignLoadKnm(Component part) => GivenDesignLoadKnm(part) ?? GenericDesignLoadKnm(part);

    public double GenericDesignLoadKnm(Component part)
    {
        var lengthRatio = asset.RotorDiameterM!.Value / (2 * Reference.Rotor.RadiusM);
        var armRatio = part == Component.Tower ? asset.HubHeightM / Reference.Rotor.HubHeightM : null;
        return AtOwnPaceKnm(part) * Math.Pow(lengthRatio / turbine.ReferenceWindPerWind, 2) * (armRatio ?? lengthRatio);
    }

    /// <summary>
    /// Counts on from a residue. What is open at the end counts as half cycles, until later loads close it.
    /// </summary>
    public (double Damage, ImmutableArray<double> Residue) Rainflow(
        Component part, ImmutableArray<double> residue, IEnumerable<Turn> turns)
    {
        var miner = new MinerSum(SlopeOf(part));
        var counter = new RainflowCounter(miner.Add);
        counter.Add([.. residue, .. turns.Select(turn => turn.Knm)]);
        ImmutableArray<double> open = [.. counter.Residue[..Math.Min(LongestResidue, counter.Residue.Length)]];
        counter.Finish();

        return (RainflowDamage(part, Math.Max(0, miner.Sum - MinerSum.OfSeries([.. residue], SlopeOf(part)))), open);
    }

    /// <param name="minerSum">Of ranges in kN·m.</param>
    public double RainflowDamage(Component part, double minerSum) =>
        minerSum / (Math.Pow(DesignLoadKnm(part), SlopeOf(part)) * design.LifeYears * Units.SecondsPerYear);

    /// <summary>The revolutions that the stiffness model gives a blade at this peak root moment.</summary>
    public double LifeCycles(double peakKnm) =>
        1 / StiffnessLife.UsedPerRevolution(peakKnm * AtOwnPaceKnm(Component.Blade) / DesignLoadKnm(Component.Blade));

    /// <summary>The stiffness model's damage of one revolution.</summary>
    public double RevolutionDamage(double peakKnm) => turbine.PerDesignDamage[WearModes.BladeStiffness] * 60
        / (LifeCycles(peakKnm) * turbine.ReferenceTimePerTime * Units.SecondsPerYear);

    /// <summary>
    /// The stiffness model's damage. A moment does not show the azimuth, so a revolution is taken to last as long as
    /// the generic rotor's in that record, or at rated speed where there is none.
    /// </summary>
    public double Stiffness(LoadLine line, IEnumerable<Turn> turns, IReadOnlyDictionary<int, Readings> recordsByTick)
    {
        return turns.GroupBy(turn => turn.Tick - turn.Tick % TicksAnInterval).Sum(interval =>
        {
            var rpm = Exposure.Duty(recordsByTick.GetValueOrDefault(interval.Key), turbine) is var (wind, share)
                ? turbine.Loads(wind, share).RotorSpeedRpm
                : Reference.RatedRotorSpeedRadS * Units.RpmPerRadianPerSecond;
            var ticksARevolution = 60 / Math.Max(LeastRpm, rpm) / turbine.ReferenceTimePerTime * LoadLine.TicksASecond;
            var peakKnm = Math.Sqrt(interval
                .GroupBy(turn => (int)((turn.Tick - interval.Key) / ticksARevolution))
                .Average(revolution => revolution.Max(turn => (double)turn.Knm * turn.Knm)));
            var years = line.SecondsWithin(new(interval.Key, interval.Key + TicksAnInterval)) / Units.SecondsPerYear;
            return years * rpm * turbine.PerDesignDamage[WearModes.BladeStiffness] / LifeCycles(peakKnm);
        });
    }

    /// <summary>The reference's design load, if its cycles came as often as this turbine's.</summary>
    private double AtOwnPaceKnm(Component part) => Math.Pow(
        turbine.ReferenceTimePerTime / (turbine.PerDesignDamage[WearModes.CyclesOf(part)] * design.LifeYears),
        1 / SlopeOf(part));
}
