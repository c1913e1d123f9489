using FarmTwin.Core.Simulation;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Farms;

/// <summary>
/// A farm in a second-scale simulation: each second it corrects the references, and its turbines advance.
/// </summary>
internal sealed partial class FarmGrain : IFarmLiveGrain
{
    private (LiveFarm Farm, List<ITurbineGrain> Turbines)? _live;

    public async Task StartLive(LiveScenario scenario)
    {
        var farm = new LiveFarm(scenario);
        var turbines = scenario.Farm.Turbines.Select(turbine => Turbine(turbine.Id)).ToList();
        await Task.WhenAll(turbines.Select((turbine, index) => turbine.StartLive(farm.Start(index))));
        _live = (farm, turbines);
    }

    public async Task<ImmutableArray<LiveSecond>> AdvanceLive(int seconds)
    {
        var (farm, turbines) = _live ?? throw new InvalidOperationException("The simulation was lost with its silo.");
        var frames = ImmutableArray.CreateBuilder<LiveSecond>();
        while (frames.Count < seconds && !farm.IsOver)
        {
            var orders = farm.Orders();
            var readings = await Task.WhenAll(
                turbines.Zip(orders, (turbine, order) => turbine.AdvanceLive(SecondOrder.Pack(order))));
            frames.Add(farm.Observe(
                orders, [.. readings.Select(one => new LiveReading(one.PowerKw, one.Thrust, one.Faults))]));
        }

        return frames.ToImmutable();
    }
}
