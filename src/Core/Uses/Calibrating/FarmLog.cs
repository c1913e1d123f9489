using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Calibrating;

/// <summary>A farm's records on some days, side by side. A slot is one ten-minute interval of those days.</summary>
internal sealed record FarmLog(IReadOnlyList<DateOnly> Days, ImmutableArray<TurbineLog> Turbines)
{
    /// <summary>Two years hold each season twice, and older records say less of the farm as it is.</summary>
    public const int LongestDays = 731;

    /// <summary>About 60 MB. A larger farm is calibrated on days that are spread evenly over its time.</summary>
    private const int MostTurbineDays = 20_000;

    private const int LeastDays = 20;

    public int Slots => Days.Count * ScadaRecord.PerDay;

    public static FarmLog Of(IReadOnlyList<DateOnly> days, IReadOnlyDictionary<string, ScadaRecord[]> records) =>
        new(days, [.. records.Keys.Order(StringComparer.Ordinal).Select(id => new TurbineLog(id, days, records[id]))]);

    /// <summary>The days from one up to another, or the last two years of them.</summary>
    public static List<DateOnly> DaysBetween(DateOnly first, DateOnly until) =>
    [
        .. Enumerable.Range(1, Math.Clamp(until.DayNumber - first.DayNumber, 0, LongestDays))
            .Select(back => until.AddDays(-back))
            .Reverse(),
    ];

    /// <summary>As many of these days as a farm of this size can take.</summary>
    public static List<DateOnly> Thinned(IEnumerable<DateOnly> days, int turbines)
    {
        var all = days.ToList();
        var count = Math.Min(all.Count, Math.Max(LeastDays, MostTurbineDays / Math.Max(1, turbines)));
        return [.. Enumerable.Range(0, count).Select(index => all[(int)((index + 0.5) * all.Count / count)])];
    }

    public DateTime StartOf(int slot) =>
        Days[slot / ScadaRecord.PerDay].Start() + slot % ScadaRecord.PerDay * ScadaRecord.Duration;

    /// <summary>The days' worth of intervals in which some turbine has both a wind and a power.</summary>
    public double RecordedDays()
    {
        bool IsRecorded(int slot) => Turbines.Any(one => float.IsFinite(one.WindsMs[slot] + one.PowersKw[slot]));
        return (double)Enumerable.Range(0, Slots).Count(IsRecorded) / ScadaRecord.PerDay;
    }
}
