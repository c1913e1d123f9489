using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Operation;

/// <summary>
/// The power that a turbine gives while it is sound, which its losses are held against: the mean of its free running
/// in each wind over its first year, so that every season is in it. A wind that was rare then goes on filling.
/// </summary>
internal sealed record ReferenceCurve
{
    private const int LearningDays = 365;
    private const int EnoughRecords = 50;
    private const int LeastRecords = 3;

    // The weather takes a day and a week this far below the curve. Anything lower may be a fault.
    private const double LowestDay = 0.92;
    private const double LowestWeek = 0.95;

    public ImmutableArray<AccountEntry> Bins { get; init; } = [];

    /// <summary>The days with free running so far, learned or not.</summary>
    public int Days { get; init; }

    /// <summary>Whether it has taken over the curve of the training period, from when on it tells a fault.</summary>
    public bool IsTrained { get; init; }

    /// <summary>About the last week's energy over this curve's.</summary>
    public WeightedMean Recent { get; init; }

    /// <summary>Null with too few winds.</summary>
    public BinnedCurve? ToCurve()
    {
        var bins = Bins.RemoveAll(bin => bin.Records < LeastRecords);
        return bins.Length < PowerBaseline.LeastBins
            ? null
            : new([.. bins.Select(MeanWindMs)], [.. bins.Select(bin => bin.PowerSumKw / bin.Records)]);
    }

    /// <param name="baseline">Null until the training period is over.</param>
    /// <param name="isFaulty">Whether the farm has found a loss on this day, by the turbine's benchmarks.</param>
    public ReferenceCurve Observe(ImmutableArray<AccountEntry> day, PowerBaseline? baseline, bool isFaulty)
    {
        var running = day.RemoveAll(entry => entry.Activity != Activity.Running);
        if (running.IsEmpty)
        {
            return this;
        }

        var next = (baseline is null || IsTrained ? this : TrainedBy(baseline)) with { Days = Days + 1 };
        if (next.IsTrained && next.ToCurve() is { } curve)
        {
            var known = running.RemoveAll(entry => !curve.Covers(MeanWindMs(entry)));
            var expectedKw = known.Sum(entry => entry.Records * curve.PowerKw(MeanWindMs(entry)));
            var yield = expectedKw > 0 ? known.Sum(entry => entry.PowerSumKw) / expectedKw : 1;
            var recent = expectedKw > 0 ? Recent.Faded(6.0 / 7).With(yield, 1 / Math.Sqrt(expectedKw)) : Recent;
            next = next with { Recent = recent };
            // Leaving out the low days alone would lift the curve, and a sound turbine would seem to lose.
            isFaulty |= yield is < LowestDay or > 1 / LowestDay || recent is { Precision: > 0, Mean: < LowestWeek };
        }

        return isFaulty ? next : next with { Bins = EnergyAccount.Sum(next.Bins.AsSpan(), Wanted(running).AsSpan()) };
    }

    private static double MeanWindMs(AccountEntry entry) => entry.WindSumMs / entry.Records;

    private ImmutableArray<AccountEntry> Wanted(ImmutableArray<AccountEntry> running) => Days < LearningDays
        ? running
        : running.RemoveAll(entry => Bins.Any(bin => bin.Bin == entry.Bin && bin.Records >= EnoughRecords));

    /// <summary>The training period's own curve has left out ice and curtailment that these means have not.</summary>
    private ReferenceCurve TrainedBy(PowerBaseline baseline) => this with
    {
        IsTrained = true,
        Bins =
        [
            .. Bins.Select(bin => baseline.Normal.Typical.Covers(MeanWindMs(bin))
                ? bin with { PowerSumKw = bin.Records * baseline.Curve.PowerKw(MeanWindMs(bin)) }
                : bin),
        ],
    };
}
