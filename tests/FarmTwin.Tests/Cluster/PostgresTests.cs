using System.Net;
using FarmTwin.Core;
using FarmTwin.Hosting;
using FarmTwin.Silo.Postgres;
using FarmTwin.Silo.Redis;
using FarmTwin.Tests.Promises;
using Npgsql;

namespace FarmTwin.Tests.Cluster;

[Collection<NeedsRedis>]
public sealed class PostgresTests : IAsyncLifetime
{
    private readonly LocalPostgres _postgres = new();

    public async ValueTask InitializeAsync() =>
        await (LocalPostgres.IsPossible ? _postgres.Start() : Task.CompletedTask);

    public ValueTask DisposeAsync() => _postgres.DisposeAsync();

    [Fact]
    public async Task Migrations_run_once_and_whole_and_newer_tables_are_refused()
    {
        Assert.SkipUnless(LocalPostgres.IsPossible, LocalPostgres.Lacking);
        await using var source = NpgsqlDataSource.Create(_postgres.Connection);
        var later = PostgresSchema.Migrations.Add("ALTER TABLE farmtwin.twins ADD COLUMN more text");

        await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => PostgresSchema.Migrate(source, PostgresSchema.Migrations)));
        var id = await PostgresSchema.IdOf(source, "twin");
        await Assert.ThrowsAsync<PostgresException>(() => PostgresSchema.Migrate(source, later.Add("nonsense")));
        await PostgresSchema.Migrate(source, PostgresSchema.Migrations);
        await PostgresSchema.Migrate(source, later);

        Assert.Equal(id, await PostgresSchema.IdOf(source, "twin"));
        var refusal =
            await Assert.ThrowsAsync<InvalidInputException>(
                () => PostgresSchema.Migrate(source, PostgresSchema.Migrations));
        Assert.Contains("needs a newer FarmTwin", refusal.Message);
    }

    [Fact]
    public async Task A_released_Redis_is_moved_whole_and_an_import_then_outlasts_the_death_of_PostgreSQL()
    {
        Assert.SkipUnless(LocalPostgres.IsPossible, LocalPostgres.Lacking);
        using var scratch = new Scratch();
        await using var cluster = new LocalCluster("--appendonly", "no");
        ReleasedStoreTests.Unpack("format-1.rdb.gz", Path.Combine(cluster.RedisFolder, "dump.rdb"));
        await cluster.StartRedis();
        var settings = new ClusterSettings { Redis = cluster.Connection };
        Task<CommandResult> Move() =>
            CommandResult.Of("move-history", "--redis", cluster.Connection, "--postgres", _postgres.Connection);

        Assert.Contains("still in Redis", await Refusal(settings with { Postgres = _postgres.Connection }));
        using (await new HistoryPlace(await Hosting.Cluster.Connect(settings)).OpenStore())
        {
            (await Move()).WasRefused("Stop them first");
        }

        await cluster.Redis.Until(async () => (await Move()).Status == 0);
        Assert.Contains("moved: 0", (await Move()).Succeeded().Output);
        Assert.Contains("is in PostgreSQL", await Refusal(settings));
        await _postgres.Execute("CREATE DATABASE other");
        Assert.Contains(
            "another", await Refusal(settings with { Postgres = $"{_postgres.Connection};Database=other" }));

        cluster.Settings["FarmTwin__Postgres"] = _postgres.Connection;
        var gateway = cluster.NewGateway();
        await Task.WhenAll(cluster.Start(cluster.NewSilo()), cluster.Start(gateway));
        var twin = new FullTwin("--server", $"{cluster[gateway]}");
        await twin.AssertWhole(scratch);

        var traffic = new Traffic(cluster.Http, cluster[gateway]);
        await traffic.Import(async () =>
        {
            await _postgres.Kill();
            Assert.Equal(HttpStatusCode.ServiceUnavailable, await cluster.Readiness(gateway));
            await _postgres.Start();
        });

        Assert.Empty(traffic.Failures);
        await using var embedded = await RunningTwin.Start(new());
        await new Traffic(embedded.Http, embedded.Address).ImportLike(traffic);
        Assert.Equal(
            (await embedded.Run("health", "a", "--json")).Succeeded().Output,
            (await twin.Run("health", "a", "--json")).Output);
        (await twin.Run("verify")).Succeeded();
        await using var redis = await cluster.ConnectToRedis();
        Assert.Empty(await new RedisHistoryStore(redis.GetDatabase(), settings.Name).ListFarms());
    }

    private static async Task<string> Refusal(ClusterSettings settings)
    {
        using var cluster = await Hosting.Cluster.Connect(settings);
        return (await Assert.ThrowsAsync<InvalidInputException>(new HistoryPlace(cluster).OpenStore)).Message;
    }
}
