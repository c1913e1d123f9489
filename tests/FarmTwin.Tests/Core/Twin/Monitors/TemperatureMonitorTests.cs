using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Core.Monitors;

public class TemperatureMonitorTests
{
    [Fact]
    public void A_hot_gearbox_gets_one_alarm_with_its_hottest_signal_and_todays_excess()
    {
        static double Hot(string id, string signal, double day, double celsius) => (id, signal, day) switch
        {
            ("T2", "Gear oil temp", >= 55) => celsius + 14,
            ("T2", ['G', ..], >= 40) => celsius + 7,
            _ => celsius,
        };

        var turbines = HeatedFarm.Of(4, 75, Hot).Health().Turbines;

        var alarm = Assert.Single(turbines.SelectMany(turbine => turbine.Alarms));
        Assert.Equal((AlarmKind.Temperature, Component.Gearbox), (alarm.Kind, alarm.Component));
        Assert.Equal(("Gear oil temp", null), (alarm.Signal, alarm.ClearedAt));
        Assert.Equal(14, alarm.ExcessK!.Value, 1.0);
        Assert.InRange(DayOf(alarm.RaisedAt), 43, 46);
        Assert.Equal(40, DayOf(alarm.OnsetAt));
        Assert.Equal(HealthStatus.Alarm, turbines[1].Status);
    }

    [Fact]
    public void What_all_turbines_share_is_no_fault() =>
        Assert.Empty(Alarms(HeatedFarm.Of(4, 60, (_, _, day, celsius) => day >= 40 ? celsius + 10 : celsius)));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_lone_turbine_is_watched_with_or_without_an_ambient_sensor(bool hasAmbient)
    {
        var farm = HeatedFarm.Of(1, 200, (_, name, day, c) => name == "Trafo phase 3 temp" && day >= 180 ? c + 12 : c);
        Channel[] channels = [Channel.WindSpeed, Channel.Power, .. hasAmbient ? [Channel.AmbientTemperature] : None];

        var alarm = Assert.Single(Alarms(farm with { Records = Each(farm, own => Samples.Keeping(own, channels)) }));

        Assert.Equal((Component.Transformer, "Trafo phase 3 temp"), (alarm.Component, alarm.Signal));
        Assert.InRange(DayOf(alarm.RaisedAt), 183, 187);
        Assert.Contains("siblings do not", alarm.Evidence);
    }

    [Fact]
    public void A_sensor_that_falls_does_not_make_its_siblings_hot() => Assert.Empty(
        Alarms(HeatedFarm.Of(1, 60, (_, name, day, c) => name == "Trafo phase 1 temp" && day >= 40 ? c - 16 : c)));

    [Fact]
    public void An_alarm_clears_when_the_part_has_cooled_and_keeps_its_worst_excess()
    {
        var farm = HeatedFarm.Of(3, 100, OilOf("T1", (day, celsius) => day is > 40 and < 55 ? celsius + 9 : celsius));

        var alarm = Assert.Single(Alarms(farm));

        Assert.InRange(DayOf(alarm.ClearedAt!.Value), 62, 95);
        Assert.Equal(9, alarm.ExcessK!.Value, 1.0);
    }

    [Fact]
    public void A_slow_rise_is_not_learned_as_normal()
    {
        var farm = HeatedFarm.Of(3, 200, OilOf("T1", (day, celsius) => celsius + Math.Max(0, day - 60) / 10));

        var alarm = Assert.Single(Alarms(farm));

        Assert.InRange(DayOf(alarm.RaisedAt), 90, 150);
        Assert.InRange(alarm.ExcessK!.Value, 11, 15);
    }

    [Fact]
    public void A_sensor_that_reads_205_has_failed_and_is_no_hot_part()
    {
        var farm = HeatedFarm.Of(3, 50, OilOf("T1", (day, celsius) => day >= 40 ? 205 : celsius)).Fold();

        var alarm = Assert.Single(farm.Health().Turbines[0].Alarms);
        Assert.Equal((AlarmKind.Sensor, "Gear oil temp", null), (alarm.Kind, alarm.Signal, alarm.ExcessK));
        Assert.False(farm.Turbines[0].IsCapped);
    }

    [Fact]
    public void A_sensor_that_sticks_gives_a_warning()
    {
        var turbine = HeatedFarm.Of(3, 50, OilOf("T1", (day, c) => day >= 40 ? 95 : c)).Health().Turbines[0];

        Assert.Empty(turbine.Alarms);
        Assert.Contains("'Gear oil temp' has been frozen since 2024-02-10", turbine.StatusReason);
    }

    [Fact]
    public void A_rise_within_ten_minutes_points_to_the_sensor() => Assert.Contains(
        "points to the sensor",
        Assert.Single(Alarms(HeatedFarm.Of(3, 50, OilOf("T1", (day, c) => day >= 40.5 ? c + 25 : c)))).Evidence);

    [Fact]
    public void An_ambient_sensor_that_goes_wrong_yields_to_the_farms()
    {
        var farm = HeatedFarm.Of(4, 110);
        farm.Records["T1"] = farm.Records["T1"]
            .Changed(Channel.AmbientTemperature, readings => readings.AmbientC - 8, Samples.Start.AddDays(40));

        var health = farm.Health();

        Assert.DoesNotContain(health.Turbines.SelectMany(turbine => turbine.Alarms), alarm => alarm.Signal is not null);
        Assert.Contains(health.Notices, notice => notice.StartsWith("T1: its ambient", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(2, 1, -35)]
    [InlineData(5, 1, 45)]
    public void A_failed_ambient_sensor_blames_no_part_and_no_other_sensor(int turbines, double gain, double offsetK)
    {
        var farm = HeatedFarm.Of(turbines, 75);
        farm.Records["T1"] = farm.Records["T1"].Changed(
            Channel.AmbientTemperature, readings => gain * readings.AmbientC + offsetK, Samples.Start.AddDays(50));

        Assert.DoesNotContain(Alarms(farm), alarm => alarm.Signal is not null);
    }

    [Fact]
    public void A_signal_that_ends_gives_a_warning() => Assert.Contains(
        "'Gear oil temp' has had no values since 2024-02-09",
        HeatedFarm.Of(3, 50, OilOf("T1", (day, c) => day >= 40 ? double.NaN : c)).Health().Turbines[0].StatusReason);

    [Fact]
    public void A_sensor_that_only_jitters_around_zero_gives_a_warning() => Assert.Contains(
        "'Gear oil temp' stays as cold as the air",
        HeatedFarm.Of(3, 50, OilOf("T1", (day, c) => day >= 40 ? c / 100 : c)).Health().Turbines[0].StatusReason);

    [Fact]
    public void A_replacement_restarts_its_own_component_and_no_other()
    {
        var farm = HeatedFarm.Of(3, 90, (id, _, day, celsius) => id == "T1" && day >= 40 ? celsius + 10 : celsius);
        var at = Samples.Start.AddDays(50);
        var replaced = new FarmEvent { Kind = EventKind.ComponentReplaced, Turbine = "T1", At = at };

        var alarms = farm.Health(replaced with { Component = Component.Transformer }).Turbines[0].Alarms;

        Assert.Equal(
            [(Component.Gearbox, null), (Component.Transformer, at)],
            alarms.OrderBy(alarm => alarm.Component).Select(alarm => (alarm.Component!.Value, alarm.ClearedAt)));
    }

    [Fact]
    public void A_hot_generator_is_left_to_the_vote_whose_alarm_quotes_the_measured_excess()
    {
        var records = Samples.Farm(80, Samples.Healthy, Samples.Healthy, Samples.Healthy);
        records["T1"] = records["T1"]
            .Changed(Channel.GeneratorTemperature, r => r.GeneratorC + 9, Samples.Start.AddDays(45));

        var alarm = Assert.Single(InMemoryFarm.Health(records).Turbines.SelectMany(turbine => turbine.Alarms));

        Assert.Equal((AlarmKind.GeneratorThermal, Component.Generator), (alarm.Kind, alarm.Component));
        Assert.Equal(9, alarm.ExcessK!.Value, 1.0);
    }

    private static Channel[] None => [];

    private static double DayOf(DateTime time) => (time - Samples.Start).TotalDays;

    private static HeatedFarm.Fault OilOf(string turbine, Func<double, double, double> change) =>
        (id, signal, day, celsius) => id == turbine && signal == "Gear oil temp" ? change(day, celsius) : celsius;

    private static Dictionary<string, ScadaRecord[]> Each(
        ImportedFarm farm, Func<ScadaRecord[], ScadaRecord[]> change) =>
        farm.Records.ToDictionary(own => own.Key, own => change(own.Value));

    private static List<Alarm> Alarms(ImportedFarm farm) => [.. farm.Health().Turbines.SelectMany(one => one.Alarms)];
}
