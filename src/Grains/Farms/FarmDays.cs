using FarmTwin.Core.Monitors;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Farms;

/// <summary>A page of a farm's days, each with the summaries of all turbines that have one.</summary>
internal sealed record FarmDays(SortedDictionary<DateOnly, ImmutableDictionary<string, DaySummary>> Days, bool IsLast)
{
    /// <summary>About half a second of work.</summary>
    private const int TurbineDaysAPage = 10_000;

    /// <param name="to">Null for as many days as make a page.</param>
    public static async Task<FarmDays> Read(
        FarmHistory history, IReadOnlyCollection<string> turbines, DateOnly from, DateOnly? to = null)
    {
        var most = to is null ? TurbineDaysAPage / Math.Max(1, turbines.Count) : int.MaxValue;
        var pages = await Task.WhenAll(
            turbines.Select(async id => (id, Days: await history.Summaries(id).Read(from, to, most))));

        var wholeTo = pages.Min(page => page.Days.WholeTo(most));
        var days = pages
            .SelectMany(page => page.Days, (page, entry) => (page.id, entry.Day, entry.Value))
            .Where(entry => wholeTo is null || entry.Day <= wholeTo)
            .GroupBy(entry => entry.Day)
            .ToDictionary(day => day.Key, day => day.ToImmutableDictionary(entry => entry.id, entry => entry.Value));
        return new(new(days), IsLast: wholeTo is null);
    }
}
