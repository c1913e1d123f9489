using FarmTwin.Core.Scada;

namespace FarmTwin.Grains.History;

/// <summary>
/// Writes a turbine's day blocks of format 1 again in today's. Each page is one transaction, and a block shows its own
/// format, so after a crash it simply starts again and passes over what is done.
/// </summary>
internal static class Format1Upgrade
{
    private const int DaysAPage = 366;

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
    }
}
