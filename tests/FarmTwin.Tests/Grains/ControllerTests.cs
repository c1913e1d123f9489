using FarmTwin.Core;
using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Studies;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Tests.Grains;

public class ControllerTests(TwoSilos cluster) : IClassFixture<TwoSilos>
{
    private static readonly FarmEvent Individual = new()
    {
        Kind = EventKind.ControllerSet,
        Turbine = "T1",
        At = Samples.Start,
        Controller = new(ControllerKind.Ipc),
    };

    [Fact]
    public async Task A_surface_is_a_job_that_outlives_a_restart_and_then_serves_farms_and_studies()
    {
        var farm = cluster.Farm("f");
        var queries = cluster.Queries("f");
        await cluster.Import("f", Samples.Farm(10, Samples.Healthy, Samples.Healthy));
        var before = await farm.GetHealth();

        await farm.RecordEvent(Individual);

        var waiting = await farm.GetHealth();
        Assert.Equal(before.Turbines[0].Blade.Damage, waiting.Turbines[0].Blade.Damage);
        Assert.Contains(waiting.Notices, notice => notice.Contains("still being computed"));
        await Until(async () => (await queries.CollectSurfaces())[0].Progress > 0);
        await cluster.Restart();
        Assert.InRange((await queries.CollectSurfaces())[0].Progress, 1.0 / ControllerSurface.NodeCount - 1e-4, 1);
        await Until(async () => (await queries.CollectSurfaces())[0].Progress == 1);

        var after = await farm.GetHealth();
        Assert.Equal(Individual.Controller, after.Turbines[0].Controller);
        Assert.InRange(after.Turbines[0].Blade.Models[0].Damage / before.Turbines[0].Blade.Models[0].Damage, 0.1, 0.8);
        Assert.Equal(TwoSilos.Json(before.Turbines[1]), TwoSilos.Json(after.Turbines[1]));
        Assert.Equal(before.Notices, after.Notices);

        await farm.WithdrawEvent(Individual);
        Assert.Equal(TwoSilos.Json(before), TwoSilos.Json(await farm.GetHealth()));

        var study = cluster.Grains.GetGrain<IStudyGrain>("controlled");
        await study.Start(Scenarios.Plan("""
            farm: {grid: {rows: 1, columns: 2}}
            climate: {meanWindMs: 9, referenceTurbulence: 0.18}
            horizonYears: 1
            strategies: [{kind: none}, {kind: controller, controller: ipc, turbines: [T02]}]
            """));
        await Until(async () => (await study.GetStatus()).State != StudyState.Running);
        var none = (await study.GetResult()).Strategies[0];
        var controlled = (await study.GetResult()).Strategies[1];
        Near.Relative(none.EnergyMwh, controlled.EnergyMwh, 0.005);
        Near.Relative(none.Turbines[0].BladeDamage, controlled.Turbines[0].BladeDamage, 0.01);
        Assert.InRange(
            controlled.Turbines[1].Models!.Value[0].Damage / none.Turbines[1].Models!.Value[0].Damage, 0.1, 0.8);
    }

    [Fact]
    public async Task A_controller_that_makes_no_sense_is_refused()
    {
        await cluster.Import("refusing", Samples.Farm(1, Samples.Healthy));
        FarmEvent[] wrong =
        [
            Individual with { Controller = null },
            Individual with { Kind = EventKind.Stopped },
            Individual with { Controller = new(ControllerKind.Ipc, 0.5) },
            Individual with { Controller = new(ControllerKind.MpcRul, 1.5) },
        ];

        foreach (var farmEvent in wrong)
        {
            await Assert.ThrowsAsync<InvalidInputException>(() => cluster.Farm("refusing").RecordEvent(farmEvent));
        }

        Assert.Empty(await cluster.Queries("refusing").CollectSurfaces());
    }

    private static async Task Until(Func<Task<bool>> reached)
    {
        while (!await reached())
        {
            await Task.Delay(20, TestContext.Current.CancellationToken);
        }
    }
}
