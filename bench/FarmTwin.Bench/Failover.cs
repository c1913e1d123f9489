using System.Diagnostics;
using FarmTwin.Tests.Support;

namespace FarmTwin.Bench;

/// <summary>
/// The longest that a client of two silos waits for a good answer, when a process is killed under it.
/// </summary>
internal static class Failover
{
    public static async Task Run()
    {
        await Measure("Nothing", _ => Task.CompletedTask);
        await Measure("A silo killed", cluster => cluster.Silos[0].Kill());
        await Measure("The gateway killed and started again", async cluster =>
        {
            await cluster.Gateway.Kill();
            await cluster.Start(cluster.Gateway);
        });
        await Measure("Redis killed and started again", async cluster =>
        {
            await cluster.Redis.Kill();
            await cluster.StartRedis();
        });
        await Measure("A silo stopped", cluster => cluster.Silos[0].Stop());
    }

    /// <summary>A frozen process keeps its connections open, so nothing tells the others but its silence.</summary>
    public static async Task RunFrozen()
    {
        await Measure("A silo frozen", cluster => cluster.Silos[0].Freeze());

        await using var cluster = new LocalCluster();
        await cluster.Start(silos: 1);
        await cluster.Redis.Freeze();
        var clock = Stopwatch.StartNew();
        using var records = new StringContent("time,turbine,ws,p\n2024-01-01,T1,8,900");
        var answer = await cluster.Http.PostAsync(cluster[cluster.Gateway, "api/v1/farms/a/scada"], records);
        Console.WriteLine($"Redis frozen: {(int)answer.StatusCode} after {clock.Elapsed.TotalSeconds:F1} s");
    }

    private static async Task Measure(string what, Func<LocalCluster, Task> disturb)
    {
        foreach (var during in new[] { "an import", "a study" })
        {
            await using var cluster = new LocalCluster();
            await cluster.Start(silos: 2);
            Traffic Client() => new(cluster.Http, cluster[cluster.Gateway]);

            // The first calls compile the code, which is not the failure's doing.
            await Client().Import(() => Task.CompletedTask);
            await cluster.Http.DeleteAsync(cluster[cluster.Gateway, "api/v1/farms/a"]);
            var traffic = Client();
            await (during == "a study"
                ? traffic.RunStudy(() => disturb(cluster))
                : traffic.Import(() => disturb(cluster)));
            Console.WriteLine($"{what} during {during}: {traffic.LongestWait.TotalSeconds:F1} s, "
                + $"{traffic.Failures.Count} failed requests");
        }
    }
}
