using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;

namespace FarmTwin.Grains.History;

/// <summary>
/// Writes a turbine's values of format 1 again in today's. Each page is one transaction, and a value shows its own
/// format, so after a crash it simply starts again and passes over what is done.
/// </summary>
internal static class Format1Upgrade
{
    private const int DaysAPage = 366;
    private const int DaysASealing = 32;

    public static async Task Rewrite(FarmHistory history, string turbine)
    {
        var records = history.Records(turbine);
        var ifOlder = records.DecodedBy(block => Format1Parts.Holds(block) ? Format1Parts.Decode(block) : null);
        DateOnly? from = DateOnly.MinValue;
        while (from is { } first)
        {
            var page = await ifOlder.Read(first, most: DaysAPage);
            var older = page.Where(day => day.Value is not null);
            await history.Write([.. older.Select(day => records.Put(day.Day, [.. day.Value!]))]);
            from = page.WholeTo(DaysAPage)?.AddDays(1);
        }

        SeriesKey[] others =
        [
            history.Events.Key,
            history.ClosedFaults(turbine).Key,
            history.Diagnosis(turbine).Key,
            history.Vibration(turbine).Key,
            .. Enum.GetValues<LoadKind>().Select(kind => history.Loads(turbine, kind).Key),
        ];
        foreach (var series in others.Select(key => history.Raw(key.Turbine, key.Name)))
        {
            await foreach (var days in series.Scan().Where(day => Seal.IsAbsent(day.Stored)).Chunk(DaysASealing))
            {
                await history.Write([.. days.Select(day => series.Put(day.Day, day.Stored))]);
            }
        }
    }
}
