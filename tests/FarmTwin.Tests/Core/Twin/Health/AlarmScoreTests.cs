using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Formats.Scada;

namespace FarmTwin.Tests.Core.Health;

public class AlarmScoreTests
{
    private static readonly FarmHealth Blank = InMemoryFarm.Health(Samples.Farm(1, Samples.Healthy));

    [Fact]
    public void An_alarm_warns_within_the_window_or_while_it_is_open_and_else_is_false()
    {
        var score = Score(
            [Hot(Component.Gearbox, 10, 20), Hot(Component.Transformer, 100, 250), Hot(Component.Converter, 300, 310)],
            "turbine;Komponente;date|t-1;Getriebe;2024-02-10|T1;GEARBOX;2024-04-01|T1;TRANSFORMER;2024-08-28|"
            + "T1;Converter;2024-10-26|T9;Gearbox;2024-02-10|T1;Gearbox;2026-01-01");

        // By the calendar, these are days 40, 91, 240 and 299.
        Assert.Equal([30, null, null, 140, null, null], score.Events.Select(one => one.LeadDays));
        Assert.Equal((4, 2), (score.Scored, score.Warned));
        Assert.Equal(Component.Converter, Assert.Single(score.FalseAlarms).Alarm.Component);
        Assert.Equal(1, score.FalseAlarmsPerTurbineYear, 0.01);
    }

    [Fact]
    public void A_repeated_row_counts_once_and_a_first_word_can_name_the_component() => Assert.Equal(
        Component.Tower,
        Score([], "turbine,part,date|T1,Tower bolts,2024-02-10|T1,Tower bolts,2024-02-10").Events.Single().Component);

    [Fact]
    public void An_alarm_that_is_always_open_does_no_better_than_chance()
    {
        var score = Score([Hot(Component.Gearbox, 1, 371)], "turbine,time|T1,2024-03-01|T1,2024-09-01");

        Assert.Equal(2, score.Warned);
        Assert.Equal(2, score.Chance!.Warned, 0.05);
    }

    [Theory]
    [InlineData("component,time|gearbox,2024-03-01", "needs the columns turbine and time")]
    [InlineData("turbine,time|T1,2024-03-01|T1,soon", "line 3")]
    [InlineData("turbine,time|,2024-03-01", "names no turbine")]
    public void A_log_that_cannot_be_read_is_refused(string log, string naming) =>
        Assert.Contains(naming, Assert.Throws<InvalidInputException>(() => Score([], log)).Message);

    private static Alarm Hot(Component component, int raised, int cleared) => new()
    {
        Kind = AlarmKind.Temperature,
        Component = component,
        RaisedAt = Samples.Start.AddDays(raised),
        OnsetAt = Samples.Start.AddDays(raised),
        ClearedAt = Samples.Start.AddDays(cleared),
        Evidence = "",
    };

    private static AlarmScore Score(Alarm[] alarms, string log)
    {
        var year = Blank.Turbines[0] with { Alarms = [.. alarms], Records = 52_560, Last = Samples.Start.AddDays(365) };
        var failures = FailureLog.Read(Samples.TextFile(log.Replace('|', '\n')), new()).Failures;
        return AlarmScore.Of(Blank with { Turbines = [year] }, failures, windowDays: 60);
    }
}
