using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Core.Operation;

public class AvailabilityTests
{
    private static readonly KnownLosses Truth = new(seed: 1);
    private static readonly Lazy<FarmHealth> Health = new(() => InMemoryFarm.Health(Truth.Records));

    [Fact]
    public void Each_loss_is_within_5_percent_of_the_truth()
    {
        var found = Health.Value.Turbines[0].Availability;

        Near.Relative(Truth.StopsMwh, found.StopsMwh, 0.05);
        Near.Relative(Truth.CurtailmentMwh, found.CurtailmentMwh, 0.05);
        Near.Relative(Truth.UnderperformanceMwh, found.UnderperformanceMwh, 0.05);
        Near.Relative(Truth.StoppedHours, found.StoppedHours, 0.05);
        Assert.Equal((48, 288), (found.NoDataHours, found.BorrowedWindHours));
        Near.Relative(Truth.StoppedHours / (118 * 24), 1 - found.ByTime, 0.05);
    }

    [Fact]
    public void A_sound_turbine_loses_next_to_nothing()
    {
        var sound = Health.Value.Turbines[1];

        Assert.InRange(sound.Availability.LostMwh!.Value, 0, 0.005 * sound.EnergyMwh);
        Assert.InRange(sound.Availability.ByTime!.Value, 0.998, 1);
    }

    [Fact]
    public void Without_a_curve_there_is_time_and_no_energy()
    {
        var records = Samples.Steady(100, (Channel.WindSpeed, 9), (Channel.Power, 900))
            .Select((record, i) => record with
            {
                Readings =
                Samples.Readings((Channel.WindSpeed, 9 + i % 2), (Channel.Power, i < 25 ? 0 : 900))
            });

        var found = InMemoryFarm.Health(new() { ["T1"] = [.. records] }).Turbines[0].Availability;

        Assert.Equal((0.75, null), (found.ByTime, found.StopsMwh));
        Assert.NotNull(found.Reason);
    }

    [Fact]
    public void The_fleet_is_filtered_ranked_and_paged()
    {
        FarmHealth[] fleet = [Health.Value with { Farm = "a", Turbines = Health.Value.Turbines[1..] }, Health.Value];
        var all = new FleetQuery(null, null, null, null, null, null);
        IEnumerable<string> Ask(FleetQuery query) => query.Ask(fleet).Turbines.Select(one => $"{one.Farm} {one.Id}");

        Assert.Equal(["farm T1"], Ask(all with { Sort = "lost-energy", Limit = 1 }));
        Assert.Equal(["a T3", "farm T1"], Ask(all with { Sort = "name", Offset = 1, Limit = 2 }));
        Assert.Equal(["a T2", "farm T2"], Ask(all with { Status = "ok,warning" }));
        Assert.Empty(Ask(all with { LifeUnderYears = 1 }));
        Assert.Equal(5, (all with { LifeUnderYears = 1000, Limit = 2 }).Ask(fleet).Total);
    }
}
