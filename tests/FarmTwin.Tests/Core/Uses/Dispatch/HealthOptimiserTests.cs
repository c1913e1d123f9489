using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Core.Dispatch;

public class HealthOptimiserTests
{
    private static readonly FarmModel Row = Scenarios.Farm(
        "{grid: {rows: 1, columns: 3, eastSpacingD: 5}, ageYears: [4, 16, 9]}");
    private static readonly FarmModel Grid = Scenarios.Farm(Scenarios.MixedAges);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void On_three_turbines_it_is_within_1_percent_of_brute_force(int seed)
    {
        var random = new Random(seed);
        for (var trial = 0; trial < 6; trial++)
        {
            var problem = new DispatchProblem(new FarmPlant(Row));
            var wind = WindCondition.FromIntensity(6 + 14 * random.NextDouble(), 0.06 + 0.1 * random.NextDouble());
            problem.Plant.Aim(wind, 255 + 20 * random.NextDouble());
            var demandKw = (0.15 + 0.83 * random.NextDouble()) * problem.Plant.Run(FarmPlant.Unlimited);

            var deliveredKw = problem.Run(new HealthOptimiser(problem, demandKw).Thorough());

            Near.Relative(demandKw, deliveredKw, 0.001);
            Assert.InRange(problem.Cost() / BruteForce.LeastCost(problem, demandKw), 0.9, 1.01);
        }
    }

    [Theory]
    [InlineData(DispatchStrategy.Health)]
    [InlineData(DispatchStrategy.Proportional)]
    [InlineData(DispatchStrategy.Equal)]
    public void Under_wakes_a_feasible_demand_is_delivered_to_a_thousandth(DispatchStrategy strategy)
    {
        var random = new Random(4);
        for (var trial = 0; trial < 60; trial++)
        {
            var request =
                Request(1e9, 4 + 20 * random.NextDouble(), 360 * random.NextDouble()) with { Strategy = strategy };
            var demandKw = (0.03 + 0.97 * random.NextDouble()) * Dispatcher.Plan(Grid, request).DeliveredKw;

            var plan = Dispatcher.Plan(Grid, request with { DemandKw = demandKw });

            Near.Relative(demandKw, plan.Turbines.Sum(turbine => turbine.ReferenceKw), 0.001);
            Assert.All(plan.Turbines, turbine => Assert.InRange(turbine.ReferenceKw, 0, turbine.AvailableKw));
        }
    }

    [Theory]
    [InlineData(8, 270)]
    [InlineData(11, 225)]
    [InlineData(14, 265)]
    public void At_80_percent_its_wear_costs_less_than_an_even_shares_on_the_dynamic_model_too(
        double windMs, double directionDeg)
    {
        var problem = new DispatchProblem(new FarmPlant(Row));
        double OnDynamicModel() => problem.Plant.Duties.ToArray()
            .Select((duty, turbine) => problem.Cost(turbine, duty.PowerKw, DynamicWear.Of(duty)))
            .Sum();
        problem.Plant.Aim(WindCondition.FromIntensity(windMs, 0.1), directionDeg);
        var demandKw = 0.8 * problem.Plant.Run(FarmPlant.Unlimited);
        Allocation.Proportional(problem, demandKw);
        var even = (Surface: problem.Cost(), Dynamic: OnDynamicModel());

        Near.Relative(demandKw, problem.Run(new HealthOptimiser(problem, demandKw).Thorough()), 0.001);

        Assert.InRange(problem.Cost() / even.Surface, 0.3, 0.99);
        Assert.InRange(OnDynamicModel() / even.Dynamic, 0.3, 1);
    }

    [Fact]
    public void It_keeps_ramp_limits_minimum_loads_stops_and_alarm_caps()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 40; trial++)
        {
            var farm = Grid.With(
                (turbine, i) => turbine with { IsCapped = i % 7 == 3, ReferenceKw = random.Next(7) * 450 });
            var demandKw = farm.Turbines.Sum(turbine => turbine.ReferenceKw!.Value) + random.Next(-8000, 5000);

            var plan = Dispatcher.Plan(farm, Request(demandKw, 16, 250) with { RampKw = 600, Stopped = ["T01"] });

            Near.Relative(demandKw, plan.DeliveredKw, 0.001);
            Assert.Equal((0, "out of service"), (plan.Turbines[0].ReferenceKw, plan.Turbines[0].Reason));
            Assert.All(farm.Turbines.Zip(plan.Turbines).Skip(1), pair =>
            {
                Assert.InRange(pair.Second.ReferenceKw - pair.First.ReferenceKw!.Value, -600, 600);
                Assert.True(pair.Second.ReferenceKw is 0 or >= 250);
                Assert.InRange(pair.Second.ReferenceKw, 0, pair.First.IsCapped ? 3000 : 5000);
            });
        }
    }

    [Fact]
    public void At_the_same_power_it_never_costs_more_in_wear_than_proportional_dispatch()
    {
        var random = new Random(6);
        for (var trial = 0; trial < 80; trial++)
        {
            var farm = (trial % 4 == 0 ? Row : Grid).With((one, _) => one with { IsCapped = random.Next(4) == 0 });
            var request = Request(1e9, 4 + 20 * random.NextDouble(), 360 * random.NextDouble());
            // Less than one turbine's minimum load cannot be delivered.
            var demandKw = 250 + Math.Pow(random.NextDouble(), 2) * Dispatcher.Plan(farm, request).DeliveredKw;

            var costs = Dispatcher.Plan(farm, request with { DemandKw = demandKw }).Strategies;

            Assert.Equal(costs[1].DeliveredKw, costs[0].DeliveredKw, 0.01);
            Assert.InRange(costs[0].WearCostPerHour, 0, costs[1].WearCostPerHour);
        }
    }

    [Theory]
    [InlineData(DispatchStrategy.Health)]
    [InlineData(DispatchStrategy.Proportional)]
    [InlineData(DispatchStrategy.Equal)]
    public void A_cap_stands_beside_the_available_power_and_its_part_of_a_shortfall_is_said(DispatchStrategy strategy)
    {
        var farm = Row.With((turbine, i) => turbine with { IsCapped = i == 0 });

        var plan = Dispatcher.Plan(farm, Request(14_500, 18, 0) with { Strategy = strategy });

        Assert.Equal(
            [(5000, 3000, 3000), (5000, null, 5000), (5000, null, 5000)],
            plan.Turbines.Select(turbine => (turbine.AvailableKw, turbine.CapKw, turbine.ReferenceKw)));
        Assert.Equal((1500, 1500), (plan.ShortfallKw, plan.WithheldKw));
    }

    [Fact]
    public void Each_limit_that_binds_is_named()
    {
        var farm = Row.With((turbine, i) => turbine with { IsCapped = i == 0, ReferenceKw = i == 1 ? 1000 : null });

        var plan = Dispatcher.Plan(farm, Request(20_000, 18, 0) with { RampKw = 500 });

        Assert.Equal(
            [(3000, "capped: in alarm"), (1500, "held by its ramp limit"), (5000, "all that the wind offers")],
            plan.Turbines.Select(turbine => (turbine.ReferenceKw, turbine.Reason)));
        Assert.Equal(10_500, plan.ShortfallKw);
    }

    [Fact]
    public void Where_derating_does_not_help_the_plan_says_so()
    {
        var twins = Scenarios.Farm("{grid: {rows: 1, columns: 2, eastSpacingD: 1000}, ageYears: 8}");

        Assert.Contains("does not help", Dispatcher.Plan(twins, Request(8000, 15, 0)).Notices[0]);
        Assert.Contains("slower than under proportional", Dispatcher.Plan(Row, Request(5000, 9, 0)).Notices[0]);
    }

    [Fact]
    public void Where_the_weakest_takes_over_from_turbines_in_alarm_the_plan_says_so()
    {
        var farm = Row.With((turbine, i) => turbine with { IsCapped = i != 1 });

        Assert.Matches(
            "T02 .* faster than under proportional dispatch: turbines in alarm",
            Dispatcher.Plan(farm, Request(5000, 15, 0)).Notices[0]);
    }

    private static DispatchRequest Request(double demandKw, double windMs, double directionDeg) =>
        new() { DemandKw = demandKw, WindSpeedMs = windMs, WindDirectionDeg = directionDeg, Turbulence = 0.08 };
}
