using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace FarmTwin.Hosting;

/// <summary>Metrics for Prometheus to fetch, and all three signals by OTLP once a collector is named.</summary>
internal static class Telemetry
{
    public const string MeterName = "FarmTwin";

    public static bool HasCollector(IConfiguration configuration) =>
        !string.IsNullOrEmpty(configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]);

    public static void AddTelemetry(this WebApplicationBuilder builder, string service)
    {
        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(service).AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics
                .AddMeter(MeterName, "Microsoft.AspNetCore.Hosting", "System.Runtime")
                .AddPrometheusExporter(scrape => scrape.ScrapeResponseCacheDurationMilliseconds = 0));
        if (HasCollector(builder.Configuration))
        {
            telemetry
                .WithTracing(traces => traces
                    .AddSource("Microsoft.Orleans.Application")
                    .AddAspNetCoreInstrumentation(requests => requests.Filter = IsWorthTracing))
                .WithLogging()
                .UseOtlpExporter();
        }
    }

    /// <summary>Probes come every few seconds, and the stream of changes never ends.</summary>
    private static bool IsWorthTracing(HttpContext context) =>
        context.Request.Path.StartsWithSegments("/api") && context.Request.Path != "/api/v1/changes";
}
