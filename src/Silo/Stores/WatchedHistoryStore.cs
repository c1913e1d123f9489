using FarmTwin.Grains.History;

namespace FarmTwin.Silo.Stores;

internal sealed class WatchedHistoryStore(IHistoryStore store, StoreWatch watch) : IHistoryStore
{
    public Task<IReadOnlyList<(DateOnly Day, byte[] Value)>> Read(
        SeriesKey series, DateOnly from, DateOnly to, int most) =>
        watch.Over("read-history", () => store.Read(series, from, to, most));

    public Task<(DateOnly Day, byte[] Value)?> ReadLatest(SeriesKey series, DateOnly onOrBefore) =>
        watch.Over("read-history", () => store.ReadLatest(series, onOrBefore));

    public Task<IReadOnlyList<SeriesKey>> List(string farm) => watch.Over("read-history", () => store.List(farm));

    public Task Write(IReadOnlyList<HistoryChange> changes) => watch.Over("write-history", () => store.Write(changes));

    public Task DeleteFarm(string farm) => watch.Over("write-history", () => store.DeleteFarm(farm));

    public Task ReplaceFarm(string farm, string by) => watch.Over("write-history", () => store.ReplaceFarm(farm, by));

    public Task<IReadOnlyList<string>> CheckItself() => watch.Over("read-history", store.CheckItself);
}
