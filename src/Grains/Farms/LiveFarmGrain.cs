using FarmTwin.Core.Simulation;
using FarmTwin.Grains.Interfaces;
using Orleans.Placement;

namespace FarmTwin.Grains.Farms;

/// <summary>
/// A farm in a second-scale simulation: each second it corrects the references, and its turbines advance.
/// </summary>
[GrainType("live-farm"), RandomPlacement]
internal sealed class LiveFarmGrain : Grain, ILiveFarmGrain
{
    private LiveFarm? _farm;
    private List<ITurbineWorkGrain> _turbines = [];

    public async Task StartLive(LiveScenario scenario)
    {
        var farm = new LiveFarm(scenario);
        var name = this.GetPrimaryKeyString();
        _turbines = [.. scenario.Farm.Turbines.Select(turbine => GrainFactory.GetTurbineWork(name, turbine.Id))];
        await Task.WhenAll(_turbines.Select((turbine, index) => turbine.StartLive(farm.Start(index))));
        _farm = farm;
    }

    public async Task<ImmutableArray<LiveSecond>> AdvanceLive(int seconds)
    {
        var farm = _farm ?? throw new InvalidOperationException("The simulation was lost with its silo.");
        var frames = ImmutableArray.CreateBuilder<LiveSecond>();
        while (frames.Count < seconds && !farm.IsOver)
        {
            var orders = farm.Orders();
            var readings = await Task.WhenAll(
                _turbines.Zip(orders, (turbine, order) => turbine.AdvanceLive(SecondOrder.Pack(order))));
            frames.Add(farm.Observe(
                orders, [.. readings.Select(one => new LiveReading(one.PowerKw, one.Thrust, one.Faults))]));
        }

        return frames.ToImmutable();
    }
}
