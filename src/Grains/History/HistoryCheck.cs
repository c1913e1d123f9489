using FarmTwin.Core.Corrections;

namespace FarmTwin.Grains.History;

/// <summary>Reads every value of a farm's history, and holds it against its checksum.</summary>
internal static class HistoryCheck
{
    public static async Task<(StoreCheck Check, List<(SeriesKey Series, DateOnly Day)> Damaged)> Run(
        FarmHistory history)
    {
        var damaged = new List<(SeriesKey Series, DateOnly Day)>();
        var values = 0L;
        var unsealed = 0L;
        foreach (var key in await history.ListSeries())
        {
            await foreach (var (day, stored) in history.Raw(key.Turbine, key.Name).Scan())
            {
                values++;
                unsealed += Seal.IsAbsent(stored) ? 1 : 0;
                damaged.AddRange(Seal.IsBroken(day, stored) ? [(key, day)] : []);
            }
        }

        return (new(values, unsealed, [.. damaged.Select(one => one.Series.Damaged(one.Day))]), damaged);
    }
}
