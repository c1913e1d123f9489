using FarmTwin.Core;
using Microsoft.Extensions.Configuration.Memory;

namespace FarmTwin.Hosting;

/// <summary>A silo or a gateway as a process of its own, with .NET's usual sources of configuration.</summary>
internal static class Service
{
    /// <returns>The exit status: 2 for a wrong setting, and 1 for any other failure.</returns>
    public static async Task<int> Run(
        string name,
        string defaultUrl,
        string[] arguments,
        Func<WebApplicationBuilder, Cluster, Task<WebApplication>> build)
    {
        try
        {
            var builder = WebApplication.CreateBuilder(arguments);
            builder.Configuration.Sources.Insert(0, Defaults(defaultUrl));
            builder.AddTelemetry(name);
            using var cluster = await Cluster.Connect(ClusterSettings.Read(builder.Configuration));
            await (await build(builder, cluster)).RunAsync();
            return 0;
        }
        catch (Exception failure)
        {
            await Console.Error.WriteLineAsync($"{name}: {failure.Message}");
            return failure is InvalidInputException ? 2 : 1;
        }
    }

    private static MemoryConfigurationSource Defaults(string url) => new()
    {
        InitialData = new Dictionary<string, string?>
        {
            ["Urls"] = url,
            ["Logging:Console:FormatterName"] = "json",
            ["Logging:Console:FormatterOptions:IncludeScopes"] = "true",
            ["Logging:Console:FormatterOptions:TimestampFormat"] = "O",
            ["Logging:Console:FormatterOptions:UseUtcTimestamp"] = "true",
            ["Logging:LogLevel:Microsoft.AspNetCore"] = "Warning",
            ["Logging:LogLevel:Orleans"] = "Warning",
            ["Logging:LogLevel:Polly"] = "Warning",
        },
    };
}
