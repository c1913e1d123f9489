using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;

namespace FarmTwin.Grains.Farms;

/// <summary>
/// What the gateway reads of a farm beside its health, in pieces short enough to let other calls through.
/// </summary>
internal sealed partial class FarmGrain
{
    private const int DaysAPage = 92;

    public Task<Guid> GetStamp() => Task.FromResult(_stamp);

    public Task<FarmSite> GetSite() => Task.FromResult(FarmSite.Of(State.Definition));

    public async Task<uint> GetChannels() =>
        (await Snapshot()).Turbines.Aggregate(0u, (bits, turbine) => bits | turbine.Twin.Totals.Channels.Bits);

    public async Task<byte[]> GetRecords(string turbineId, DateOnly firstDay, DateOnly lastDay)
    {
        State.Definition.RequireTurbine(turbineId);
        var days = await History.Records(turbineId).Read(firstDay, lastDay, DaysAPage);
        return PartCodec.Encode(
            [.. days.SelectMany(day => DayBlock.Records(day.Value), (_, record) => record.ToPart())]);
    }

    public async Task<ImmutableArray<TurbineEvidence>> GetEvidence(string[] turbineIds, DateOnly month)
    {
        await CatchUpFully();
        return TurbineEvidence.Replay(
            new(State.Definition, await GetEvents()),
            (await History.WatchCheckpoints.ReadLatest(month))?.Value ?? FarmWatch.Initial,
            (await FarmDays.Read(History, TurbineIds(), month, month.AddMonths(1).AddDays(-1))).Days,
            turbineIds,
            State.Definition.Settings.Thermal.ThresholdK);
    }
}
