using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scheduling;

namespace FarmTwin.Tests.Core.Scheduling;

public class SchedulerTests
{
    private static readonly FarmModel Row = Scenarios.Farm(
        "{grid: {rows: 1, columns: 3, eastSpacingD: 5}, ageYears: [4, 16, 9]}");

    private static readonly FarmModel Eight = Scenarios.Farm("{grid: {rows: 2, columns: 4}, ageYears: [4, 16, 9]}");

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void On_three_turbines_and_six_steps_it_is_within_half_a_percent_of_brute_force(int seed)
    {
        var problem = new ScheduleProblem(Row, Forecasts.Drawn(new(seed), turbines: 3, steps: 6), []);

        var most = Forecasts.MostValue(problem, levels: 5);

        Assert.InRange((Scheduler.Run(problem).Value - most) / Math.Abs(most), -0.005, 0.5);
    }

    [Theory]
    [InlineData(DispatchStrategy.Health)]
    [InlineData(DispatchStrategy.Proportional)]
    [InlineData(DispatchStrategy.Equal)]
    public void No_limit_ramp_cap_outage_or_minimum_time_is_broken(DispatchStrategy strategy)
    {
        var random = new Random(7);
        for (var trial = 0; trial < 25; trial++)
        {
            var runSteps = random.Next(5);
            var stopSteps = random.Next(5);
            var request = Forecasts.Drawn(random, turbines: 8, steps: 24) with
            {
                Strategy = strategy,
                RampKw = random.Next(250, 4000),
                MinimumRunMinutes = 15 * runSteps,
                MinimumStopMinutes = 15 * stopSteps,
            };
            var outage = new PlannedOutage("T02", request.Steps[10].Time.AddMinutes(5), request.Steps[13].Time);

            var steps = Scheduler.Plan(Eight.With((one, i) => one with { IsCapped = i == 0 }), request, outage).Steps;

            Assert.All(steps, step => Assert.InRange(step.DeliveredKw, 0, step.LimitKw + 0.01 ?? 40_000));
            Assert.All(steps, step => Assert.InRange(step.Turbines[0].ReferenceKw, 0, 3000));
            Assert.All(steps[10..13], step => Assert.Equal(0, step.Turbines[1].ReferenceKw));
            for (var turbine = 0; turbine < 8; turbine++)
            {
                var own = steps.Select(step => step.Turbines[turbine]).ToList();
                AssertKept(own, request.RampKw!.Value, runSteps, stopSteps);
            }
        }
    }

    [Theory]
    [InlineData(DispatchStrategy.Health)]
    [InlineData(DispatchStrategy.Proportional)]
    public void It_stops_at_prices_below_the_cost_of_running_unless_a_start_costs_more(DispatchStrategy strategy)
    {
        var request = Hours(60, 60, -20, 0.01, 60) with { Strategy = strategy };

        var plan = Scheduler.Plan(Eight, request);

        Assert.Equal([true, true, false, false, true], plan.Steps.Select(step => step.DeliveredKw > 0));
        Assert.Equal(8, plan.Starts);
        Assert.Equal(plan.Steps.Sum(step => step.DeliveredKw) / 1000 * 60, plan.Revenue, 0.01);
        Assert.Equal(0, Scheduler.Plan(Eight, Hours(60, 60, -20, 0.01, 60) with { StartCost = 100 }).Starts);
    }

    [Theory]
    [InlineData(7, 5000)]
    [InlineData(10, 15_000)]
    [InlineData(13, 21_000)]
    public void A_steady_demand_is_met_at_any_price_for_about_the_wear_of_a_dispatch(double windMs, double demandKw)
    {
        var steps = Hours(60, -50, 10, 60).Steps.Select(one => one with { WindSpeedMs = windMs, DemandKw = demandKw });
        var costs = Dispatcher.Plan(
            Eight, new() { DemandKw = demandKw, WindSpeedMs = windMs, WindDirectionDeg = 200, Turbulence = 0.1 });

        var plan = Scheduler.Plan(Eight, new([.. steps]));

        Assert.All(plan.Steps, step => Assert.Equal(demandKw, step.DeliveredKw, 0.01));
        Near.Relative(costs.WearCostPerHour!.Value, plan.WearCost / 4, 0.03);
    }

    private static ScheduleRequest Hours(params double[] prices) =>
        new([.. prices.Select((price, hour) => new ForecastStep(Samples.Start.AddHours(hour), 13, 200, 0.1, price))]);

    /// <summary>Only the wind may take a turbine down faster, or end its run sooner.</summary>
    private static void AssertKept(List<ScheduledTurbine> steps, double rampKw, int runSteps, int stopSteps)
    {
        var switchedAt = -100;
        for (var step = 1; step < steps.Count; step++)
        {
            var (_, availableKw, powerKw) = steps[step];
            var beforeKw = steps[step - 1].ReferenceKw;
            var isForced = powerKw == availableKw && powerKw < beforeKw;
            Assert.InRange(powerKw, 0, availableKw);
            Assert.True(isForced || Math.Abs(powerKw - beforeKw) <= rampKw + 0.01);
            if ((powerKw > 0) != (beforeKw > 0))
            {
                Assert.True(isForced || step - switchedAt >= (powerKw > 0 ? stopSteps : runSteps));
                switchedAt = step;
            }
        }
    }
}
