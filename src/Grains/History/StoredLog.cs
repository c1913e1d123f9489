using FarmTwin.Core.Scada;
using FarmTwin.Core.Status;

namespace FarmTwin.Grains.History;

/// <summary>
/// Reads a turbine's logged stops and curtailments, and finds the ends of those that the log leaves open.
/// </summary>
internal static class StoredLog
{
    private const int DaysARead = 8;

    /// <summary>The changes that leave a series with these rows, in place of those that were read from it.</summary>
    public static IEnumerable<HistoryChange> Rewritten(
        Series<ImmutableArray<StatusEntry>> series,
        List<(DateOnly Day, ImmutableArray<StatusEntry> Value)> stored,
        IEnumerable<StatusEntry> entries)
    {
        var before = stored.ToDictionary();
        var after = entries.ToLookup(entry => entry.LastDay());
        return from day in before.Keys.Union(after.Select(day => day.Key))
               where !after[day].SequenceEqual(before.GetValueOrDefault(day, []))
               select after.Contains(day) ? series.Put(day, [.. after[day]]) : series.Remove(day);
    }

    /// <summary>All that touch these days, both included.</summary>
    /// <param name="recordsEnd">No open row goes on beyond this.</param>
    public static async Task<LoggedTime> Read(
        FarmHistory history, string id, CodeTable codes, DateOnly from, DateOnly to, DateTime? recordsEnd = null)
    {
        var spans = new List<LoggedSpan>();
        var powers = new Dictionary<DateOnly, List<(DateOnly Day, ScadaPart[] Value)>>();
        foreach (var entry in (await history.Stops(id).Read(from)).SelectMany(day => day.Value))
        {
            if (entry.Start.Day() <= to && entry.CategoryBy(codes) is { } category)
            {
                var end = entry.End ?? new[] { recordsEnd, await OpenEnd(entry.Start, category) }.Min()!.Value;
                spans.Add(new(entry.Start, end, category, entry));
            }
        }

        return spans is [] ? LoggedTime.None : new(spans);

        async Task<DateTime> OpenEnd(DateTime start, StopCategory category)
        {
            if (category == StopCategory.PartialPerformance)
            {
                return start + StatusEntry.LongestOpenCurtailment;
            }

            // The record in which it stops, and the one after, may still hold some power.
            var earliest = start + ScadaRecord.Duration;
            var latest = start + StatusEntry.LongestOpenStop;
            for (DateOnly? day = start.Day(); day <= latest.Day();)
            {
                if (!powers.TryGetValue(day.Value, out var page))
                {
                    page = powers[day.Value] =
                        await history.Records(id, ChannelSet.Of(Channel.Power)).Read(day.Value, most: DaysARead);
                }

                var producing = page.SelectMany(block => block.Value)
                    .Where(part => part.Start >= earliest && part.Readings.PowerKw > 0);
                if (producing.Min(part => (DateTime?)part.Start) is { } back)
                {
                    return back < latest ? back : latest;
                }

                day = page.WholeTo(DaysARead)?.AddDays(1);
            }

            return latest;
        }
    }
}
