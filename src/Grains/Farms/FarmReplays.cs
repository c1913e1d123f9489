using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Farms;

/// <summary>The questions for which a farm reads its history again. Each runs on a thread of its own.</summary>
internal sealed class FarmReplays(FarmHistory history, FarmView farm)
{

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

    public Task<TurbineEvidence> Evidence(string turbineId, DateOnly month) => OwnThread.Run(async () =>
    {
        var model = new FarmFold(farm.Definition, await history.ReadEvents());
        var start = (await history.WatchCheckpoints.ReadLatest(month))?.Value ?? FarmWatch.Initial;
        var page = await FarmDays.Read(history, TurbineIds, month, month.AddMonths(1).AddDays(-1));
        return TurbineEvidence.Replay(model, start, page.Days, turbineId);
    });
}
