using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Life;

/// <summary>A turbine's measured loads of one day.</summary>
internal sealed record LoadDay(DateOnly Day, LoadLine Blade, LoadLine Tower)
{
    public bool IsEmpty => Blade.Stretches.Length + Tower.Stretches.Length == 0;

    public static LoadDay None(DateOnly day) => new(day, LoadLine.Empty, LoadLine.Empty);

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

    public Wear UncoveredShare(in ScadaRecord record)
    {
        if (IsEmpty)
        {
            return Wear.Ones;
        }

        var window = Window(record.Start, record.End);
        var blade = 1 - Blade.SecondsWithin(window) / ScadaRecord.Seconds;
        return new(blade, blade, 1 - Tower.SecondsWithin(window) / ScadaRecord.Seconds);
    }
}
