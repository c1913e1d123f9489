using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Core.Health;

public class AlarmOutboxTests
{
    private static readonly TurbineHealth Turbine =
        InMemoryFarm.Alone(Samples.Steady(2, (Channel.WindSpeed, 8), (Channel.Power, 900)));

    [Fact]
    public void A_first_look_at_years_of_history_tells_only_what_is_open()
    {
        Alarm[] past = [.. Enumerable.Range(0, 70).Select(index => Stop(10 * index, 10 * index + 2))];

        Assert.Equal(["Raised 699"], Told(Farm(700, [.. past, Stop(699)])));
    }

    [Fact]
    public void Older_records_and_new_settings_tell_nothing_of_ended_alarms_or_of_an_open_one_that_moves() =>
        Assert.Equal(
            ["Raised 95"],
            Told(Farm(100, Stop(95)), Farm(100, Stop(5, 6), Stop(80, 90), Stop(93)), Farm(101, Stop(97))));

    [Fact]
    public void An_alarm_that_came_and_went_between_two_looks_is_told_unless_it_is_over_a_month_old() =>
        Assert.Equal(["Raised 290", "Cleared 290"], Told(Farm(100), Farm(300, Stop(110, 112), Stop(290, 292))));

    [Fact]
    public void One_that_ends_and_another_that_begins_between_two_looks_are_two() => Assert.Equal(
        ["Raised 99", "Cleared 99", "Raised 103"],
        Told(Farm(100, Stop(99)), Farm(104, Stop(99, 101), Stop(103)), Farm(105, Stop(99, 101), Stop(103))));

    [Fact]
    public void One_that_a_correction_removes_is_cleared_and_if_it_returns_it_has_a_new_id()
    {
        var pending = Outbox(Farm(100, Stop(99)), Farm(100), Farm(100, Stop(99))).Pending;

        Assert.Equal([AlarmChange.Raised, AlarmChange.Cleared, AlarmChange.Raised], pending.Select(one => one.Change));
        Assert.Distinct(pending.Select(message => message.Id));
        Assert.Equal(pending[0].Id, pending[1].RaisedId);
        Assert.StartsWith("withdrawn", pending[1].Alarm.Evidence);
    }

    [Fact]
    public void Whatever_the_history_becomes_a_receiver_knows_just_the_open_alarms()
    {
        var random = new Random(17);
        var outbox = new AlarmOutbox();
        var open = new HashSet<string>();
        var ids = new HashSet<string>();
        for (var look = 0; look < 2000; look++)
        {
            var lastDay = random.Next(20, 26);
            var days = Enumerable.Range(10, lastDay - 9).Where(_ => random.Next(3) == 0).Chunk(2);
            Alarm[] alarms = [.. days.Select(pair => Stop(pair[0], pair.Length > 1 ? pair[1] : null))];

            outbox = outbox.After(Farm(lastDay, alarms));
            foreach (var message in outbox.Pending)
            {
                Assert.True(ids.Add(message.Id));
                Assert.True(
                    message.Change == AlarmChange.Raised ? open.Add(message.Id) : open.Remove(message.RaisedId));
                outbox = outbox.Delivered(message.Id);
            }

            Assert.Equal(alarms.Count(alarm => alarm.ClearedAt is null), open.Count);
        }
    }

    private static Alarm Stop(int raisedDay, int? clearedDay = null) => new()
    {
        Kind = AlarmKind.Stop,
        RaisedAt = Samples.Start.AddDays(raisedDay),
        OnsetAt = Samples.Start,
        ClearedAt = clearedDay is { } day ? Samples.Start.AddDays(day) : null,
        Evidence = "",
    };

    private static FarmHealth Farm(int lastDay, params Alarm[] alarms) => new()
    {
        Farm = "f",
        Turbines = [Turbine with { Last = Samples.Start.AddDays(lastDay), Alarms = [.. alarms] }],
        Notices = [],
    };

    private static AlarmOutbox Outbox(params FarmHealth[] looks) =>
        looks.Aggregate(new AlarmOutbox(), (outbox, farm) => outbox.After(farm));

    private static IEnumerable<string> Told(params FarmHealth[] looks) =>
        Outbox(looks).Pending.Select(message => $"{message.Change} {(message.Alarm.RaisedAt - Samples.Start).Days}");
}
