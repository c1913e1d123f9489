using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Planning;
using static FarmTwin.Tests.Support.Samples;

namespace FarmTwin.Tests.Core.Dispatch;

public class DispatcherTests
{
    /// <summary>T1 is in alarm and gives 12 % less, T2 is 22 years old, and T3 and T4 are new.</summary>
    private static readonly FarmModel Snapshot = InMemoryFarm.Fold(
        Farm(70, Faulty, Healthy, Healthy, Healthy),
        id => TwoMegawatts with { CommissionedAt = Start.AddYears(id == "T2" ? -22 : 0) }).Model();

    [Theory]
    [InlineData(DispatchStrategy.Health)]
    [InlineData(DispatchStrategy.Proportional)]
    [InlineData(DispatchStrategy.Equal)]
    public void Any_demand_is_met_as_far_as_the_wind_allows(DispatchStrategy strategy)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            var demandKw = random.Next(0, 20) * 500;
            var windMs = random.Next(0, 61) / 2.0;
            var plan = Plan(demandKw, windMs, strategy);

            Assert.All(plan.Turbines, turbine => Assert.InRange(turbine.ReferenceKw, 0, turbine.AvailableKw));
            Assert.All(
                plan.Turbines, turbine => Assert.InRange(turbine.AvailableKw, 0, windMs is < 3 or > 25 ? 0 : 2000));
            var allowedKw = plan.Turbines.Sum(turbine => Math.Min(turbine.AvailableKw, turbine.CapKw ?? 2000));
            Assert.Equal(Math.Min(demandKw, allowedKw), plan.DeliveredKw, 0.01);
            Assert.Equal(demandKw, plan.Turbines.Sum(turbine => turbine.ReferenceKw) + plan.ShortfallKw, 0.01);
        }
    }

    [Fact]
    public void Equal_shares_what_the_weakest_cannot_give_among_the_rest()
    {
        var turbines = Plan(6600, 15, DispatchStrategy.Equal).Turbines;

        Assert.Equal([1200, 1800, 1800, 1800], turbines.Select(turbine => turbine.ReferenceKw));
    }

    [Fact]
    public void Proportional_takes_the_same_share_of_each()
    {
        var turbines = Plan(3000, 9, DispatchStrategy.Proportional).Turbines;

        var share = 3000 / turbines.Sum(turbine => turbine.AvailableKw);
        Assert.All(turbines, turbine => Assert.Equal(share * turbine.AvailableKw, turbine.ReferenceKw, 0.01));
    }

    [Fact]
    public void Health_spares_the_old_turbine_and_gives_the_alarmed_one_no_more_than_its_share()
    {
        var health = Plan(5000, 12, DispatchStrategy.Health);
        var even = Plan(5000, 12, DispatchStrategy.Proportional);
        var references = health.Turbines.Select(turbine => turbine.ReferenceKw).ToList();

        Assert.True(references[0] <= even.Turbines[0].ReferenceKw && references[1] < 0.8 * references[2]);
        Assert.Contains("alarm", health.Turbines[0].Reason);
        Assert.True(health.Turbines[1].DamagePerYear < even.Turbines[1].DamagePerYear);
    }

    [Fact]
    public void Available_power_follows_the_turbines_own_recent_curve()
    {
        var turbines = Plan(0, 8, DispatchStrategy.Equal).Turbines;

        Assert.InRange(turbines[0].AvailableKw / turbines[2].AvailableKw, 0.86, 0.96);
    }

    [Theory]
    [InlineData(-1, 9)]
    [InlineData(double.NaN, 9)]
    [InlineData(1000, -9)]
    [InlineData(1000, double.PositiveInfinity)]
    public void Nonsense_is_refused(double demandKw, double windMs) =>
        Assert.Throws<InvalidInputException>(() => Plan(demandKw, windMs, DispatchStrategy.Health));

    private static DispatchPlan Plan(double demandKw, double windMs, DispatchStrategy strategy) => Dispatcher.Plan(
        Snapshot, new() { DemandKw = demandKw, WindSpeedMs = windMs, WindDirectionDeg = 270, Strategy = strategy });
}
