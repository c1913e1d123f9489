using System.Diagnostics;
using FarmTwin.Core.Scada;
using FarmTwin.Tests.Support;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Bench;

/// <summary>How long reads take while a year of 100 turbines is imported into a farm that has a month.</summary>
internal static class BusyFarm
{
    private const int Turbines = 100;
    private const int KnownRecords = 31 * ScadaRecord.PerDay;

    private static readonly string[] Routes = ["turbines?limit=10", "farms/busy/health", "farms/other/health"];
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    public static Task Run() => Measured.Served(async (_, address) =>
    {
        using var scratch = new Scratch();
        double Ingest(string farm, string[] files) =>
            Measured.Command(["ingest", farm, .. files, .. Importing.Size, "--server", address]).Seconds;

        var month = Importing.YearsOf(scratch, Turbines, records: KnownRecords);
        Ingest("busy", month);
        Ingest("other", month[..10]);
        var year = Importing.YearsOf(scratch, Turbines, firstRecord: KnownRecords);

        // Nothing has been asked yet, so the first answers are worked out during the import too.
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var importing = Task.Factory.StartNew(() => Ingest("busy", year), TaskCreationOptions.LongRunning);
        await Task.Delay(TimeSpan.FromSeconds(2));
        var times = await Task.WhenAll(Routes.Select(route => Ask(http, new($"{address}api/v1/{route}"), importing)));

        Console.WriteLine($"The import: {await importing:F1} s");
        foreach (var (route, ms) in Routes.Zip(times))
        {
            Console.WriteLine($"{route}: {ms.Count} answers, the first in {ms[0]:F0} ms; median {ms.Median():F0} ms, "
                + $"p99 {ms.Percentile(99):F0} ms, longest of the others {ms.Skip(1).Max():F0} ms");
        }
    });

    private static async Task<List<double>> Ask(HttpClient http, Uri route, Task until)
    {
        var times = new List<double>();
        while (!until.IsCompleted)
        {
            var clock = Stopwatch.StartNew();
            await http.GetByteArrayAsync(route);
            times.Add(clock.Elapsed.TotalMilliseconds);
            await Task.Delay(Pause);
        }

        return times;
    }
}
