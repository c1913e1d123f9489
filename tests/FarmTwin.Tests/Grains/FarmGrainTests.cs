using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.Interfaces;
using static FarmTwin.Tests.Support.Samples;

namespace FarmTwin.Tests.Grains;

public class FarmGrainTests(TwoSilos cluster) : IClassFixture<TwoSilos>
{
    private static readonly Dictionary<string, ScadaRecord[]> Records = Farm(70, Faulty, Healthy, Healthy);
    private static readonly Dictionary<string, ScadaRecord[]> OneDay = Farm(1, Healthy, Healthy);

    private IFleetGrain Fleet => cluster.Grains.GetGrain<IFleetGrain>(0);

    [Fact]
    public async Task References_are_kept_by_the_turbines_only_when_applied()
    {
        var farm = cluster.Farm("apply");
        var request = new DispatchRequest { DemandKw = 900, WindSpeedMs = 10, WindDirectionDeg = 0 };
        await cluster.Import("apply", OneDay);

        await farm.Dispatch(request);
        Assert.All((await farm.GetHealth()).Turbines, turbine => Assert.Null(turbine.ReferenceKw));

        var plan = await farm.Dispatch(request with { Apply = true });
        await cluster.Restart();

        Assert.Equal(
            plan.Turbines.Select(t => (double?)t.ReferenceKw),
            (await farm.GetHealth()).Turbines.Select(t => t.ReferenceKw));
        Assert.Equal(900, (await farm.GetAppliedDispatch())!.DeliveredKw);
    }

    [Fact]
    public async Task An_acknowledgement_survives_a_refold_that_moves_its_alarm()
    {
        var farm = cluster.Farm("seen");
        var seen = new FarmEvent
        {
            Kind = EventKind.AlarmAcknowledged,
            Turbine = "T1",
            Alarm = AlarmKind.GeneratorThermal,
            At = Start.AddDays(69),
        };
        async Task<Alarm> Alarm() => (await farm.GetHealth()).Turbines[0].Alarms.Single(a => a.Kind == seen.Alarm);

        await cluster.Import("seen", Records);
        await Assert.ThrowsAsync<InvalidInputException>(() => farm.RecordEvent(seen with { At = Start }));
        await Assert.ThrowsAsync<InvalidInputException>(() => farm.RecordEvent(seen with { At = Start.AddYears(10) }));
        await farm.RecordEvent(seen);
        await farm.RecordEvent(seen);
        var before = await Alarm();
        await farm.SetSettings(new() { Thermal = new() { ThresholdK = 4.5 } });

        Assert.Single(await farm.GetEvents());
        Assert.True((await Alarm()).RaisedAt > before.RaisedAt);
        Assert.Equal(seen.At, (await Alarm()).AcknowledgedAt);
    }

    [Fact]
    public async Task The_ROC_covers_every_vote()
    {
        await cluster.Import("roc", Records);

        var report = await cluster.Farm("roc").GetRoc([new("T1", Start.AddDays(50).Day(), Start.AddDays(69).Day())]);

        // Three turbines vote on days 30 to 69.
        Assert.Equal((20, 100), (report.FaultyDays, report.NormalDays));
        Assert.InRange(report.AreaUnderCurve, 0.99, 1);
    }

    [Fact]
    public async Task A_refusal_crosses_the_wire_and_leaves_no_farm()
    {
        var inMegawatts = new Dictionary<string, ScadaRecord[]>(Records)
        {
            ["T3"] = Records["T3"].Changed(Channel.Power, readings => readings.PowerKw / 1000, Start),
        };

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => cluster.Import("refused", inMegawatts));

        Assert.Contains("`unit` power=MW", refusal.Message);
        await Assert.ThrowsAsync<NotFoundException>(cluster.Farm("refused").GetHealth);
        Assert.Empty(cluster.Database.Query("SELECT 1 FROM history WHERE farm = 'refused'", _ => 1));
    }

    [Fact]
    public async Task Names_with_slashes_do_not_share_a_turbine()
    {
        await cluster.Import("a/b", [new("c", OneDay["T1"])]);
        await cluster.Import("a", [new("b/c", OneDay["T1"][..6])]);

        Assert.Equal(144, (await cluster.Farm("a/b").GetHealth()).Turbines[0].Records);
        Assert.Equal(6, (await cluster.Farm("a").GetHealth()).Turbines[0].Records);
    }

    [Fact]
    public async Task A_deleted_farm_leaves_nothing_behind_and_its_name_is_free()
    {
        await cluster.Import("gone", OneDay);
        await cluster.Grains.GetGrain<IFleetRegisterGrain>(0).Register("gone");
        Assert.Equal("gone", Assert.Single(await Fleet.GetHealth()).Farm);

        await Fleet.DeleteFarm("gone");

        Assert.Empty(await Fleet.GetFarmNames());
        Assert.Empty(cluster.Database.Query(
            "SELECT 1 FROM history WHERE farm = 'gone' UNION SELECT 1 FROM grain_state WHERE grain LIKE '%gone%'",
            _ => 1));
        await cluster.Import("gone", [new("T1", OneDay["T1"][..6])]);
        Assert.Equal(6, Assert.Single((await cluster.Farm("gone").GetHealth()).Turbines).Records);
    }

    [Fact]
    public async Task A_farm_folded_under_other_models_is_folded_again()
    {
        await cluster.Import("upgraded", OneDay);
        var expected = TwoSilos.Json(await cluster.Farm("upgraded").GetHealth());
        await cluster.Restart();

        var changed = await cluster.Database.Commit(("""
            UPDATE grain_state SET value = CAST(json_set(
                CAST(value AS TEXT), '$.value.modelVersion', 0, '$.value.settled.fold.state.totals.records', 7)
                AS BLOB)
            WHERE grain LIKE '%upgraded%'
            """, []));
        await cluster.SealAgain("%upgraded%");

        Assert.Equal(3, changed);
        Assert.Equal(expected, TwoSilos.Json(await cluster.Farm("upgraded").GetHealth()));
    }
}
