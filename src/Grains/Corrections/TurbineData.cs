using FarmTwin.Core;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Corrections;

/// <summary>The kinds of data that a turbine keeps by day.</summary>
internal sealed class TurbineData(FarmHistory history)
{
    public DailyData<ScadaPart[]> Records { get; } = new(
        "records",
        history.Records,
        parts => parts.DistinctBy(part => part.Interval).Count(),
        (newer, older) => DayBlock.Merged(older, [(newer, ChannelsOf(newer))]).Parts,
        (parts, _, time) => Array.FindAll(parts, part => !time.Holds(part.Interval)));

    public DailyData<SignalDay> Signals { get; } = new(
        "values of signals",
        history.Signals,
        signals => signals.CountValues(),
        (newer, older) => newer.Over(older),
        (signals, day, time) => signals.Without(day, time))
    {
        IsEmpty = signals => signals.Columns.IsEmpty,
    };

    public IEnumerable<IDailyData> All =>
    [
        Records,
        Signals,
        .. Enum.GetValues<LoadKind>().Select(Loads),
        Listed("faults", history.ClosedFaults, fault => DataTime.FromUnix(fault.DetectedSeconds), fault => fault),
        Listed(
            "vibration recordings", history.Vibration, reading => reading.At, reading => (reading.At, reading.Stage)),
    ];

    public IDailyData Of(Channel channel) => Records with
    {
        What = $"values of {channel.Kebab()}",
        Count = parts => parts.Count(part => part.Readings.Present.Contains(channel)),
        Without = (parts, _, time) =>
            Array.ConvertAll(parts, part => time.Holds(part.Interval) ? Without(part, channel) : part),
        IsEmpty = _ => false,
        IsPart = true,
    };

    public IDailyData Of(string signal) => Signals with
    {
        What = $"values of {signal}",
        Without = (signals, day, time) => signals.Without(day, time, signal),
        IsPart = true,
    };

    private static ChannelSet ChannelsOf(ScadaPart[] parts) =>
        parts.Aggregate(default(ChannelSet), (all, part) => all.Union(part.Readings.Present));

    private static ScadaPart Without(ScadaPart part, Channel channel)
    {
        part.Readings.Remove(channel);
        return channel is Channel.Power or Channel.RotorSpeed or Channel.GeneratorSpeed
            ? part with { Rows = null }
            : part;
    }

    private static DailyData<ImmutableArray<T>> Listed<T>(
        string what, Func<string, Series<ImmutableArray<T>>> of, Func<T, DateTime> timeOf, Func<T, object> keyOf) =>
            new(
        what,
        of,
        list => list.Length,
        (newer, older) => [.. newer.UnionBy(older, keyOf).OrderBy(timeOf)],
        (list, _, time) => list.RemoveAll(one => time.Holds(timeOf(one))));

    private DailyData<LoadLine> Loads(LoadKind kind) => new(
        $"seconds of {kind.Kebab()} loads",
        turbine => history.Loads(turbine, kind),
        line => (long)Math.Ceiling(line.SecondsWithin(new(0, LoadLine.TicksADay))),
        (newer, older) => newer.Over(older),
        (line, day, time) =>
        {
            var (from, to) = time.SecondsOf(day);
            return line.Without(new([new(from * LoadLine.TicksASecond, to * LoadLine.TicksASecond)], []));
        });
}
