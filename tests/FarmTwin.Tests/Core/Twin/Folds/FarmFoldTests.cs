using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Scada;
using static FarmTwin.Tests.Support.Samples;

namespace FarmTwin.Tests.Core.Folds;

public class FarmFoldTests
{
    private static readonly Dictionary<string, ScadaRecord[]> Sound = Farm(70, Healthy, Healthy, Healthy, Healthy);
    private static readonly Dictionary<string, ScadaRecord[]> OneFaulty = Farm(70, Faulty, Healthy, Healthy, Healthy);

    [Fact]
    public void Healthy_turbines_are_ok() =>
        Assert.All(InMemoryFarm.Health(Sound).Turbines, turbine => Assert.Equal(HealthStatus.Ok, turbine.Status));

    [Fact]
    public void Both_faults_are_found_on_their_turbine_alone()
    {
        var turbines = InMemoryFarm.Health(OneFaulty).Turbines;

        Assert.Equal(
            [AlarmKind.PowerCurve, AlarmKind.GeneratorThermal], turbines[0].Alarms.Select(alarm => alarm.Kind));
        Assert.InRange(turbines[0].Alarms[0].OnsetAt, Start.AddDays(39), Start.AddDays(41));
        Assert.Equal(-12, turbines[0].PowerCurve.DeviationPercent!.Value, 1.0);
        Assert.All(turbines.Skip(1), turbine => Assert.Empty(turbine.Alarms));
    }

    [Theory]
    [InlineData(PowerCurveMethod.Benchmarked, PowerCurveModel.Polynomial)]
    [InlineData(PowerCurveMethod.Benchmarked, PowerCurveModel.CappedPolynomial)]
    [InlineData(PowerCurveMethod.Published, PowerCurveModel.Polynomial)]
    public void Each_method_and_model_finds_the_loss(PowerCurveMethod method, PowerCurveModel model)
    {
        var health = InMemoryFarm.Health(OneFaulty, new() { PowerCurve = new() { Method = method, Model = model } });

        Assert.Contains(health.Turbines[0].Alarms, a => a.Kind == AlarmKind.PowerCurve && a.Holds(Start.AddDays(46)));
    }

    [Fact]
    public void A_loss_that_ends_gives_one_alarm_that_clears()
    {
        var farm = With("T1", records => records.Changed(Channel.Power, r => 0.9 * r.PowerKw, Day(40), Day(55)));

        var alarm = Assert.Single(InMemoryFarm.Health(farm).Turbines[0].Alarms);

        Assert.InRange(alarm.RaisedAt, Day(41), Day(47));
        Assert.InRange(alarm.ClearedAt!.Value, Day(56), Day(65));
    }

    [Fact]
    public void A_large_loss_is_found_the_same_day_and_without_benchmarks()
    {
        var windy = Sound["T1"].Chunk(144).Skip(35).First(day => day.All(r => r.Readings.WindMs > 8))[0].Start;
        var records = Sound["T1"].Changed(Channel.Power, r => 0.6 * r.PowerKw, windy);

        var alarm = Assert.Single(InMemoryFarm.Health(new() { ["T1"] = records }).Turbines[0].Alarms);

        Assert.InRange(alarm.RaisedAt, windy, windy.AddDays(1));
    }

    [Theory]
    [InlineData("Pitch", 20)]
    [InlineData("PowerReference", 500)]
    public void Curtailment_is_no_fault(string evidence, double value)
    {
        var farm = With("T1", records => records
            .Changed(Enum.Parse<Channel>(evidence), r => r.PowerKw > 500 ? value : null, Day(40), Day(55))
            .Changed(Channel.Power, r => Math.Min(500, r.PowerKw!.Value), Day(40), Day(55)));

        Assert.Empty(InMemoryFarm.Health(farm).Turbines[0].Alarms);
    }

    [Fact]
    public void Icing_is_no_fault()
    {
        var farm = With("T1", records => records
            .Changed(Channel.AmbientTemperature, _ => -2, Day(40), Day(47))
            .Changed(Channel.Power, r => 0.5 * r.PowerKw, Day(40), Day(47)));

        Assert.DoesNotContain(InMemoryFarm.Health(farm).Turbines[0].Alarms, a => a.Kind == AlarmKind.PowerCurve);
    }

    [Fact]
    public void A_turbine_that_has_stood_still_for_weeks_is_out_of_service_until_it_is_said_to_be_started()
    {
        var farm = With("T1", records => records.Changed(Channel.Power, _ => -3, Day(45)));
        var started = new FarmEvent { Kind = EventKind.Started, Turbine = "T1", At = Day(70) };

        var turbine = InMemoryFarm.Health(farm).Turbines[0];

        Assert.Equal((AlarmKind.Stop, null), (Assert.Single(turbine.Alarms).Kind, turbine.PowerCurve.DeviationPercent));
        Assert.Contains("out of service since 2024-02-1", turbine.StatusReason);
        Assert.Null(InMemoryFarm.Fold(farm, _ => TwoMegawatts, events: started).Turbines[0].StoppedSince);
    }

    [Theory]
    [InlineData(6, false)]
    [InlineData(8, true)]
    public void A_turbine_that_has_been_silent_for_over_a_week_while_others_report_warns(int silentDays, bool warns)
    {
        var farm = Farm(10, Healthy, Healthy);
        farm["T1"] = farm["T1"][..^(silentDays * 144)];

        var turbine = InMemoryFarm.Health(farm).Turbines[0];

        Assert.Equal(warns, turbine.Status == HealthStatus.Warning);
        Assert.Equal(warns, turbine.StatusReason!.Contains("no power values since 2024-01-02"));
    }

    [Fact]
    public void What_all_turbines_share_raises_no_alarm() =>
        Assert.All(InMemoryFarm.Health(Farm(70, Faulty, Faulty, Faulty)).Turbines, t => Assert.Empty(t.Alarms));

    [Fact]
    public void A_declared_farm_wide_event_suspends_the_vote()
    {
        var storm = new FarmEvent { Kind = EventKind.FarmWide, At = Day(36), Until = Day(80) };

        var turbine = InMemoryFarm.Health(OneFaulty, null, storm).Turbines[0];

        Assert.Empty(turbine.Alarms);
        Assert.Equal(Day(35).Day(), turbine.Generator.VotedOn);
        Assert.Contains("suspended", turbine.Generator.Reason);
    }

    [Fact]
    public void So_does_a_day_on_which_most_turbines_stood_still_in_the_wind()
    {
        var farm = Sound.ToDictionary(t => t.Key, t => t.Key == "T1"
            ? t.Value
            : t.Value.Changed(Channel.Power, _ => 0, Day(67)).Changed(Channel.WindSpeed, _ => 9, Day(67)));

        var generator = InMemoryFarm.Health(farm).Turbines[0].Generator;

        Assert.Equal(Day(67).Day(), generator.VotedOn);
        Assert.Contains("suspended", generator.Reason);
    }

    [Fact]
    public void Only_nearby_turbines_of_the_same_type_vote()
    {
        var farm = InMemoryFarm.Fold(OneFaulty, id => id switch
        {
            "T3" => TwoMegawatts with { Position = new(5000, 0, false) },
            "T4" => TwoMegawatts with { Position = new(0, 300, false), RotorDiameterM = 100 },
            _ => TwoMegawatts with { Position = new(id == "T1" ? 0 : 400, 0, false) },
        });

        var turbine = farm.Health().Turbines[0];

        Assert.Equal(["T2"], farm.Definition.Neighbours("T1"));
        Assert.Contains("fewer than 2 benchmark", turbine.Generator.Reason);
        Assert.InRange(turbine.Generator.RiseChangeK!.Value, 6, 9);
    }

    [Theory]
    [InlineData(Component.Generator, AlarmKind.GeneratorThermal)]
    [InlineData(Component.Gearbox, AlarmKind.PowerCurve)]
    public void A_replacement_clears_its_alarm_and_restarts_its_model(Component component, AlarmKind kind)
    {
        var at = Day(65).AddHours(9);
        var replacement =
            new FarmEvent { Kind = EventKind.ComponentReplaced, Turbine = "T1", Component = component, At = at };

        var turbine = InMemoryFarm.Health(OneFaulty, null, replacement).Turbines[0];

        Assert.Equal(2, turbine.Alarms.Length);
        Assert.All(turbine.Alarms, alarm => Assert.Equal(alarm.Kind == kind ? at : null, alarm.ClearedAt));
        Assert.Contains(
            $"from {at.Day().Iso()}",
            kind == AlarmKind.PowerCurve ? turbine.PowerCurve.Reason : turbine.Generator.Reason);
    }

    [Fact]
    public void A_days_result_uses_nothing_after_that_day()
    {
        var alarms = InMemoryFarm.Health(OneFaulty).Turbines[0].Alarms;

        var then = OneFaulty.ToDictionary(t => t.Key, t => Array.FindAll(t.Value, r => r.Start <= alarms[^1].RaisedAt));

        Assert.Equal(
            alarms.Select(alarm => (alarm.Kind, alarm.OnsetAt, alarm.RaisedAt)),
            InMemoryFarm.Health(then).Turbines[0].Alarms.Select(alarm => (alarm.Kind, alarm.OnsetAt, alarm.RaisedAt)));
    }

    private static DateTime Day(int day) => Start.AddDays(day);

    private static Dictionary<string, ScadaRecord[]> With(string id, Func<ScadaRecord[], ScadaRecord[]> change) =>
        new(Sound) { [id] = change(Sound[id]) };
}
