using FarmTwin.Core;
using OpenTelemetry.Exporter;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace FarmTwin.Hosting;

/// <summary>Metrics for Prometheus to fetch, and each signal by OTLP once it has a collector.</summary>
internal static class Telemetry
{
    public const string MeterName = "FarmTwin";

    public static bool SendsMetrics(IConfiguration settings) => IsSent(settings, "METRICS");

    public static void AddTelemetry(this WebApplicationBuilder builder, string service)
    {
        var settings = builder.Configuration;
        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(service).AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics
                .AddMeter(MeterName, "Microsoft.Orleans", "Microsoft.AspNetCore.Hosting", "System.Runtime")
                .AddPrometheusExporter(scrape => scrape.ScrapeResponseCacheDurationMilliseconds = 0));
        if (SendsMetrics(settings))
        {
            telemetry.WithMetrics(metrics => metrics.AddOtlpExporter("metrics", Exporter(settings, "METRICS")));
        }

        if (IsSent(settings, "TRACES"))
        {
            telemetry.WithTracing(traces => traces
                .AddSource("Microsoft.Orleans.Application")
                .AddAspNetCoreInstrumentation(requests => requests.Filter = IsWorthTracing)
                .AddOtlpExporter("traces", Exporter(settings, "TRACES")));
        }

        if (IsSent(settings, "LOGS"))
        {
            telemetry.WithLogging(logs => logs.AddOtlpExporter("logs", Exporter(settings, "LOGS")));
        }
    }

    private static bool IsSent(IConfiguration settings, string signal) =>
        !"none".Equals(settings[$"OTEL_{signal}_EXPORTER"]?.Trim(), StringComparison.OrdinalIgnoreCase)
        && !string.IsNullOrEmpty(Own(settings, signal, "ENDPOINT") ?? settings["OTEL_EXPORTER_OTLP_ENDPOINT"]);

    private static string? Own(IConfiguration settings, string signal, string name) =>
        settings[$"OTEL_EXPORTER_OTLP_{signal}_{name}"] is { Length: > 0 } value ? value : null;

    /// <summary>The library reads one signal's own variables only where it sends all three.</summary>
    private static Action<OtlpExporterOptions> Exporter(IConfiguration settings, string signal)
    {
        Uri? endpoint = null;
        if (Own(settings, signal, "ENDPOINT") is { } url && !Uri.TryCreate(url, UriKind.Absolute, out endpoint))
        {
            throw new InvalidInputException($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT takes a URL.");
        }

        return options =>
        {
            options.Headers = Own(settings, signal, "HEADERS") ?? options.Headers;
            options.Protocol = Own(settings, signal, "PROTOCOL") switch
            {
                "http/protobuf" => OtlpExportProtocol.HttpProtobuf,
                "grpc" => OtlpExportProtocol.Grpc,
                _ => options.Protocol,
            };
            options.TimeoutMilliseconds = int.TryParse(Own(settings, signal, "TIMEOUT"), out var timeoutMs)
                ? timeoutMs
                : options.TimeoutMilliseconds;

            // Setting it stops the library from adding the signal's path, which is right only for an own endpoint.
            if (endpoint is not null)
            {
                options.Endpoint = endpoint;
            }
        };
    }

    /// <summary>Probes come every few seconds, and the stream of changes never ends.</summary>
    private static bool IsWorthTracing(HttpContext context) =>
        context.Request.Path.StartsWithSegments("/api") && context.Request.Path != "/api/v1/changes";
}
