using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Life;

/// <summary>A recorded moment, cut into days.</summary>
/// <param name="IsUnitStated">If not, kN·m was assumed.</param>
internal sealed record LoadBatch(
    LoadKind Kind, string Channel, bool IsUnitStated, SortedDictionary<DateOnly, LoadLine> Days)
{
    /// <summary>Slower samples miss the cycles of each revolution, and with them most of the damage.</summary>
    private const double LongestStepSeconds = 0.5;
    private const double ShortestStepSeconds = 0.0004;

    /// <summary>A longer step is a gap, which the estimate fills.</summary>
    private const double LongestGapSeconds = 1;

    /// <summary>Whether the user can do without it: it was not asked for, and is none of the two chief loads.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Each sample covers half a step on either side, so that one batch joins the next.</summary>
    /// <param name="start">When the first sample was taken.</param>
    public static SortedDictionary<DateOnly, LoadLine> Cut(DateTime start, double[] seconds, double[] loadsKnm)
    {
        var step = seconds.Zip(seconds.Skip(1), (a, b) => b - a).Take(100_000).DefaultIfEmpty().Median();
        InvalidInputException.ThrowIfOutside(seconds.Length, 2, int.MaxValue, "The number of samples");
        InvalidInputException.ThrowIfOutside(step, ShortestStepSeconds, LongestStepSeconds, "The step in seconds");
        InvalidInputException.ThrowIfOutside((seconds[^1] - seconds[0]) / 86_400, 0, 366, "The recording's days");

        // Ticks count from the midnight before the first one, since half a step may lie before the start.
        var firstDay = start.Day().AddDays(-1);
        long Tick(double time) =>
            (long)Math.Round(((start - firstDay.Start()).TotalSeconds + (time - seconds[0])) * LoadLine.TicksASecond);
        var days = new SortedDictionary<long, (List<Stretch> Stretches, List<Turn> Turns)>();
        foreach (var run in seconds.Runs((in before, in after) => after - before <= LongestGapSeconds))
        {
            var from = run.Start.Value;
            var to = run.End.Value;
            var begin = Tick(seconds[from] - step / 2);
            var end = Tick(seconds[to - 1] + step / 2);
            var next = from;
            for (var day = begin / LoadLine.TicksADay; day * LoadLine.TicksADay < end; day++)
            {
                var midnight = day * LoadLine.TicksADay;
                var first = next;
                while (next < to && Tick(seconds[next]) < midnight + LoadLine.TicksADay)
                {
                    next++;
                }

                days.TryAdd(day, ([], []));
                days[day].Stretches.Add(
                    new((int)Math.Max(0, begin - midnight), (int)Math.Min(LoadLine.TicksADay, end - midnight)));
                days[day].Turns.AddRange(LoadLine.TurningPoints(Enumerable.Range(first, next - first)
                    .Select(i => new Turn((int)(Tick(seconds[i]) - midnight), (float)loadsKnm[i]))));
            }
        }

        return new(days.ToDictionary(
            day => firstDay.AddDays((int)day.Key),
            day => new LoadLine(LoadLine.Joined(day.Value.Stretches), [.. day.Value.Turns])));
    }

    public IEnumerable<(DateTime At, double Knm)> Turns() => Days.SelectMany(
        day => day.Value.Turns,
        (day, turn) => (day.Key.Start().AddSeconds((double)turn.Tick / LoadLine.TicksASecond), (double)turn.Knm));

    /// <summary>The equivalent range at 1 Hz, or for a torque its equivalent level.</summary>
    public double EquivalentKnm(double slope)
    {
        if (Kind != LoadKind.Torque)
        {
            var sum = MinerSum.OfSeries([.. Turns().Select(turn => turn.Knm)], slope);
            return MinerSum.EquivalentLoad(sum, slope, Seconds());
        }

        var days = Days.Values.Where(line => line.Turns.Length > 0).Sum(line =>
            Math.Pow(LoadLine.Level(line.Turns, slope), slope) * line.SecondsWithin(new(0, LoadLine.TicksADay)));
        return MinerSum.EquivalentLoad(days, slope, Seconds());
    }

    public double Seconds() => Days.Values.Sum(line => line.SecondsWithin(new(0, LoadLine.TicksADay)));
}
