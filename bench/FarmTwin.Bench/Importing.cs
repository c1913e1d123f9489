using System.Diagnostics;
using FarmTwin.Core.Scada;
using FarmTwin.Tests.Support;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Bench;

/// <summary>
/// From files to health, beside an analyst's script. The records are La Haute Borne's, over and over.
/// </summary>
internal static class Importing
{
    private const int Year = 365 * ScadaRecord.PerDay;
    private const string Header = "Wind_turbine_name,Date_time,Ws_avg,P_avg,Ba_avg,Ot_avg,Dst_avg,Ws_std,Wa_avg,Rs_avg";

    private static readonly Channel[] Columns =
    [
        Channel.WindSpeed, Channel.Power, Channel.Pitch, Channel.AmbientTemperature, Channel.GeneratorTemperature,
        Channel.WindSpeedStd, Channel.WindDirection, Channel.RotorSpeed,
    ];

    public static readonly string[] Size = ["--rated-power-kw", "2050", "--rotor-diameter-m", "82"];

    private static readonly List<string[]> Sources =
    [
        .. Data.Scada("la-haute-borne", "*.csv.gz").Values.Select(records => Array.ConvertAll(
            records, record => string.Join(',', Columns.Select(channel => (float?)record.Readings[channel])))),
    ];

    public static async Task Run()
    {
        using var scratch = new Scratch();
        var files = YearsOf(scratch, turbines: 100);
        var baseline = Measured.Program("/usr/bin/python3", [Data.PathOf("../tools/baseline.py"), .. files[..20]]);
        void Compare(string how, double seconds) =>
            Console.WriteLine(
                $"20 turbine-years, {how}: {seconds:F1} s, {baseline.Seconds / seconds:F1} times as fast");
        Console.WriteLine($"The script: {baseline.Seconds:F1} s");
        Compare("on a store", Thrice(round => ToHealth("f", files[..20], "--store", scratch[$"{round}"]).Seconds));

        await Measured.Served(async (_, address) =>
        {
            double Served(string farm, string[] some) => ToHealth(farm, some, "--server", address).Seconds;
            Compare("a server's first import", Served("first", files[..20]));
            Compare("its later ones", Thrice(round => Served($"later-{round}", files[..20])));
            Console.WriteLine(
                $"Served, 10 turbine-years: {Served("10", files[..10]):F1} s; 100: {Served("100", files):F1} s");
            await OneMoreDay(scratch, address, years: 1);
            await OneMoreDay(scratch, address, years: 10);
        });

        string[][] sets = [files[..10], files, [Write(scratch["all.csv"], [.. Enumerable.Range(0, 100)], 0, Year)]];
        foreach (var set in sets)
        {
            var (seconds, megabytes) = ToHealth("f", set, "--store", scratch[$"of-{set.Length}"]);
            Console.WriteLine($"On a store, {set.Length} files: {seconds:F1} s, {megabytes:F0} MB");
        }
    }

    /// <summary>
    /// The same files into this build and into the one that FARMTWIN_BASELINE names, in turns, so that both meet the
    /// same machine. La Haute Borne's own files have columns that only this build keeps.
    /// </summary>
    public static void BesideBaseline()
    {
        const int Rounds = 6;
        var baseline = Environment.GetEnvironmentVariable("FARMTWIN_BASELINE")
            ?? throw new InvalidOperationException("Set FARMTWIN_BASELINE to the farmtwin.dll of a release.");
        using var scratch = new Scratch();
        string[] real = [Data.PathOf("la-haute-borne")];
        (string Name, string[] Files, string[] OwnFlags)[] cases =
        [
            ("20 turbine-years of 8 channels", YearsOf(scratch, turbines: 20), []),
            ("La Haute Borne, channels alone", real, ["--keep", "none"]),
            ("La Haute Borne, with its signals", real, []),
        ];
        foreach (var (index, (name, files, ownFlags)) in cases.Index())
        {
            double ToHealthWith(string tool, string[] flags, string store)
            {
                string[] where = ["--store", scratch[$"{index}-{store}"]];
                return Measured.Program("dotnet", [tool, "ingest", "f", .. files, .. Size, .. flags, .. where]).Seconds
                    + Measured.Program("dotnet", [tool, "health", "f", "--json", .. where]).Seconds;
            }

            var own = new List<double>();
            var released = new List<double>();
            for (var round = 0; round < Rounds; round++)
            {
                Action[] runs =
                [
                    () => own.Add(ToHealthWith(Measured.Tool, ownFlags, $"own-{own.Count}")),
                    () => released.Add(ToHealthWith(baseline, [], $"baseline-{released.Count}")),
                ];

                // They take turns to go first, since a shared machine's speed drifts.
                runs[round % 2]();
                runs[1 - round % 2]();
            }

            var ratios = own.Zip(released, (one, other) => one / other).ToList();
            Console.WriteLine($"{name}: {own.Median():F2} s, and the baseline {released.Median():F2} s; "
                + $"a round's ratio is {ratios.Median():F2}, from {ratios.Min():F2} to {ratios.Max():F2}");
        }
    }

    /// <summary>A file for each turbine, by default with its first year.</summary>
    public static string[] YearsOf(Scratch scratch, int turbines, int firstRecord = 0, int records = Year) =>
        [.. Enumerable.Range(0, turbines).Select(id => Write(scratch[$"T{id:00}.csv"], [id], firstRecord, records))];

    private static double Thrice(Func<int, double> measure) => Enumerable.Range(0, 3).Select(measure).Median();

    private static (double Seconds, double Megabytes) ToHealth(string farm, string[] files, params string[] twin)
    {
        var ingest = Measured.Command(["ingest", farm, .. files, .. Size, .. twin]);
        var health = Measured.Command(["health", farm, "--json", .. twin]);
        return (ingest.Seconds + health.Seconds, Math.Max(ingest.PeakMegabytes, health.PeakMegabytes));
    }

    private static async Task OneMoreDay(Scratch scratch, string address, int years)
    {
        var farm = $"{years}-years";
        var times = new List<double>();
        ToHealth(farm, [Write(scratch["history.csv"], [0], 0, years * Year)], "--server", address);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(address) };
        for (var day = 0; day < 100; day++)
        {
            var file = Write(scratch["day.csv"], [0], years * Year + day * ScadaRecord.PerDay, ScadaRecord.PerDay);
            var body = new StringContent(await File.ReadAllTextAsync(file));
            var clock = Stopwatch.StartNew();
            (await http.PostAsync($"api/v1/farms/{farm}/scada", body)).EnsureSuccessStatusCode();
            await http.GetStringAsync($"api/v1/farms/{farm}/health");
            times.Add(clock.Elapsed.TotalMilliseconds);
        }

        Console.WriteLine($"One more day and health, after {years} years: {times.Median():F1} ms");
    }

    private static string Write(string path, int[] turbines, int first, int count)
    {
        var lines = from id in turbines
                    let rows = Sources[id % Sources.Count]
                    from index in Enumerable.Range(first, count)
                    select $"T{id:00},{Samples.Start.AddMinutes(10.0 * index):s}+00:00,{rows[index % rows.Length]}";
        File.WriteAllLines(path, lines.Prepend(Header));
        return path;
    }
}
