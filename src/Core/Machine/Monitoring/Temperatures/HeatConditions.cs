using FarmTwin.Core.Numerics;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Monitoring.Temperatures;

/// <summary>A turbine's day as its temperatures' models take it, with an ambient temperature it can trust.</summary>
internal sealed class HeatConditions
{
    /// <summary>The air differs by less than this across a farm, so a sensor further from the others' is off.</summary>
    public const double AmbientToleranceK = 1.5;

    /// <summary>From this on, a sensor has failed, and is not just badly placed.</summary>
    public const double GrossErrorK = 8;

    /// <summary>About a month's weather around its season, in units of a model's variance.</summary>
    private const double UnknownAmbientNoise = 4;

    /// <summary>At this share of its usual load, a day's temperatures scatter twice as much in variance.</summary>
    private const double NoisyLoadShare = 0.2;

    /// <summary>From this multiple of its usual load on, a day would show any fault.</summary>
    private const double TellingLoadFactor = 1.5;

    /// <param name="othersAmbientC">The benchmark turbines', of those that have one.</param>
    /// <param name="lossShare">Of its power. The reading may be at fault, and would then make all look hot.</param>
    public HeatConditions(HeatDay day, HeatWatch watch, IReadOnlyCollection<double> othersAmbientC, double lossShare)
    {
        Day = day = day.BeforeLoss(lossShare);
        IsLoadSure = lossShare == 0;
        if (day.AmbientC is { } ownC)
        {
            AmbientErrorK = ErrorK(ownC, othersAmbientC, watch);
            AmbientC = Math.Abs(AmbientErrorK ?? 0) > AmbientToleranceK ? ownC - AmbientErrorK : ownC;
        }
        else if (othersAmbientC.Count > 0)
        {
            AmbientC = othersAmbientC.Median();
        }

        UsualLoad = watch.UsualLoad.Faded(1 - 1 / Units.DaysPerYear).With(day.Load, deviation: 1);
        var loadShare = Math.Max(0.02, day.Load / Math.Max(1e-6, UsualLoad.Mean));
        var hasLostAmbient = AmbientC is null && watch.AmbientC is not null;
        Noise = 1 + Math.Pow(NoisyLoadShare / loadShare, 2) + (hasLostAmbient ? UnknownAmbientNoise : 0);
        Telling = Math.Pow(Math.Min(1, loadShare / TellingLoadFactor), 2);
        Inputs = SignalModels.InputsOf(day, AmbientC ?? watch.AmbientC);
    }

    public HeatDay Day { get; }

    /// <summary>If not, nothing is learned from the day.</summary>
    public bool IsLoadSure { get; }

    /// <summary>Its own, or the farm's where it has none or disagrees; null if no turbine has one.</summary>
    public double? AmbientC { get; }

    /// <summary>Its own less the farm's; null without enough turbines to tell.</summary>
    public double? AmbientErrorK { get; }

    /// <summary>With this day's.</summary>
    public WeightedMean UsualLoad { get; }

    /// <summary>The variance of this day's temperatures, in units of a model's own.</summary>
    public double Noise { get; }

    /// <summary>From 0 to 1, how far a normal temperature on this day speaks against a fault.</summary>
    public double Telling { get; }

    public double[] Inputs { get; }

    /// <summary>A sensor that reads below the air has failed, unless it is the air's that reads high.</summary>
    public IEnumerable<(string Signal, SensorFlaw Flaw)> Flaws() => Day.Flaws
        .Where(one => one.Value != SensorFlaw.BelowAir || !(AmbientErrorK > GrossErrorK))
        .Select(one => (one.Key, one.Value == SensorFlaw.BelowAir ? SensorFlaw.Wild : one.Value));

    private static double? ErrorK(double ownC, IReadOnlyCollection<double> othersC, HeatWatch watch)
    {
        if (othersC.Count >= Majority.LeastBenchmarks)
        {
            return ownC - othersC.Append(ownC).Median();
        }

        if (othersC.Count == 0)
        {
            return Math.Abs(watch.LatestAmbientErrorK) > GrossErrorK ? watch.LatestAmbientErrorK : null;
        }

        // Of two that disagree by much, the one nearer to the days before is right.
        var otherC = othersC.First();
        var isOtherNearer = Math.Abs(otherC - watch.AmbientC ?? 0) < Math.Abs(ownC - watch.AmbientC ?? 0);
        return Math.Abs(ownC - otherC) > GrossErrorK && isOtherNearer ? ownC - otherC : 0;
    }
}
