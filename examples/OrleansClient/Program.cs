// Asks a running twin's grains directly: each farm's alarms, what a cap would do for those turbines, and how it
// would share a demand.
//
//   farmtwin demo --serve --client-port 30000
//   dotnet run --project examples/OrleansClient -- 30000
using System.Globalization;
using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Grains.Interfaces;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

var port = args is [var text] ? int.Parse(text, CultureInfo.InvariantCulture) : 30000;

var builder = Host.CreateEmptyApplicationBuilder(new());
builder.UseOrleansClient(client => client.UseLocalhostClustering(port));
builder.Services.AddFarmTwinSerialization();
using var host = builder.Build();
await host.StartAsync();

var grains = host.Services.GetRequiredService<IClusterClient>();
foreach (var health in await grains.GetGrain<IFleetGrain>(0).GetHealth())
{
    foreach (var turbine in health.Turbines.Where(turbine => turbine.Status == HealthStatus.Alarm))
    {
        Console.WriteLine($"{health.Farm} {turbine.Id}: {turbine.StatusReason}");
        var cost = await grains.GetTurbine(health.Farm, turbine.Id)
            .GetCost(new() { ReferenceKw = 1000, WindSpeedMs = 12 });
        foreach (var mode in cost.Wear.Where(mode => mode.Governs))
        {
            Console.WriteLine($"  at 1,000 kW it wears {mode.DamagePerYear / mode.UncappedDamagePerYear:P0} as fast");
        }
    }

    try
    {
        var plan = await grains.GetGrain<IFarmGrain>(health.Farm)
            .Dispatch(new() { DemandKw = 3000, WindSpeedMs = 9, WindDirectionDeg = 225 });
        Console.WriteLine($"{health.Farm} delivers {plan.DeliveredKw:F0} of {plan.DemandKw:F0} kW");
    }
    catch (InvalidInputException refusal)
    {
        Console.WriteLine($"{health.Farm} cannot be dispatched. {refusal.Message}");
    }
}

await host.StopAsync();
