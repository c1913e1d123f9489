using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace FarmTwin.Tests.Cluster;

[Collection<NeedsRedis>]
public sealed class TelemetryTests
{
    private const string TraceId = "0af7651916cd43dd8448eb211c80319c";

    private const string Rows = """
        time,turbine,ws,p
        2024-01-01 00:00,T1,8,900
        2024-01-01 00:10,T1,8,900
        2024-01-01 00:10,T1,8,900
        """;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [RedisFact]
    public async Task One_trace_runs_from_the_request_to_a_turbine_and_all_three_signals_reach_the_collector()
    {
        var received = new ConcurrentQueue<(string Path, string Body)>();
        await using var collector = await StartCollector(received);
        await using var cluster = new LocalCluster();
        cluster.Settings["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Urls.First();
        cluster.Settings["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        await cluster.Start(silos: 1);
        cluster.Http.DefaultRequestHeaders.Add("traceparent", $"00-{TraceId}-b7ad6b7169203331-01");

        (await cluster.Http.PostAsync(
            cluster[cluster.Gateway, "api/v1/farms/f/scada"], new StringContent(Rows), Cancel))
            .EnsureSuccessStatusCode();

        // Stopping sends what is left. In OTLP a span's name follows its trace's id and two span ids.
        await cluster.Gateway.Stop();
        await cluster.Silos[0].Stop();
        string Signal(string name) =>
            string.Concat(received.Where(one => one.Path == $"/v1/{name}").Select(one => one.Body));
        var spans = Signal("traces").Split(Encoding.Latin1.GetString(Convert.FromHexString(TraceId)))[1..];
        Assert.All(
            ["POST /api/v1/farms/{farm}/scada", "IIntakeGrain/Import", "ITurbineWorkGrain/Advance"],
            name => Assert.Contains(spans, span => span[..100].Contains(name, StringComparison.Ordinal)));
        Assert.Contains("farmtwin.store.duration", Signal("metrics"));
        Assert.Contains("into farm", Signal("logs"));
        var logged = JsonElement.Parse(cluster.Gateway.Log.Split('\n').Single(line => line.Contains("Took 1")));
        Assert.Equal("f", logged.GetProperty("State").GetProperty("Farm").GetString());
        Assert.Contains(TraceId, logged.GetProperty("Scopes").ToString());
    }

    [Fact]
    public async Task A_signal_goes_to_its_own_endpoint_or_nowhere()
    {
        var received = new ConcurrentQueue<(string Path, string Body)>();
        await using var collector = await StartCollector(received);
        var variables = new Dictionary<string, string?>
        {
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"] = $"{collector.Urls.First()}/figures",
            ["OTEL_EXPORTER_OTLP_TRACES_ENDPOINT"] = $"{collector.Urls.First()}/spans",
            ["OTEL_TRACES_EXPORTER"] = "none",
        };

        await using (var twin = await RunningTwin.Start(new() { Telemetry = variables }))
        {
            await twin.Send("POST", "farms/m/scada", Rows, "text/csv");
        }

        Assert.Equal(["/figures"], received.Select(one => one.Path).Distinct());
        Assert.Contains(received, one => one.Body.Contains("orleans-", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Metrics_count_by_farm_and_name_no_turbine()
    {
        await using var twin = await RunningTwin.Start(new() { Telemetry = new Dictionary<string, string?>() });
        await twin.Send("POST", "farms/m/scada?ratedPowerKw=2000&rotorDiameterM=90", Rows, "text/csv");
        await twin.Send("POST", "farms/m/scada", "no table", "text/csv");
        await twin.Send(
            "POST", "farms/m/dispatch", """{"demandKw":2500,"windSpeedMs":20,"windDirectionDeg":0,"apply":true}""");
        await twin.Send("POST", "studies", """
            {farm: {grid: {rows: 8, columns: 10}}, horizonYears: 25, resolution: ten-minute, strategies: [{kind: none}]}
            """);

        var metrics = (await twin.Send("GET", "/metrics")).Text;

        double Value(string name, string label = "") => ReferenceData.Number(metrics.Split('\n')
            .Single(line => line.StartsWith($"farmtwin_{name}{{", StringComparison.Ordinal) && line.Contains(label))
            .Split("} ")[1].Split(' ')[0]);
        Assert.Equal(2, Value("records_taken_total", "farm=\"m\""));
        Assert.Equal(1, Value("records_refused_total"));
        Assert.Equal(1, Value("imports_refused_total"));
        Assert.Equal(0, Value("alarms", "generator-thermal"));
        Assert.Equal(-500, Value("dispatch_error_kw"), 20.0);
        Assert.InRange(Value("study_progress"), 0, 1);
        Assert.Equal((DateTime.UtcNow - Samples.Start).TotalSeconds - 1200, Value("lag_seconds"), 500.0);
        Assert.True(Value("store_duration_seconds_count", "write-history") > 0);
        Assert.DoesNotContain("T1", metrics);
    }

    private static async Task<WebApplication> StartCollector(ConcurrentQueue<(string, string)> received)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        app.Run(async (HttpContext context) =>
        {
            using var body = new StreamReader(context.Request.Body, Encoding.Latin1, false);
            received.Enqueue((context.Request.Path, await body.ReadToEndAsync(context.RequestAborted)));
        });
        await app.StartAsync(Cancel);
        return app;
    }
}
