using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Turbines;

/// <summary>A page of the days that a turbine must fold, with all that their steps read.</summary>
/// <param name="Parts">What each day's records were made from.</param>
/// <param name="IsLast">Whether it reaches the end of the turbine's history.</param>
internal sealed record TurbineDays(
    List<DateOnly> Days,
    TurbineRecords Records,
    Dictionary<DateOnly, ScadaPart[]> Parts,
    ILookup<DateOnly, KeyValuePair<LoadKind, LoadLine>> Loads,
    bool IsLast)
{
    // Each is about a tenth of a second of work.
    private const int RecordDaysAPage = 366;
    private const int LoadDaysAPage = 4;

    /// <param name="begun">A day whose start is known, and which so needs none of the days before it.</param>
    public static async Task<TurbineDays> Read(
        FarmHistory history, string id, TurbineFold model, TurbineTwin twin, DateOnly from, DateOnly? begun)
    {
        var readingRecords = history.Records(id).Read(from, most: RecordDaysAPage);
        var loads = await Task.WhenAll(Enum.GetValues<LoadKind>().Select(async kind =>
            (Kind: kind, Days: await history.Loads(id, kind).Read(from, most: LoadDaysAPage))));
        var blocks = await readingRecords;

        var wholeTo =
            loads.Select(page => page.Days.WholeTo(LoadDaysAPage)).Append(blocks.WholeTo(RecordDaysAPage)).Min();
        var lines = loads
            .SelectMany(page => page.Days, (page, day) => (day.Day, Line: KeyValuePair.Create(page.Kind, day.Value)))
            .ToLookup(one => one.Day, one => one.Line);
        var days = blocks.Select(block => block.Day)
            .Union(lines.Select(day => day.Key))
            .Union(model.EventDays)
            .Where(day => from <= day && (wholeTo is null || day <= wholeTo))
            .Order()
            .ToList();

        var lookBackDays = days is [] || days[^1] == begun ? 0 : model.LookBackDays(twin);
        var records = await WithThePast(history, id, days, blocks, lookBackDays, model.Brief);
        return new(days, records, blocks.ToDictionary(), lines, IsLast: wholeTo is null);
    }

    public LoadDay LoadsOn(DateOnly day) => new(day, Loads[day].ToImmutableDictionary());

    private static async Task<TurbineRecords> WithThePast(
        FarmHistory history,
        string id,
        List<DateOnly> days,
        List<(DateOnly Day, ScadaPart[] Value)> blocks,
        int lookBackDays,
        TurbineBrief brief)
    {
        if (days is [])
        {
            return new(new([]), brief.Settings, brief.Asset.RatedPowerKw);
        }

        var earliest = days[0].AddDays(-lookBackDays);
        var past = lookBackDays > 0
            ? await history.Records(id, TurbineMonitors.ChannelsOfThePast).Read(earliest, days[0].AddDays(-1))
            : [];
        var signals = await history.Signals(id, signal => TurbineMonitors.Read(signal, brief.Thermometers))
            .Read(days[0], days[^1]);
        var records = DayBlock.Records([.. past.Concat(blocks).Select(block => block.Value)]);
        var log = await StoredLog.Read(history, id, brief.Codes, earliest.AddDays(-1), days[^1]);
        return new(new(records), brief.Settings, brief.Asset.RatedPowerKw, signals.ToDictionary()) { Log = log };
    }
}
