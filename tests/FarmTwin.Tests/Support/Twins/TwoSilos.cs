using System.Text.Json;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Core.Simulation;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Silo.Sqlite;
using FarmTwin.Silo.Stores;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.TestingHost;

namespace FarmTwin.Tests.Support;

/// <summary>A cluster of two silos on one store, so that every message and exception crosses a wire.</summary>
public class TwoSilos : IAsyncLifetime
{
    private readonly Scratch _scratch = new();
    private SqliteDatabase? _database;
    private InProcessTestCluster _cluster = null!;

    internal SqliteDatabase Database => _database!;

    internal IServiceProvider SiloServices => _cluster.Silos[0].ServiceProvider;

    internal IEnumerable<IServiceProvider> AllSiloServices => _cluster.Silos.Select(silo => silo.ServiceProvider);

    internal IGrainFactory Grains => _cluster.Client;

    public virtual async ValueTask InitializeAsync()
    {
        Prepare(_scratch["twin.db"]);
        _database = new(_scratch["twin.db"]);
        var builder = new InProcessTestClusterBuilder(initialSilosCount: 2);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureSilo((_, silo) => UseStore(silo).ConfigureLogging(log => log.ClearProviders()));
        builder.ConfigureClient(client => client
            .Configure<ClientMessagingOptions>(options => options.ResponseTimeout = TimeSpan.FromMinutes(5))
            .ConfigureServices(services => services.AddFarmTwinSerialization()));
        _cluster = builder.Build();
        await _cluster.DeployAsync();
    }

    public virtual async ValueTask DisposeAsync()
    {
        await (_cluster?.DisposeAsync() ?? default);
        _database?.Dispose();
        _scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static string Json<T>(T document) => JsonSerializer.Serialize(document, ApiJson.Options);

    /// <summary>May put a store at this path before the silos start.</summary>
    internal virtual void Prepare(string database)
    {
    }

    internal virtual ISiloBuilder UseStore(ISiloBuilder silo) => silo.UseTwinStore(new SqliteStore(Database));

    /// <summary>Leaves the store no room, until the action that it returns gives that back.</summary>
    internal virtual Action Fill()
    {
        Database.Configure("PRAGMA max_page_count = 1");
        return () => Database.Configure("PRAGMA max_page_count = 1000000000");
    }

    internal virtual Action MakeReadOnly()
    {
        Database.Configure("PRAGMA query_only = ON");
        return () => Database.Configure("PRAGMA query_only = OFF");
    }

    internal virtual Task CutStateShort(string name, IAddressable grain) => Database.Commit(
        ("UPDATE grain_state SET value = substr(value, 1, 40) WHERE grain = $1 AND name = $2",
            [$"{grain.GetGrainId()}", name]));

    /// <summary>Gives the states that a test has edited their right checksums, as another program would.</summary>
    internal async Task SealAgain(string grainsLike)
    {
        var serializer = new CheckedStateSerializer();
        var states = Database.Query(
            "SELECT grain, json_remove(CAST(value AS TEXT), '$.checksum') FROM grain_state WHERE grain LIKE $1",
            row => (Grain: row.GetString(0), Value: serializer.Serialize(JsonElement.Parse(row.GetString(1)))),
            grainsLike);
        foreach (var (grain, value) in states)
        {
            await Database.Commit(("UPDATE grain_state SET value = $2 WHERE grain = $1", [grain, value.ToArray()]));
        }
    }

    internal IFarmGrain Farm(string name) => Grains.GetGrain<IFarmGrain>(name);

    internal IFarmQueryGrain Queries(string name) => Grains.GetGrain<IFarmQueryGrain>(name);

    internal IIntakeGrain Intake(string name) => Grains.GetGrain<IIntakeGrain>(name);

    /// <summary>As the gateway does it: live records are left to the next reader, and others are awaited.</summary>
    internal async Task<ImportOutcome> Import(
        string farm,
        IEnumerable<KeyValuePair<string, ScadaRecord[]>> records,
        Asset? stated = null,
        Layout? layout = null)
    {
        var outcome = await Commit(farm, records, stated, layout);
        if (!outcome.CanWait)
        {
            await new NamedFarm(farm, Grains).AwaitFold();
        }

        return outcome;
    }

    /// <summary>Returns while the records are still being folded.</summary>
    internal Task<ImportOutcome> Commit(
        string farm,
        IEnumerable<KeyValuePair<string, ScadaRecord[]>> records,
        Asset? stated = null,
        Layout? layout = null)
    {
        var packets = records.Select(turbine => RecordPacket.Pack(RecordBatch.Of(
            "test",
            turbine.Key,
            ScadaLogger.Channels,
            [.. turbine.Value.Select(record => record.ToPart())])));
        return Intake(farm).Import(new([.. packets], layout, stated ?? Samples.TwoMegawatts));
    }

    /// <summary>Every grain forgets what it holds in memory, and must read its state from the store again.</summary>
    internal async Task Restart()
    {
        string[] types = ["intake", "farm", "turbine", "fleet", "study", "study-case", "surface"];
        var ours = (await ActiveGrains()).Where(grain => types.Contains(grain.Type.ToString()));
        await Task.WhenAll(ours.Select(grain => _cluster.DeactivateAsync(grain)));
    }

    internal async Task<IEnumerable<GrainId>> ActiveGrains() =>
        (await Grains.GetGrain<IManagementGrain>(0).GetDetailedGrainStatistics()).Select(grain => grain.GrainId);
}
