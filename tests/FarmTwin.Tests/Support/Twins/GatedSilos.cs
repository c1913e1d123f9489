using FarmTwin.Core;
using FarmTwin.Grains.History;
using FarmTwin.Silo.Sqlite;
using FarmTwin.Silo.Stores;
using Orleans.Storage;

namespace FarmTwin.Tests.Support;

/// <summary>Two silos whose writes to the history a test can hold up or break, at a point of its choice.</summary>
public class GatedSilos : TwoSilos
{
    /// <summary>Is awaited before each write.</summary>
    internal Func<IReadOnlyList<HistoryChange>, Task> BeforeWrite { get; set; } = _ => Task.CompletedTask;

    /// <summary>Is called once a write has been made.</summary>
    internal Action<IReadOnlyList<HistoryChange>> AfterWrite { get; set; } = _ => { };

    /// <summary>Holds every write to this series of a farm until the gate is disposed.</summary>
    /// <param name="onlyAfter">Writes pass until there has been one to this other series.</param>
    internal Gate Hold(string farm, string series, string? onlyAfter = null)
    {
        var gate = new Gate();
        var isArmed = onlyAfter is null;
        BeforeWrite = changes =>
        {
            var written = changes.Where(change => change.Series.Farm == farm).Select(one => one.Series.Name).ToList();
            isArmed = isArmed || written.Contains(onlyAfter!);
            return isArmed && written.Contains(series) ? gate.Pass() : Task.CompletedTask;
        };
        return gate;
    }

    internal override ISiloBuilder UseStore(ISiloBuilder silo) =>
        silo.UseTwinStore(new GatedStore(new SqliteStore(Database), this));

    internal sealed class Gate : IDisposable
    {
        private readonly TaskCompletionSource _reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly TaskCompletionSource _open = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Reached => _reached.Task;

        public Task Pass()
        {
            _reached.TrySetResult();
            return _open.Task;
        }

        public void Dispose() => _open.TrySetResult();
    }

    private sealed class GatedStore(SqliteStore store, GatedSilos silos) : IStoreProvider, IHistoryStore
    {
        public IHistoryStore History => this;

        public void UseMembership(ISiloBuilder silo) => store.UseMembership(silo);

        public void UseReminders(ISiloBuilder silo) => store.UseReminders(silo);

        public Func<IServiceProvider, IGrainStorage> UseGrainState(ISiloBuilder silo) => store.UseGrainState(silo);

        public StoreException? Explain(Exception failure) => store.Explain(failure);

        public void Dispose() => store.Dispose();

        public Task<IReadOnlyList<(DateOnly Day, byte[] Value)>> Read(
            SeriesKey series, DateOnly from, DateOnly to, int most) => store.History.Read(series, from, to, most);

        public Task<(DateOnly Day, byte[] Value)?> ReadLatest(SeriesKey series, DateOnly onOrBefore) =>
            store.History.ReadLatest(series, onOrBefore);

        public async Task Write(IReadOnlyList<HistoryChange> changes)
        {
            await silos.BeforeWrite(changes);
            await store.History.Write(changes);
            silos.AfterWrite(changes);
        }

        public Task<IReadOnlyList<SeriesKey>> List(string farm) => store.History.List(farm);

        public Task DeleteFarm(string farm) => store.History.DeleteFarm(farm);

        public async Task ReplaceFarm(string farm, string by)
        {
            await silos.BeforeWrite([]);
            await store.History.ReplaceFarm(farm, by);
            silos.AfterWrite([]);
        }

        public Task<IReadOnlyList<string>> CheckItself() => store.History.CheckItself();
    }
}
