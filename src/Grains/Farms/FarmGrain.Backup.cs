using FarmTwin.Core;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Farms;

/// <summary>
/// A farm's backup. The long series go in pages between other calls, so it holds all that was acknowledged before it
/// began, and may hold later records.
/// </summary>
internal sealed partial class FarmGrain : IFarmBackupGrain
{
    /// <summary>A day of loads can take megabytes.</summary>
    private const int DaysABackupPage = 16;

    public async Task<FarmBackup> GetBackup()
    {
        var ids = TurbineIds();
        var whole = await Task.WhenAll(History.ShortTruths(ids).Select(key => Page(key, default, int.MaxValue)));
        var toCome = History.LongTruths(ids)
            .Select(key => new SeriesPage(key.Turbine, key.Name, [], DateOnly.MinValue));
        return new(Stored<FarmGrainState>.Text(State.Unfolded()), [.. whole, .. toCome]);
    }

    public Task<SeriesPage> GetPage(string turbineId, string series, DateOnly firstDay)
    {
        State.Definition.RequireTurbine(turbineId);
        return Page(new(Name, turbineId, series), firstDay, DaysABackupPage);
    }

    public async Task BeginRestore()
    {
        await EraseIfThere();
        await Save(new() { IsBeingRestored = true });
    }

    public Task RestorePage(SeriesPage page) => storage.State.Open() is { IsBeingRestored: true }
        ? History.Write([.. page.Days.Select(day =>
            new HistoryChange.Put(new(Name, page.Turbine, page.Series), day.Key, day.Value))])
        : throw new InvalidInputException($"Farm '{Name}' was deleted or made anew during its restore.");

    public async Task EndRestore(string state)
    {
        if (storage.State.Open() is not { IsBeingRestored: true })
        {
            // Either this call is a repeat, or the farm has gone.
            _ = State;
            return;
        }

        var restored = Stored<FarmGrainState>.Parse(state);
        await SetReferences(restored.AppliedDispatch?.Turbines ?? []);
        await Save(restored.UnderCurrentModels());
    }

    private async Task<SeriesPage> Page(SeriesKey series, DateOnly from, int most)
    {
        var days = await store.Read(series, from, DateOnly.MaxValue, most);
        return new(
            series.Turbine, series.Name, days.ToDictionary(), days.Count == most ? days[^1].Day.AddDays(1) : null);
    }
}
