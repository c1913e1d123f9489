using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Monitors;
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

/// <summary>The figure that a monitor went by, on each day that it judged.</summary>
/// <param name="Threshold">The value beyond which it speaks for an alarm.</param>
internal sealed record MonitorEvidence(
    string Name, string Title, string? Unit, double Threshold, ImmutableArray<EvidenceDay> Days);

/// <summary>A temperature on each day that it was judged, as a mean over the working time by load.</summary>
internal sealed record TemperatureEvidence(string Signal, Component Component, ImmutableArray<TemperatureDay> Days);

/// <summary>What the daily monitors made of a turbine, day by day.</summary>
/// <param name="Votes">
/// With <paramref name="Power"/>, the detail of the two monitors that have a chart of their own.
/// </param>
internal sealed record TurbineEvidence(
    string Turbine,
    double ThresholdK,
    double CusumThreshold,
    ImmutableArray<VoteDay> Votes,
    ImmutableArray<PowerDay> Power,
    ImmutableArray<MonitorEvidence> Monitors)
{
    /// <summary>Set while a long fold is writing these days anew, so that some may be missing.</summary>
    public string? NotCurrent { get; init; }

    public ImmutableArray<TemperatureEvidence> Temperatures { get; init; } = [];

    /// <summary>Folds the farm again over these days, since it keeps only where they led.</summary>
    public static TurbineEvidence Replay(
        FarmFold model,
        FarmWatch start,
        SortedDictionary<DateOnly, ImmutableDictionary<string, DaySummary>> days,
        string turbine)
    {
        List<FarmWatch> watches = [start];
        foreach (var (day, summaries) in days)
        {
            watches.Add(model.Step(watches[^1], day, summaries).Next);
        }

        var own = watches.ConvertAll(watch => watch.Of(turbine).Monitors);
        return Of(turbine, own, model.Settings) with { Temperatures = TemperaturesOf(own, model.Thermometers) };
    }

    public TurbineEvidence Then(TurbineEvidence later) => this with
    {
        NotCurrent = NotCurrent ?? later.NotCurrent,
        Votes = Votes.AddRange(later.Votes),
        Power = Power.AddRange(later.Power),
        Monitors = [.. Monitors.Zip(later.Monitors, (one, next) => one with { Days = one.Days.AddRange(next.Days) })],
        Temperatures =
        [
            .. Temperatures.Concat(later.Temperatures)
                .GroupBy(one => one.Signal)
                .Select(same => same.Last() with { Days = [.. same.SelectMany(one => one.Days)] }),
        ],
    };

    private static ImmutableArray<TemperatureEvidence> TemperaturesOf(
        List<MonitorStates> watches, Thermometers thermometers)
    {
        var heat = watches.ConvertAll(TurbineMonitors.Temperature.WatchIn);
        return
        [
            .. from step in heat.Zip(heat.Skip(1))
               from signal in step.Second.Signals
               where signal.Value.Latest is not null && signal.Value.Latest != step.First.Of(signal.Key).Latest
               group signal.Value.Latest by signal.Key into days
               select new TemperatureEvidence(days.Key, thermometers.Of(days.Key).Component, [.. days]),
        ];
    }

    /// <param name="watches">Before the first day, and after each.</param>
    private static TurbineEvidence Of(string id, List<MonitorStates> watches, FarmSettings settings)
    {
        // A watch keeps its last judgement, so a new one shows as a change of its day.
        IEnumerable<MonitorStates> Judged(DailyMonitor monitor) => watches.Skip(1).Where((watch, before) =>
            monitor.LatestEvidence(watch) is { } latest && latest.Day != monitor.LatestEvidence(watches[before])?.Day);

        var generator = TurbineMonitors.Generator;
        var curve = TurbineMonitors.PowerCurve;
        var thresholdK = settings.Thermal.ThresholdK;
        return new(
            id,
            thresholdK,
            PowerWatch.EnoughEvidence,
            [.. Judged(generator).Select(watch => Of(generator.WatchIn(watch).LatestVote!, thresholdK))],
            [.. Judged(curve).Select(watch => Of(curve.WatchIn(watch)))],
            [
                .. from monitor in TurbineMonitors.Daily
                   let scale = monitor.Scale(settings)
                   let days = Judged(monitor).Select(watch => monitor.LatestEvidence(watch)!)
                   select new MonitorEvidence(monitor.Name, scale.Title, scale.Unit, scale.Threshold, [.. days]),
            ]);
    }

    private static PowerDay Of(PowerWatch power) =>
        new(power.JudgedOn!.Value, power.Reached.Places(3), (100 * power.Recent.Mean).Places(2));

    private static VoteDay Of(ThermalVote vote, double thresholdK) => new(
        vote.Day,
        vote.MajorityIndexK().Places(3),
        vote.VotesForFault(thresholdK),
        vote.Benchmarks.ToImmutableSortedDictionary(one => one.Id, one => one.I0K.Places(3), StringComparer.Ordinal));
}
