using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Formats.Scada;

namespace FarmTwin.Tests.Core.Monitors;

/// <summary>The dates are those of EDP's own log.</summary>
public class RealFailureTests
{
    [Fact]
    public void Daily_means_warn_of_EDPs_generator_and_transformer()
    {
        var score = Score(ImportedFarm.Read(ReferenceData.Paths("edp-daily", "*.gz")));

        Assert.InRange(LeadDays(score, "T06", new(2016, 9, 4)), 30, 60);
        Assert.InRange(LeadDays(score, "T07", new(2016, 7, 10)), 7, 60);
        Assert.InRange(score.Warned, 4, 12);
        Assert.InRange(score.FalseAlarmsPerTurbineYear, 0, 0.5);
        Assert.InRange(score.Chance!.Warned, 0, score.Warned / 2.0);
    }

    [Theory]
    [InlineData("T06", 9, 4, 30)]
    [InlineData("T07", 7, 10, 7)]
    public void So_does_each_turbine_alone(string id, int month, int day, double leastDays)
    {
        var options = ScadaOptions.Parse(unit: ["power=Wh"], turbine: id);

        var score = Score(ImportedFarm.Read(ReferenceData.Paths("edp", $"*{id}*"), options));

        Assert.InRange(LeadDays(score, id, new(2016, month, day)), leastDays, 60);
    }

    [Fact]
    public void La_Haute_Bornes_hot_gearbox_is_found_and_nothing_else()
    {
        var farm = ImportedFarm.Read([.. ReferenceData.Paths("la-haute-borne-spring", "*.gz"), .. LaHauteBorne.Files]);

        var (turbine, alarm) = Assert.Single(
            from one in farm.Health().Turbines
            from raised in one.Alarms
            where raised.Kind != AlarmKind.Stop
            select (one.Id, raised));

        Assert.Equal(("R80711", AlarmKind.Temperature, Component.Gearbox), (turbine, alarm.Kind, alarm.Component));
        Assert.InRange(alarm.RaisedAt, new DateTime(2017, 8, 1), new DateTime(2017, 9, 10));
    }

    private static AlarmScore Score(ImportedFarm farm) => AlarmScore.Of(
        farm.Health(),
        FailureLog.Read(ReferenceData.Open("edp-daily/failures-2016.csv"), new()).Failures,
        AlarmScore.UsualWindowDays);

    private static double LeadDays(AlarmScore score, string turbine, DateTime day) =>
        score.Events.Single(one => one.Turbine == turbine && one.At.Date == day).LeadDays ?? 0;
}
