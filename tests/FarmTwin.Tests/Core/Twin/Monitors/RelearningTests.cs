using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Core.Monitors;

public class RelearningTests
{
    private static readonly Lazy<ImportedFarm> Kelmarsh =
        new(() => ImportedFarm.Read(ReferenceData.Paths("kelmarsh", "*.xlsx")));

    private static readonly Dictionary<string, ScadaRecord[]> Simulated = SensorTrials.Simulated(1, 3, 150, seed: 2);

    [Theory]
    [InlineData("kelmarsh_03", 4)]
    [InlineData("kelmarsh_02", 9)]
    [InlineData("kelmarsh_06", 7)]
    public void A_replacement_on_unchanged_Kelmarsh_raises_no_alarm(string id, int month)
    {
        var health = Kelmarsh.Value.Health(Replaced(id, new(2020, month, 1, 0, 0, 0, DateTimeKind.Utc)));

        Assert.All(health.Turbines.SelectMany(one => one.Alarms), alarm => Assert.Equal(AlarmKind.Stop, alarm.Kind));
    }

    [Fact]
    public void Wind_and_power_alone_raise_no_false_alarm_on_either_farm() => Assert.All(
        [Kelmarsh.Value.Records, LaHauteBorne.Records],
        farm => Assert.DoesNotContain(
            InMemoryFarm.Health(farm.ToDictionary(
                    own => own.Key, own => Samples.Keeping(own.Value, Channel.WindSpeed, Channel.Power)))
                .Turbines.SelectMany(turbine => turbine.Alarms),
            alarm => alarm.Kind != AlarmKind.Stop));

    [Fact]
    public void A_sound_year_loses_little_against_a_curve_of_all_its_seasons() => Assert.All(
        Kelmarsh.Value.Health().Turbines,
        turbine => Assert.InRange(turbine.Availability.UnderperformanceMwh!.Value / turbine.EnergyMwh, -0.015, 0.015));

    [Fact]
    public void A_curve_that_was_learned_in_light_winds_gains_the_strong_ones()
    {
        var calmAtFirst = Array.FindAll(Simulated["T01"], one => one.Start >= Day(35) || one.Readings.WindMs < 9);

        var farm = InMemoryFarm.Health(new() { ["T1"] = calmAtFirst });

        Assert.InRange(farm.Turbines[0].PowerCurve.Curve[^1].PowerKw, 1950, 2050);
        Assert.DoesNotContain("below full load", string.Concat(farm.Notices));
    }

    [Fact]
    public void A_loss_is_not_learned_and_a_replacement_leaves_it_in_the_books()
    {
        var faulty = new Dictionary<string, ScadaRecord[]>(Simulated)
        {
            ["T01"] = Simulated["T01"].Changed(Channel.Power, readings => 0.9 * readings.PowerKw, Day(40), Day(100)),
        };
        var lostMwh = Simulated["T01"]
            .Zip(faulty["T01"], (was, now) => was.Readings.PowerKw - now.Readings.PowerKw).Sum() / 6e3;

        var turbine = InMemoryFarm.Health(faulty, null, Replaced("T01", Day(100))).Turbines[0];

        Assert.Equal(Day(100), Assert.Single(turbine.Alarms).ClearedAt);
        Near.Relative(lostMwh!.Value, turbine.Availability.UnderperformanceMwh!.Value, 0.1);
    }

    [Theory]
    [InlineData(true, 1.04)]
    [InlineData(true, 1.15)]
    [InlineData(false, 0.85)]
    [InlineData(false, 1.12)]
    public void A_turbine_that_has_really_changed_learns_that_and_disturbs_nobody(bool isWind, double factor)
    {
        var changed = Simulated.Scaled("T01", isWind ? Channel.WindSpeed : Channel.Power, factor, Day(60));
        var restart = isWind
            ? Replaced("T01", Day(60)) with { Component = Component.Anemometer }
            : new() { Kind = EventKind.Relearn, Turbine = "T01", Monitor = "power-curve", At = Day(60) };

        // The same heat now comes at another power, which the temperatures must learn too.
        FarmEvent[] events = isWind ? [restart] : [restart, restart with { Monitor = "temperature" }];

        var turbines = InMemoryFarm.Health(changed, null, events).Turbines;

        Assert.All(turbines, turbine => Assert.Equal((HealthStatus.Ok, 0), (turbine.Status, turbine.Alarms.Length)));
        Assert.All(turbines, turbine => Assert.InRange(turbine.PowerCurve.DeviationPercent!.Value, -2, 2));
    }

    private static DateTime Day(int day) => Samples.Start.AddDays(day);

    private static FarmEvent Replaced(string id, DateTime at) =>
        new() { Kind = EventKind.ComponentReplaced, Turbine = id, Component = Component.Gearbox, At = at };
}
