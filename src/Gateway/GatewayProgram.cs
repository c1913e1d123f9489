using FarmTwin.Gateway.Access;
using FarmTwin.Gateway.Failover;
using FarmTwin.Gateway.Links;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Hosting;
using Orleans.Configuration;

namespace FarmTwin.Gateway;

/// <summary>The gateway as a client of a cluster. It holds nothing, so any number can run.</summary>
internal static class GatewayProgram
{
    private static Task<int> Main(string[] arguments) =>
        Service.Run("farmtwin-gateway", Addresses.Default, arguments, (builder, cluster) =>
        {
            var settings = builder.Configuration;
            var tokens = new Tokens(settings[Tokens.ReadVariable], settings[Tokens.WriteVariable]);
            Addresses.RequireGuarded(settings, tokens);
            builder.UseOrleansClient(client => Join(client, cluster));
            builder.Services.AddTwinGateway(tokens, new())
                .AddFailover()
                .AddLinks(TwinLinks.Of(cluster.Settings.Mqtt, cluster.Settings.Webhook));
            var app = builder.Build();
            app.MapTwinGateway();
            app.MapMetrics();
            return Task.FromResult(app);
        });

    private static void Join(IClientBuilder client, Cluster cluster)
    {
        client.Services.AddFarmTwinSerialization();
        cluster.UseMembership(client);
        client.Configure<ClientMessagingOptions>(Messaging.Configure)
            .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = Patience.LookForSilosEvery)
            .AddActivityPropagation()
            .UseConnectionRetryFilter<Patience>();
    }
}
