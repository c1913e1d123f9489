using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Life;

/// <summary>A turbine's measured loads of one day.</summary>
/// <param name="Lines">Of the kinds that have any on that day.</param>
internal sealed record LoadDay(DateOnly Day, ImmutableDictionary<LoadKind, LoadLine> Lines)
{
    public bool IsEmpty => Lines.IsEmpty;

    public LoadLine this[LoadKind kind] => Lines.GetValueOrDefault(kind, LoadLine.Empty);

    public static LoadDay None(DateOnly day) => new(day, []);

    /// <summary>The ten-minute intervals that start from one time up to another, as records are picked.</summary>
    public Stretch Window(DateTime from, DateTime to)
    {
        int NextBoundary(DateTime time) =>
            LoadLine.TickOf(
                ScadaRecord.IntervalHolding(time + ScadaRecord.Duration - TimeSpan.FromTicks(1)) - Day.Start());
        return new(NextBoundary(from), NextBoundary(to));
    }

    public DateTime? IntervalOf(int? tick) =>
        tick is { } given ? ScadaRecord.IntervalHolding(Day.Start().AddSeconds(given / LoadLine.TicksASecond)) : null;

    /// <summary>For each mode, the share of a record's time that is left to the estimate.</summary>
    public Wear UncoveredShare(in ScadaRecord record) =>
        IsEmpty ? Wear.Ones : UncoveredShare(Window(record.Start, record.End));

    private Wear UncoveredShare(Stretch window) => Wear.Each(mode =>
        mode.Gauge is { } kind ? 1 - this[kind].SecondsWithin(window) / ScadaRecord.Seconds : 1);
}
