using FarmTwin.Core.Control;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Life;

/// <summary>Turns a turbine's own moments into shares of its design basis.</summary>
/// <remarks>
/// The moments are scaled so that its <see cref="DesignLoads"/> become the reference turbine's. They are then judged as
/// the load surface's are.
/// </remarks>
internal sealed class MeasuredWear(ScaledTurbine turbine)
{
    /// <summary>Real residues hold some tens of points. The half cycles of any beyond these stay counted.</summary>
    private const int LongestResidue = 1000;

    private const int TicksAnInterval = ScadaRecord.Seconds * LoadLine.TicksASecond;

    /// <summary>Peaks are still taken this often from a rotor that hardly turns.</summary>
    private const double LeastRpm = 3;

    private readonly double _pace = turbine.Similarity.ReferenceTimePerTime;

    public DesignLoads DesignLoads { get; } = new(turbine);

    /// <summary>For a dynamic turbine, against the default design basis.</summary>
    public static MeasuredWear Of(TurbineDesign design) =>
        new(new(design.RatedPowerW / Units.Kilo, 2 * design.Rotor.RadiusM, new(), DeratingMode.RotorSpeed));

    public double SlopeOf(LoadKind kind) => turbine.SlopeOf(WearModes.GaugedBy(kind));

    /// <summary>
    /// Counts on from a residue. What is open at the end counts as half cycles, until later loads close it.
    /// </summary>
    public (double Damage, ImmutableArray<double> Residue) Rainflow(
        LoadKind kind, ImmutableArray<double> residue, IEnumerable<Turn> turns)
    {
        var miner = new MinerSum(SlopeOf(kind));
        var counter = new RainflowCounter(miner.Add);
        counter.Add([.. residue, .. turns.Select(turn => turn.Knm)]);
        ImmutableArray<double> open = [.. counter.Residue[..Math.Min(LongestResidue, counter.Residue.Length)]];
        counter.Finish();

        return (RainflowDamage(kind, Math.Max(0, miner.Sum - MinerSum.OfSeries([.. residue], SlopeOf(kind)))), open);
    }

    /// <param name="minerSum">Of ranges in kN·m.</param>
    public double RainflowDamage(LoadKind kind, double minerSum) =>
        minerSum / (Math.Pow(DesignLoads.Knm(kind), SlopeOf(kind)) * turbine.Design.LifeYears * Units.SecondsPerYear);

    /// <summary>The revolutions that the stiffness model gives a blade at this peak root moment.</summary>
    public double LifeCycles(double peakKnm) =>
        1 / StiffnessLife.UsedPerRevolution(peakKnm * DesignLoads.ToReference(LoadKind.Blade));

    /// <summary>The stiffness model's damage of one revolution.</summary>
    public double RevolutionDamage(double peakKnm) =>
        turbine.PerDesignDamage[WearModes.BladeStiffness] * 60 / (LifeCycles(peakKnm) * _pace * Units.SecondsPerYear);

    /// <summary>
    /// The damage of a mode that goes by revolutions. A moment does not show the azimuth, so a revolution is taken to
    /// last as long as the modelled rotor's in that record, or at rated speed where there is none.
    /// </summary>
    public double ByRevolutions(
        WearMode mode, LoadLine line, IEnumerable<Turn> turns, IReadOnlyDictionary<int, Readings> recordsByTick) =>
        turns.GroupBy(turn => turn.Tick - turn.Tick % TicksAnInterval).Sum(interval =>
        {
            var readings = recordsByTick.GetValueOrDefault(interval.Key);
            var rpm = RecordDuty.Of(readings, turbine, Site.Unknown, default) is { } duty
                ? turbine.Loads(duty.Wind, duty.OutputShare).RotorSpeedRpm
                : Nrel5Mw.Design.RatedRotorSpeedRadS * Units.RpmPerRadianPerSecond;
            var rate = mode.Gauging == Gauging.Peaks
                ? rpm / LifeCycles(PeakKnm(interval, rpm))
                : TorqueWear.Rate(rpm, ReferenceTorqueKnm(interval, mode.Slope), mode.Slope);
            var years = line.SecondsWithin(new(interval.Key, interval.Key + TicksAnInterval)) / Units.SecondsPerYear;
            return years * rate * turbine.PerDesignDamage[mode];
        });

    private double ReferenceTorqueKnm(IEnumerable<Turn> interval, double slope) =>
        LoadLine.Level([.. interval], slope) * DesignLoads.ToReference(LoadKind.Torque);

    /// <summary>The root mean square of each revolution's peak.</summary>
    private double PeakKnm(IGrouping<int, Turn> interval, double rpm)
    {
        var ticksARevolution = 60 / Math.Max(LeastRpm, rpm) / _pace * LoadLine.TicksASecond;
        return Math.Sqrt(interval
            .GroupBy(turn => (int)((turn.Tick - interval.Key) / ticksARevolution))
            .Average(revolution => revolution.Max(turn => (double)turn.Knm * turn.Knm)));
    }
}
