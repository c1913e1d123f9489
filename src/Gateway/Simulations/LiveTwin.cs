using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Core.Simulation;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Simulations;

/// <summary>The farm that a diagnosed simulation is kept as, so that health shows its alarms as they come.</summary>
internal sealed class LiveTwin(NamedFarm farm, LiveScenario scenario)
{
    private const int SecondsAnImport = 60;

    private readonly List<LiveFrame> _frames = [];

    public async Task Start()
    {
        await farm.Intake.StartSimulated(scenario.Farm.ToStartOfSimulation());
        await farm.Register();
    }

    public async Task Take(LiveFrame frame, ImmutableArray<LiveFaults> faults)
    {
        _frames.Add(frame);
        if (frame.Seconds % SecondsAnImport == 1 || frame.Seconds == scenario.Seconds)
        {
            var layout = frame.Seconds == 1 ? scenario.Farm.ToLayout() : null;
            await farm.Intake.Import(new([.. scenario.Farm.Turbines.Select(Packet)], layout, new())
            {
                IsSimulated = true,
                OwnLoads = layout is null ? OwnLoads.None : scenario.Farm.OwnLoads,
            });
            _frames.Clear();
        }

        foreach (var (turbine, state) in faults)
        {
            await farm.Intake.KeepFaults(turbine, state);
        }
    }

    public async Task<FarmHealth> Health()
    {
        await farm.AwaitFold();
        return await farm.Grain.GetHealth();
    }

    private RecordPacket Packet(ModelTurbine turbine, int index) => RecordPacket.Pack(RecordBatch.Of(
        "the simulation",
        turbine.Id,
        ChannelSet.Of(Channel.WindSpeed, Channel.Power, Channel.PowerReference),
        [.. _frames.Select(frame => frame.Turbines[index].ToPart(scenario.Start.AddSeconds(frame.Seconds - 1)))]));
}
