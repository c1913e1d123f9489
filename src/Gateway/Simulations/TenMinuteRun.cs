using System.Runtime.CompilerServices;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Core.Simulation;
using FarmTwin.Formats.Scada;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Simulations;

/// <summary>Plays a simulated farm to a twin, whose grains take its records just as they take measured ones.</summary>
internal static class TenMinuteRun
{
    public static async IAsyncEnumerable<SimulationLine> Lines(
        NamedFarm twin,
        TenMinuteScenario scenario,
        bool withScada,
        Pacer pacer,
        [EnumeratorCancellation] CancellationToken cancel)
    {
        var farm = new TenMinuteFarm(scenario);
        await twin.Intake.StartSimulated(scenario.Farm.ToStartOfSimulation());
        await twin.Register();
        await pacer.Reach(TimeSpan.Zero, cancel);

        var days = 0;
        var known = default(FarmModel);
        foreach (var stretch in farm.Stretches())
        {
            cancel.ThrowIfCancellationRequested();
            var batches = farm.Run(stretch, known);
            var layout = days == 0 ? scenario.Farm.ToLayout() : null;
            await twin.Intake.Import(new([.. batches.Select(RecordPacket.Pack)], layout, new())
            {
                IsSimulated = true,
                OwnLoads = days == 0 ? scenario.Farm.OwnLoads : OwnLoads.None,
            });
            await twin.AwaitFold();
            known = await twin.Queries.Fork();

            var scada = withScada ? Csv(batches, withHeader: days == 0) : null;
            days += stretch.Length;
            await pacer.Reach(TimeSpan.FromDays(days), cancel);
            yield return new() { Progress = ((double)days / scenario.Days).Places(4), Scada = scada };
        }

        var demandedMwh = scenario.Demand is null ? (double?)null : farm.DemandedMwh.Places(3);
        yield return new()
        {
            Progress = 1,
            TenMinuteResult = new(
                twin.Name, days, demandedMwh, farm.DeliveredMwh.Places(3), await twin.Grain.GetHealth()),
        };
    }

    private static string Csv(List<RecordBatch> batches, bool withHeader)
    {
        using var text = new StringWriter();
        var turbines = batches.Select(batch => (batch.Turbine, DayBlock.Records(batch.Parts()).AsEnumerable()));
        ScadaWriter.Write(text, turbines, ScadaLogger.Channels, withHeader);
        return text.ToString();
    }
}
