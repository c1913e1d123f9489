using System.Net;

namespace FarmTwin.Tests.Cluster;

/// <summary>Whatever is done to the processes, the twin ends as an undisturbed embedded one does.</summary>
[Collection<NeedsRedis>]
public sealed class FailoverTests : IAsyncLifetime
{
    private static string? _undisturbedStudy;

    private readonly LocalCluster _cluster = new();
    private Traffic _traffic = null!;

    public async ValueTask InitializeAsync()
    {
        await _cluster.Start(silos: 2);
        _traffic = new(_cluster.Http, _cluster[_cluster.Gateway]);
    }

    public ValueTask DisposeAsync() => _cluster.DisposeAsync();

    [RedisFact]
    public async Task A_killed_silo_fails_no_request()
    {
        await _traffic.Import(_cluster.Silos[0].Kill);
        await _cluster.Start(_cluster.Silos[0]);
        var study = await _traffic.RunStudy(_cluster.Silos[1].Kill);

        Assert.Empty(_traffic.Failures);
        await AssertLikeEmbedded(study);
    }

    [RedisFact]
    public async Task A_killed_gateway_loses_nothing_that_it_acknowledged()
    {
        async Task Restart()
        {
            await _cluster.Gateway.Kill();
            await _cluster.Start(_cluster.Gateway);
        }

        await _traffic.Import(Restart);
        var study = await _traffic.RunStudy(Restart);

        Assert.NotEmpty(_traffic.Failures);
        await AssertLikeEmbedded(study);
    }

    [RedisFact]
    public async Task A_killed_Redis_shows_in_readiness_and_loses_nothing()
    {
        async Task Restart()
        {
            await _cluster.Redis.Kill();
            Assert.Equal(HttpStatusCode.ServiceUnavailable, await _cluster.Readiness(_cluster.Gateway));
            Assert.Equal(HttpStatusCode.ServiceUnavailable, await _cluster.Readiness(_cluster.Silos[0]));
            await _cluster.StartRedis();
        }

        await _traffic.Import(Restart);
        var study = await _traffic.RunStudy(Restart);

        Assert.Empty(_traffic.Failures);
        await AssertLikeEmbedded(study);
    }

    [RedisFact]
    public async Task An_added_silo_takes_work_and_a_rolling_restart_fails_no_request()
    {
        await _traffic.Import(async () =>
        {
            var added = _cluster.NewSilo();
            await _cluster.Start(added);

            // A join places each grain anew once, at random, so these few can all miss the new silo.
            for (var joins = 1; !await WritesHistorySoon(added); joins++)
            {
                Assert.True(joins < 6, "The added silo got no work in six joins.");
                Assert.Equal(0, await added.Stop());
                await _cluster.Start(added);
            }

            foreach (var silo in _cluster.Silos)
            {
                Assert.Equal(0, await silo.Stop());
                await _cluster.Start(silo);
            }
        });

        Assert.Empty(_traffic.Failures);
        await AssertLikeEmbedded(study: null);
    }

    private async Task<bool> WritesHistorySoon(Node silo)
    {
        for (var poll = 0; poll < 100; poll++)
        {
            var metrics = await _cluster.Http.GetStringAsync(_cluster[silo, "metrics"]);
            if (metrics.Contains("operation=\"write-history\"", StringComparison.Ordinal))
            {
                return true;
            }

            await Task.Delay(200);
        }

        return false;
    }

    private async Task AssertLikeEmbedded(string? study)
    {
        await using var twin = await RunningTwin.Start(new());
        var undisturbed = new Traffic(twin.Http, twin.Address);
        await undisturbed.ImportLike(_traffic);

        Assert.Contains("generator-thermal", await undisturbed.Health());
        Assert.Equal(await undisturbed.Health(), await _traffic.Health());
        if (study is not null)
        {
            Assert.Equal(_undisturbedStudy ??= await undisturbed.RunStudy(() => Task.CompletedTask), study);
        }
    }
}
