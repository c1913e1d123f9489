using System.Diagnostics;
using System.Text.Json;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Tests.Support;

namespace FarmTwin.Bench;

/// <summary>
/// A cluster under live records. In each round every farm posts one for each of its turbines, and is answered once they
/// are stored, and the days before them folded. Redis, the silo, the gateway and this client share the machine.
/// </summary>
internal static class FleetLoad
{
    private const int TurbinesAFarm = 100;

    /// <summary>Enough history for both monitors to be at work.</summary>
    private const int MonitoredDays = 31;

    private const int Rounds = 10;

    private static readonly ParallelOptions Clients = new() { MaxDegreeOfParallelism = 4 };

    private static readonly List<ScadaRecord[]> Kinds =
        [.. DemoFarm.Scada(seed: 1).Select(turbine => turbine.Records.ToArray())];

    public static async Task Run(int farms)
    {
        await Run(farms, days: 1);
        await Run(farms, MonitoredDays);
    }

    /// <param name="days">Of history, which goes on to noon of the next.</param>
    private static async Task Run(int farms, int days)
    {
        await using var cluster = new LocalCluster();
        await cluster.Start(silos: 1);
        var turbines = farms * TurbinesAFarm;
        var midnight = (days + 1) * ScadaRecord.PerDay;
        var noon = midnight - ScadaRecord.PerDay / 2;
        async Task<double> Round(Range records)
        {
            var body = Csv(records);
            var clock = Stopwatch.StartNew();
            await Parallel.ForAsync(0, farms, Clients, async (farm, cancel) =>
            {
                var route = cluster[cluster.Gateway, $"api/v1/farms/f{farm}/scada?ratedPowerKw=2000&rotorDiameterM=90"];
                (await cluster.Http.PostAsync(route, new StringContent(body), cancel)).EnsureSuccessStatusCode();
            });
            return clock.Elapsed.TotalSeconds;
        }

        async Task<double> MeanRound(int first, int count)
        {
            var seconds = 0.0;
            for (var next = first; next < first + count; next++)
            {
                seconds += await Round(next..(next + 1));
            }

            return seconds / count;
        }

        Console.WriteLine($"{turbines} turbines; loading {days}.5 days took {await Round(..noon):F0} s");
        var warming = 30_000 / turbines;
        await MeanRound(noon, warming);
        var live = await MeanRound(noon + warming, Rounds);

        await Round((noon + warming + Rounds)..midnight);
        var firstTwo = await MeanRound(midnight, 2);
        var day = (ScadaRecord.PerDay - 2) * live + 2 * firstTwo;
        Console.WriteLine(
            $"Records a second: {turbines / live:F0} at noon, {turbines / firstTwo:F0} in a day's first two "
            + $"rounds, and so {turbines * ScadaRecord.PerDay / day:F0} over a day");

        var asking = Stopwatch.StartNew();
        var health = JsonElement.Parse(await cluster.Http.GetStringAsync(cluster[cluster.Gateway, "api/v1/health"]));
        var whole = health.GetProperty("farms").EnumerateArray()
            .SelectMany(farm => farm.GetProperty("turbines").EnumerateArray())
            .Count(turbine => turbine.GetProperty("records").GetInt32() == midnight + 2);
        Console.WriteLine(
            $"Fresh health of all: {asking.Elapsed.TotalSeconds:F1} s; {whole} turbines have every record");
        Console.WriteLine(
            $"Silo {Memory(cluster.Silos[0])}; gateway {Memory(cluster.Gateway)}; Redis {Memory(cluster.Redis)}");
    }

    private static string Memory(Node node)
    {
        node.Process.Refresh();
        return $"{node.Process.WorkingSet64 / 1e6:F0} MB, at most {node.Process.PeakWorkingSet64 / 1e6:F0}";
    }

    private static string Csv(Range records) => Samples.Csv(Enumerable.Range(0, TurbinesAFarm)
        .ToDictionary(index => $"T{index:00}", index => Kinds[index % Kinds.Count][records]));
}
