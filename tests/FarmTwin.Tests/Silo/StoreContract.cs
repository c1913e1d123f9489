using FarmTwin.Core;
using FarmTwin.Grains.History;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Providers;
using Orleans.Storage;
using static FarmTwin.Tests.Support.Samples;

namespace FarmTwin.Tests.Silo;

public sealed class SqliteContract(TwoSilos cluster) : StoreContract(cluster), IClassFixture<TwoSilos>;

public sealed class RedisContract : StoreContract, IClassFixture<TwoSilosOnRedis>
{
    public RedisContract(TwoSilosOnRedis cluster)
        : base(cluster) => Assert.SkipUnless(LocalCluster.IsPossible, NeedsRedis.Reason);
}

public sealed class PostgresContract : StoreContract, IClassFixture<TwoSilosOnPostgres>
{
    public PostgresContract(TwoSilosOnPostgres cluster)
        : base(cluster) => Assert.SkipUnless(LocalPostgres.IsPossible, LocalPostgres.Lacking);
}

/// <summary>What the grains count on from any store.</summary>
public abstract class StoreContract(TwoSilos cluster)
{
    private IHistoryStore History => cluster.SiloServices.GetRequiredService<IHistoryStore>();

    [Fact]
    public async Task A_series_reads_as_a_sorted_dictionary_with_the_same_changes_does()
    {
        var random = new Random(1);
        var series = new SeriesKey("model", "T1", "s");
        var model = new SortedDictionary<DateOnly, byte[]>();
        DateOnly AnyDay() => random.Next(22) switch
        {
            20 => DateOnly.MaxValue,
            var number => DateOnly.FromDayNumber(number * 40_000),
        };
        HistoryChange AnyChange() => random.Next(12) switch
        {
            0 => new HistoryChange.Truncate(series, AnyDay()),
            1 => new HistoryChange.Remove(series, AnyDay()),
            _ => new HistoryChange.Put(series, AnyDay(), random.GetItems<byte>([0, 13, 255], random.Next(3))),
        };

        for (var round = 0; round < 200; round++)
        {
            var changes = Enumerable.Range(0, random.Next(5)).Select(_ => AnyChange()).ToList();
            await History.Write(changes);
            changes.ForEach(change => Apply(model, change));

            var from = AnyDay();
            var to = AnyDay();
            var most = random.Next(1, 9);
            var days = model.Select(entry => (Day: entry.Key, entry.Value)).Where(entry => entry.Day <= to).ToList();
            Assert.Equal(
                days.Where(entry => entry.Day >= from).Take(most).Select(Text),
                (await History.Read(series, from, to, most)).Select(Text));
            Assert.Equal(
                days.Select(Text).LastOrDefault(),
                await History.ReadLatest(series, to) is { } last ? Text(last) : null);
        }
    }

    [Fact]
    public async Task Deleting_a_farm_leaves_those_with_like_names()
    {
        SeriesKey[] series = [new("a", "b/c", "s"), new("a/b", "c", "s"), new("a*", "", "s"), new("A", "b/c", "s")];
        await History.Write([.. series.Select((key, index) => new HistoryChange.Put(key, default, [(byte)index]))]);

        await History.DeleteFarm("a");

        var left = await Task.WhenAll(series.Select(key => History.ReadLatest(key, default)));
        Assert.Equal([null, 1, 2, 3], left.Select(entry => (int?)entry?.Value[0]));
        Assert.Empty(await History.List("a"));
        Assert.Equal([series[2]], await History.List("a*"));
    }

    [Fact]
    public async Task State_is_kept_until_cleared_and_a_stale_writer_is_refused()
    {
        var storage = cluster.SiloServices
            .GetRequiredKeyedService<IGrainStorage>(ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME);
        var grain = GrainId.Create("test", "é/1");
        async Task<GrainState<Stored<double>>> Read()
        {
            var state = new GrainState<Stored<double>>(new());
            await storage.ReadStateAsync("s", grain, state);
            return state;
        }

        var first = await Read();
        var second = await Read();
        first.State = new() { Value = double.PositiveInfinity };
        await storage.WriteStateAsync("s", grain, first);

        await Assert.ThrowsAsync<InconsistentStateException>(() => storage.WriteStateAsync("s", grain, second));
        Assert.Equal(double.PositiveInfinity, (await Read()).State!.Value);
        await storage.ClearStateAsync("s", grain, first);
        Assert.False((await Read()).RecordExists);
    }

    [Theory]
    [InlineData(true, "full")]
    [InlineData(false, "lost nothing")]
    public async Task A_full_or_read_only_store_says_so_and_stays_whole(bool isFull, string cause)
    {
        var name = $"refusing-{isFull}";
        var records = Farm(60, Healthy, Healthy);
        await cluster.Import(name, records.ToDictionary(turbine => turbine.Key, turbine => turbine.Value[..200]));
        var before = TwoSilos.Json(await cluster.Farm(name).GetHealth());

        var mend = isFull ? cluster.Fill() : cluster.MakeReadOnly();
        var refusal = (await Record.ExceptionAsync(() => cluster.Import(name, records)))?.GetBaseException();
        mend();
        await cluster.Restart();

        Assert.Contains(cause, Assert.IsType<StoreException>(refusal).Message);
        Assert.Equal(before, TwoSilos.Json(await cluster.Farm(name).GetHealth()));
        await cluster.Import(name, records);
        Assert.Equal(
            TwoSilos.Json(InMemoryFarm.Health(records) with { Farm = name }),
            TwoSilos.Json(await cluster.Farm(name).GetHealth()));
    }

    private static string Text((DateOnly Day, byte[] Value) entry) => $"{entry.Day} {Convert.ToHexString(entry.Value)}";

    private static void Apply(SortedDictionary<DateOnly, byte[]> model, HistoryChange change)
    {
        var gone = model.Keys.Where(day => change is HistoryChange.Truncate ? day >= change.Day : day == change.Day);
        gone.ToList().ForEach(day => model.Remove(day));
        if (change is HistoryChange.Put put)
        {
            model[put.Day] = put.Value;
        }
    }
}
