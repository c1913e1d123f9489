using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using Orleans.Concurrency;

namespace FarmTwin.Grains.Intake;

/// <summary>
/// The series go in pages while the farm works on, so a backup holds all that was acknowledged before it began,
/// and may hold later records.
/// </summary>
[GrainType("backup"), StatelessWorker]
internal sealed class BackupGrain(IHistoryStore store) : Grain, IBackupGrain
{
    /// <summary>A day of loads can take megabytes.</summary>
    private const int DaysAPage = 16;

    private string Name => this.GetPrimaryKeyString();

    public async Task<FarmBackup> GetBackup()
    {
        var history = new FarmHistory(store, Name);
        var state = await GrainFactory.GetGrain<IFarmQueryGrain>(Name).GetStateToBackUp();
        var truths = (await history.ListSeries()).Where(key => key.Role() == SeriesRole.Truth);
        return new(state, [.. truths.Select(key => new SeriesPage(key.Turbine, key.Name, [], DateOnly.MinValue))]);
    }

    public async Task<SeriesPage> GetPage(string turbineId, string series, DateOnly firstDay)
    {
        var page = await Page(new(Name, turbineId, series), firstDay, DaysAPage);

        // A farm that was deleted meanwhile has short pages, which must fail the backup and not end it.
        await GrainFactory.GetGrain<IFarmGrain>(Name).GetSettings();
        return page;
    }

    private async Task<SeriesPage> Page(SeriesKey series, DateOnly from, int most)
    {
        var days = (await store.Read(series, from, DateOnly.MaxValue, most)).ToList();
        var isBroken = days.ToLookup(day => Seal.IsBroken(day.Day, day.Value));
        return new(series.Turbine, series.Name, isBroken[false].ToDictionary(), days.WholeTo(most)?.AddDays(1))
        {
            Damaged = [.. isBroken[true].Select(day => series.Damaged(day.Day).Reason)],
        };
    }
}
