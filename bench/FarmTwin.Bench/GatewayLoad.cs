using System.Diagnostics;
using System.Net.Http.Json;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Studies;
using FarmTwin.Formats.Scada;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Bench;

/// <summary>How fast a served twin of 1,000 turbines answers, at rest and while a study takes every core.</summary>
internal static class GatewayLoad
{
    private const int Farms = 10;
    private const int TurbinesAFarm = 100;
    private const int Days = 45;
    private const int Requests = 1000;

    private const string Study = """
        {farm: {grid: {rows: 8, columns: 10}}, horizonYears: 25, resolution: ten-minute,
         strategies: [{kind: none}, {kind: cap, capShare: 0.8}, {kind: target-life, years: 25}]}
        """;

    public static Task Run() => Measured.Served(async (server, address) =>
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new($"{address}api/v1/"),
            Timeout = Timeout.InfiniteTimeSpan,
        };
        await Load(http);
        await Measure(http, "at rest", Days);

        var study = (await Post(http, "studies", Study)).Headers.Location;
        await Measure(http, "during a study", Days + 1);
        var status = await http.GetFromJsonAsync<StudyStatus>(study, ApiJson.Options);
        Console.WriteLine($"The study is {status!.State}; the server took {server.PeakWorkingSet64 / 1e6:F0} MB.");
    });

    private static async Task Load(HttpClient http)
    {
        var kinds =
            DemoFarm.Scada(seed: 1).Select(one => one.Records.Take(Days * ScadaRecord.PerDay).ToList()).ToList();
        using var text = new StringWriter();
        ScadaWriter.Write(
            text,
            Enumerable.Range(0, TurbinesAFarm)
                .Select(index => ($"T{index:00}", kinds[index % kinds.Count].AsEnumerable())),
            ScadaLogger.Channels);
        var clock = Stopwatch.StartNew();
        for (var farm = 0; farm < Farms; farm++)
        {
            await Post(http, $"farms/f{farm}/scada?ratedPowerKw=2000&rotorDiameterM=90", text.ToString());
        }

        Console.WriteLine($"{Farms} farms of {TurbinesAFarm} turbines, {Days} days: {clock.Elapsed.TotalSeconds:F0} s");
    }

    private static async Task Measure(HttpClient http, string when, int day)
    {
        static string Health(int index) => $"farms/f{index % Farms}/health";
        static string UnseenMonth(int index) =>
            $"production?from={DemoFarm.Start.AddHours(index):s}&to={DemoFarm.Start.AddHours(index).AddDays(31):s}";
        Task AddRecord(int index) => Post(
            http,
            $"farms/f{index % Farms}/scada",
            $"time,turbine,wind speed,power (kW)\n{DemoFarm.Start.AddDays(day):s}Z,T{index:00},8,900");

        await Time(http, $"A farm's health, {when}", Requests, Health);
        await Time(http, $"A fleet query, {when}", Requests, index => $"turbines?sort=life&offset={index % 900}");
        await Time(http, $"A month's production of the fleet, {when}", 100, _ => "production?period=2025-01");
        await Time(http, $"The same for 31 days not asked before, {when}", 100, UnseenMonth);
        await Time(http, $"A farm's first health after a new record, {when}", TurbinesAFarm, Health, AddRecord);
    }

    /// <summary>One request after another, with a pause that keeps them under the rate limit.</summary>
    private static async Task Time(
        HttpClient http, string what, int count, Func<int, string> route, Func<int, Task>? before = null)
    {
        var times = new List<double>();
        for (var index = 0; index < count; index++)
        {
            await (before?.Invoke(index) ?? Task.Delay(2));
            var start = Stopwatch.GetTimestamp();
            await http.GetByteArrayAsync(route(index));
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        times.Sort();
        Console.WriteLine(
            $"{what}: median {times[count / 2]:F1} ms, p99 {times[count * 99 / 100 - 1]:F1}, most {times[^1]:F1}");
    }

    private static async Task<HttpResponseMessage> Post(HttpClient http, string route, string text) =>
        (await http.PostAsync(route, new StringContent(text))).EnsureSuccessStatusCode();
}
