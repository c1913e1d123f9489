using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Turbines;

/// <summary>A page of the days that a turbine must fold, with all that their steps read.</summary>
internal sealed record TurbineDays(
    List<DateOnly> Days, RecordHistory Records, Func<DateOnly, LoadDay> Loads, Dictionary<DateOnly, ScadaPart[]> Parts,
    bool IsLast)
{
    // Each is about a tenth of a second of work.
    private const int RecordDaysAPage = 366;
    private const int LoadDaysAPage = 4;

    /// <param name="begun">A day whose morning is known, and which so needs none of the days before it.</param>
    public static async Task<TurbineDays> Read(
        FarmHistory history, string id, TurbineFold model, TurbineTwin twin, DateOnly from, DateOnly? begun)
    {
        var records = history.Records(id).Read(from, most: RecordDaysAPage);
        var loads = Task.WhenAll(
            history.Loads(id, Component.Blade).Read(from, most: LoadDaysAPage),
            history.Loads(id, Component.Tower).Read(from, most: LoadDaysAPage));
        var blocks = await records;
        var blade = (await loads)[0];
        var tower = (await loads)[1];

        // A day is whole only up to where the first full page ends.
        var wholeTo =
            new[] { End(blocks, RecordDaysAPage), End(blade, LoadDaysAPage), End(tower, LoadDaysAPage) }.Min();
        var days = blocks.Select(block => block.Day)
            .Union(blade.Concat(tower).Select(line => line.Day))
            .Union(model.EventDays)
            .Where(day => day >= from && !(day > wholeTo))
            .Order()
            .ToList();
        var earlier = days is [var first, ..] && days[^1] != begun
            ? await history.Records(id).Read(first.AddDays(-model.LookBackDays(twin)), first.AddDays(-1))
            : [];
        return new(
            days,
            new(DayBlock.Records([.. earlier.Concat(blocks).Select(block => block.Value)])),
            day => new(day, new[] { (Component.Blade, Line(blade, day)), (Component.Tower, Line(tower, day)) }
                .Where(line => line.Item2.Stretches.Length > 0)
                .ToImmutableDictionary(line => line.Item1, line => line.Item2)),
            blocks.ToDictionary(),
            IsLast: wholeTo is null);
    }

    private static DateOnly? End<T>(List<(DateOnly Day, T Value)> page, int most) =>
        page.Count == most ? page[^1].Day : null;

    private static LoadLine Line(List<(DateOnly Day, LoadLine Value)> page, DateOnly day) =>
        page.Find(line => line.Day == day).Value ?? LoadLine.Empty;
}
