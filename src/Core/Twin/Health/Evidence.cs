using FarmTwin.Core.Folds;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Health;

/// <summary>A turbine's generator vote of one day.</summary>
/// <param name="IndexK">The highest I₀ that most benchmarks reach.</param>
/// <param name="Votes">How many of them it exceeds the threshold against.</param>
/// <param name="BenchmarksK">I₀ against each.</param>
internal sealed record VoteDay(
    DateOnly Day, double IndexK, int Votes, ImmutableSortedDictionary<string, double> BenchmarksK);

/// <summary>The power-curve test after one judged day.</summary>
/// <param name="Cusum">The evidence for a loss, or while the alarm is open, for a recovery.</param>
/// <param name="DeviationPercent">About the last week's energy against the yardstick.</param>
internal sealed record PowerDay(DateOnly Day, double Cusum, double DeviationPercent);

/// <summary>What both monitors made of a turbine, day by day.</summary>
internal sealed record TurbineEvidence(
    string Turbine, double ThresholdK, double CusumThreshold, ImmutableArray<VoteDay> Votes,
    ImmutableArray<PowerDay> Power)
{
    /// <summary>Folds the farm again over these days, since it keeps only where they led.</summary>
    public static ImmutableArray<TurbineEvidence> Replay(
        FarmFold model,
        FarmWatch watch,
        SortedDictionary<DateOnly, ImmutableDictionary<string, DaySummary>> days,
        IEnumerable<string> turbines,
        double thresholdK)
    {
        var first = watch;
        var watches = new List<FarmWatch>();
        foreach (var (day, summaries) in days)
        {
            watches.Add(watch = model.Step(watch, day, summaries).Next);
        }

        return
        [
            .. turbines.Select(id => new TurbineEvidence(
                id,
                thresholdK,
                PowerWatch.EnoughEvidence,
                [
                    .. from one in watches
                       let vote = one.Of(id).Thermal.LatestVote
                       where vote?.Day == one.Day
                       select Of(vote, thresholdK),
                ],
                [
                    .. watches.Select(one => one.Of(id).Power)
                        .Where(power => power.JudgedOn != first.Of(id).Power.JudgedOn)
                        .DistinctBy(power => power.JudgedOn)
                        .Select(power => new PowerDay(
                            power.JudgedOn!.Value, power.Reached.Places(3), (100 * power.Recent.Mean).Places(2))),
                ])),
        ];
    }

    public TurbineEvidence Then(TurbineEvidence later) =>
        this with { Votes = Votes.AddRange(later.Votes), Power = Power.AddRange(later.Power) };

    private static VoteDay Of(ThermalVote vote, double thresholdK) => new(
        vote.Day,
        vote.MajorityIndexK().Places(3),
        vote.VotesForFault(thresholdK),
        vote.Benchmarks.ToImmutableSortedDictionary(one => one.Id, one => one.I0K.Places(3), StringComparer.Ordinal));
}
