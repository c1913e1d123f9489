using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Core.Monitors;

public class StopMonitorTests
{
    private static readonly DateTime From = Samples.Start.AddHours(20);

    [Fact]
    public void Six_hours_in_a_working_wind_raise_the_alarm_and_production_clears_it()
    {
        var alarm = Assert.Single(Alarms(Farm(Stopped(hours: 10), Running(), Running())));

        Assert.Equal((AlarmKind.Stop, From, From.AddHours(10)), (alarm.Kind, alarm.OnsetAt, alarm.ClearedAt));
        Assert.Equal(From.AddMinutes(350), alarm.RaisedAt);
        Assert.Contains("10 hours", alarm.Evidence);
    }

    [Fact]
    public void A_shorter_stop_raises_none() => Assert.Empty(Alarms(Farm(Stopped(hours: 5), Running(), Running())));

    [Fact]
    public void Nor_does_one_that_most_turbines_share() =>
        Assert.Empty(Alarms(Farm(Stopped(10), Stopped(10), Stopped(10), Running())));

    [Fact]
    public void Nor_one_in_a_light_wind() => Assert.Empty(
        Alarms(Farm(Stopped(10).Changed(Channel.WindSpeed, r => r.WindMs - 5, Samples.Start), Running(), Running())));

    [Fact]
    public void Nor_one_that_a_reference_or_an_event_explains()
    {
        var ordered = Stopped(10).Changed(Channel.PowerReference, r => r.PowerKw > 0 ? 2000 : 0, Samples.Start);
        var told = new FarmEvent { Kind = EventKind.Stopped, Turbine = "T1", At = From.AddHours(1) };

        Assert.Empty(Alarms(Farm(ordered, Running(), Running())));
        Assert.Empty(Alarms(Farm(Stopped(10), Running(), Running()), told));
    }

    private static ScadaRecord[] Running() =>
    [
        .. Enumerable.Range(0, 3 * ScadaRecord.PerDay).Select(i => new ScadaRecord(
            Samples.Start.AddMinutes(10 * i),
            Samples.Readings((Channel.WindSpeed, 8 + i % 3 * 0.2), (Channel.Power, 900 + i % 3 * 60)))),
    ];

    private static ScadaRecord[] Stopped(int hours) =>
        Running().Changed(Channel.Power, _ => -3, From, From.AddHours(hours));

    private static Dictionary<string, ScadaRecord[]> Farm(params ScadaRecord[][] turbines) =>
        turbines.Index().ToDictionary(own => $"T{own.Index + 1}", own => own.Item);

    private static List<Alarm> Alarms(Dictionary<string, ScadaRecord[]> farm, params FarmEvent[] events) =>
        [.. InMemoryFarm.Health(farm, null, events).Turbines.SelectMany(turbine => turbine.Alarms)];
}
