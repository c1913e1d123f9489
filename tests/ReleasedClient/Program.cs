// Calls every grain method of release 223e82b, on a twin that holds the demo's farm, and deletes that farm at the end.
using System.Globalization;
using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Grains.Interfaces;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

var builder = Host.CreateEmptyApplicationBuilder(new());
builder.UseOrleansClient(client => client.UseLocalhostClustering(int.Parse(args[0], CultureInfo.InvariantCulture)));
builder.Services.AddFarmTwinSerialization();
using var host = builder.Build();
await host.StartAsync();

var grains = host.Services.GetRequiredService<IClusterClient>();
var fleet = grains.GetGrain<IFleetGrain>(0);
var farm = grains.GetGrain<IFarmGrain>("demo");

Expect((await fleet.GetFarmNames()).Contains("demo"), "the fleet lists the farm");
Expect((await fleet.GetHealth()).Any(health => health.Farm == "demo"), "the fleet has its health");
Expect(await HasGeneratorAlarm(), "T07 has a generator alarm");
Expect((await farm.GetTurbineHealth("T07")).Turbines is [{ Days.Length: > 0 }], "a turbine has a trend");

await farm.Dispatch(new() { DemandKw = 3000, WindSpeedMs = 9, WindDirectionDeg = 225, Apply = true });
Expect(await farm.GetAppliedDispatch() is { DeliveredKw: 3000 }, "a dispatch is applied");

var roc = await farm.GetRoc([new("T07", new(2025, 4, 20), new(2025, 5, 30))]);
Expect(roc.AreaUnderCurve > 0.9, "the vote finds the fault");

var stop = new FarmEvent { Kind = EventKind.Stopped, Turbine = "T01", At = new(2025, 5, 31) };
await farm.RecordEvent(stop);
Expect((await farm.GetHealth()).Turbines[0].Status == HealthStatus.Warning, "a stop shows in health at once");
await farm.WithdrawEvent(stop);
Expect((await farm.GetEvents()).IsEmpty, "the event is withdrawn");

await farm.SetSettings(await farm.GetSettings() with { Thermal = new() { ThresholdK = 50 } });
Expect(!await HasGeneratorAlarm(), "a new setting shows in health at once");

await ExpectRefusal<InvalidInputException>(() => farm.SetSettings(new() { Thermal = new() { ThresholdK = -1 } }));
await fleet.DeleteFarm("demo");
await ExpectRefusal<NotFoundException>(farm.GetHealth);

await host.StopAsync();
Console.WriteLine("The released client works.");

async Task<bool> HasGeneratorAlarm() => (await farm.GetHealth()).Turbines
    .Single(turbine => turbine.Id == "T07")
    .Alarms.Any(alarm => alarm.Kind == AlarmKind.GeneratorThermal);

static void Expect(bool holds, string claim)
{
    if (!holds)
    {
        throw new InvalidOperationException($"For the released client it is no longer true that {claim}.");
    }
}

static async Task ExpectRefusal<TRefusal>(Func<Task> call)
    where TRefusal : Exception
{
    try
    {
        await call();
    }
    catch (TRefusal)
    {
        return;
    }

    Expect(false, $"a wrong call throws {typeof(TRefusal).Name}");
}
