using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Core.Dispatch;

public class FarmTodayTests
{
    private static readonly DispatchRequest Half = new() { DemandKw = 3000, WindSpeedMs = 14, WindDirectionDeg = 0 };

    private static readonly Dictionary<string, ScadaRecord[]> Sound =
        Samples.Farm(60, Samples.Healthy, Samples.Healthy, Samples.Healthy);

    [Theory]
    [InlineData(AlarmResponse.Run, null, "all that the wind offers")]
    [InlineData(AlarmResponse.Cap, 1200.0, "capped: in alarm")]
    [InlineData(AlarmResponse.Stop, 1200.0, "stopped: power-curve alarm")]
    public void What_an_alarm_does_is_a_setting(AlarmResponse response, double? capKw, string reason)
    {
        var settings = new FarmSettings { Dispatch = new() { OnAlarm = new() { PowerCurve = response } } };
        var farm = InMemoryFarm.Fold(
            Sound.Scaled("T1", Channel.Power, 0.8, Day(45)), _ => Samples.TwoMegawatts, settings);

        var turbine = Dispatcher.Plan(farm.Model(), Half with { DemandKw = 9000 }).Turbines[0];

        Assert.Equal((capKw, reason), (turbine.CapKw, turbine.Reason));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_turbine_that_stands_gets_nothing_until_it_is_said_to_be_started(int turbines)
    {
        var records = Sound.Take(turbines).ToDictionary();
        records["T1"] = records["T1"].Changed(Channel.WindSpeed, wind => 9 + wind.WindMs / 10, Day(59.25))
            .Changed(Channel.Power, _ => -3, Day(59.25));
        TurbineReference Planned(params FarmEvent[] events) => Dispatcher.Plan(
            InMemoryFarm.Fold(records, _ => Samples.TwoMegawatts, events: events).Model(),
            Half with { Strategy = DispatchStrategy.Equal }).Turbines[0];

        Assert.Equal((0, "out of service"), (Planned().ReferenceKw, Planned().Reason));
        Assert.True(Planned(new FarmEvent { Kind = EventKind.Started, Turbine = "T1", At = Day(60) }).ReferenceKw > 0);
    }

    [Fact]
    public void A_turbine_without_a_size_wears_like_the_others()
    {
        var sized = InMemoryFarm.Fold(Sound, _ => Samples.TwoMegawatts).Model();
        var unsized = InMemoryFarm.Fold(Sound, id => id == "T1" ? new() : Samples.TwoMegawatts).Model();

        var plan = Dispatcher.Plan(unsized, Half);

        Near.Relative(Dispatcher.Plan(sized, Half).WearCostPerHour!.Value, plan.WearCostPerHour!.Value, 0.1);
        Assert.Null(plan.Turbines[0].DamagePerYear);
        Assert.Contains(plan.Notices, notice => notice.Contains("the farm's average turbine"));
    }

    private static DateTime Day(double day) => Samples.Start.AddDays(day);
}
