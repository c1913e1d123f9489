using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Farms;

/// <summary>The questions for which a farm reads its history again. Each runs on a thread of its own.</summary>
internal sealed class FarmReplays(FarmHistory history, FarmView farm)
{
    /// <summary>Spread over a farm, this many find its free wind.</summary>
    private const int TurbinesForWind = 12;

    private List<string> TurbineIds => [.. farm.Definition.TurbineIds()];

    public Task<RocReport> Roc(ImmutableArray<FaultPeriod> faults) => OwnThread.Run(async () =>
    {
        var replay = new VoteReplay(farm.Definition, await history.ReadEvents(), faults);
        var page = await FarmDays.Read(history, TurbineIds, DateOnly.MinValue);
        replay.Take(page.Days);
        while (!page.IsLast)
        {
            page = await FarmDays.Read(history, TurbineIds, page.Days.Keys.Last().AddDays(1));
            replay.Take(page.Days);
        }

        return replay.Report();
    });

    public Task<ImmutableArray<TurbineEvidence>> Evidence(string[] turbineIds, DateOnly month) =>
        OwnThread.Run(() => ReplayMonth(turbineIds, month));

    public Task<byte[]> FreeWind() => OwnThread.Run(async () =>
    {
        var turbines = farm.Health.Turbines;
        var from = turbines.Max(turbine => (DateTime?)turbine.Last)?.Day().AddYears(-2) ?? default;
        var spread = turbines.Where((_, index) => index % (turbines.Length / (TurbinesForWind + 1) + 1) == 0);
        var histories = await Task.WhenAll(spread.Select(turbine => history.Records(turbine.Id).Read(from)));
        var wind = Weather.FreeWind(histories.SelectMany(days => days).SelectMany(day => DayBlock.Records(day.Value)));
        return PartCodec.Encode([.. wind.Select(record => record.ToPart())]);
    });

    private async Task<ImmutableArray<TurbineEvidence>> ReplayMonth(string[] turbineIds, DateOnly month)
    {
        var model = new FarmFold(farm.Definition, await history.ReadEvents());
        var start = (await history.WatchCheckpoints.ReadLatest(month))?.Value ?? FarmWatch.Initial;
        var page = await FarmDays.Read(history, TurbineIds, month, month.AddMonths(1).AddDays(-1));
        return TurbineEvidence.Replay(model, start, page.Days, turbineIds);
    }
}
