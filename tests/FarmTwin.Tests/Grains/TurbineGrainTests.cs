using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.Interfaces;
using static FarmTwin.Tests.Support.Samples;

namespace FarmTwin.Tests.Grains;

public class TurbineGrainTests(TwoSilos cluster) : IClassFixture<TwoSilos>
{
    private static readonly Dictionary<string, ScadaRecord[]> Records = Farm(70, Faulty, Healthy, Healthy);

    [Fact]
    public async Task A_turbine_answers_for_its_own_health_with_its_farms_alarms_and_without_its_farm()
    {
        await cluster.Import("own/1", Records);
        await cluster.Restart();

        var health = await cluster.Grains.GetTurbine("own/1", "T1").GetHealth();

        var active = await cluster.ActiveGrains();
        Assert.DoesNotContain(active, grain => $"{grain}" == "farm/own/1");
        Assert.Equal(HealthStatus.Alarm, health.Status);
        Assert.Equal(TwoSilos.Json(InMemoryFarm.Health(Records).Turbines[0]), TwoSilos.Json(health));
    }

    [Fact]
    public async Task A_reference_costs_what_dispatch_counts_for_it()
    {
        await cluster.Import("cost", [new("T2", Records["T2"])]);
        var planned = (await cluster.Farm("cost")
            .Dispatch(new() { DemandKw = 900, WindSpeedMs = 13, WindDirectionDeg = 0 })).Turbines[0];
        var turbine = cluster.Grains.GetTurbine("cost", "T2");

        var capped = await turbine.GetCost(new() { ReferenceKw = 900, WindSpeedMs = planned.InflowMs });
        var free = await turbine.GetCost(new() { ReferenceKw = 5000, WindSpeedMs = planned.InflowMs });

        var governing = Assert.Single(capped.Wear, mode => mode.Governs);
        Assert.Equal(900, capped.PowerKw);
        Assert.Equal(planned.AvailableKw, capped.AvailableKw, 0.1);
        Near.Relative(planned.DamagePerYear!.Value, governing.DamagePerYear, 1e-3);
        Assert.True(governing.DamagePerYear < governing.UncappedDamagePerYear);
        Assert.Equal(free.AvailableKw, free.PowerKw);
        Assert.Equal(capped.Wear.Select(one => one.UncappedDamagePerYear), free.Wear.Select(one => one.DamagePerYear));
        Assert.Null((await turbine.GetHealth()).ReferenceKw);
    }

    [Fact]
    public async Task A_turbine_without_a_size_has_a_power_and_no_wear()
    {
        await cluster.Import("unsized", [new("T2", Records["T2"])], stated: new Asset());

        var cost =
            await cluster.Grains.GetTurbine("unsized", "T2").GetCost(new() { ReferenceKw = 300, WindSpeedMs = 9 });

        Assert.Equal(300, cost.PowerKw);
        Assert.Empty(cost.Wear);
        Assert.Contains("needs its size", cost.Notices[0]);
    }

    [Fact]
    public async Task An_unknown_turbine_and_a_nonsensical_reference_are_refused()
    {
        await cluster.Import("few", [new("T1", Records["T1"][..6])]);

        await Assert.ThrowsAsync<NotFoundException>(cluster.Grains.GetTurbine("few", "T9").GetHealth);
        await Assert.ThrowsAsync<InvalidInputException>(
            () => cluster.Grains.GetTurbine("few", "T1").GetCost(new() { ReferenceKw = -1, WindSpeedMs = 9 }));
    }

    [Theory]
    [InlineData("$.value.modelVersion")]
    [InlineData("$.format")]
    public async Task A_farm_of_a_newer_program_is_refused_and_left_as_it_is(string version)
    {
        var name = $"newer{version.Length}";
        List<string> Stored() => cluster.Database.Query(
            "SELECT hex(value) FROM grain_state WHERE grain LIKE $1 "
                + "UNION ALL SELECT hex(value) FROM history WHERE farm = $2",
            row => row.GetString(0),
            $"%/{name}%",
            name);
        await cluster.Import(name, [new("T1", Records["T1"][..6])]);
        await cluster.Restart();
        await cluster.Database.Commit((
            "UPDATE grain_state SET value = CAST(json_set(CAST(value AS TEXT), $1, 99) AS BLOB) WHERE grain = $2",
            [version, $"farm/{name}"]));
        await cluster.SealAgain($"farm/{name}");
        var before = Stored();

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(cluster.Farm(name).GetHealth);
        await Assert.ThrowsAsync<InvalidInputException>(() => cluster.Import(name, Records));
        await Assert.ThrowsAsync<InvalidInputException>(() => cluster.Grains.GetGrain<IFleetGrain>(0).DeleteFarm(name));

        Assert.Contains("needs a newer FarmTwin", refusal.Message);
        Assert.Equal(before, Stored());
    }
}
