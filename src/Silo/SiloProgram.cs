using FarmTwin.Hosting;
using FarmTwin.Silo.Postgres;
using FarmTwin.Silo.Stores;

namespace FarmTwin.Silo;

/// <summary>A silo of a cluster. Over HTTP it offers only its probes and metrics.</summary>
internal static class SiloProgram
{
    private static Task<int> Main(string[] arguments) =>
        Service.Run("farmtwin-silo", "http://127.0.0.1:5081", arguments, async (builder, cluster) =>
        {
            var store = await new HistoryPlace(cluster).OpenStore();
            builder.UseOrleans(silo => silo.UseTwin(store).AddActivityPropagation());
            var app = builder.Build();
            app.MapProbes();
            app.MapPrometheusScrapingEndpoint();
            return app;
        });
}
