using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Scheduling;
using FarmTwin.Tests.Support;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Bench;

/// <summary>Schedules: how fast they are made, how near the optimum, and what they gain.</summary>
internal static class Schedules
{
    public static void Run()
    {
        var farm = Scenarios.Farm("{grid: {rows: 10, columns: 10}, ageYears: [5, 13, 1, 9, 17, 3, 11]}");
        var random = new Random(1);
        var times = new List<double>();
        var gains = new List<double>();
        for (var day = 0; day < 9; day++)
        {
            var request = Forecasts.Drawn(random, turbines: 100, steps: 96);
            Schedule? plan = null;
            times.Add(Measured.Milliseconds(() => plan = Scheduler.Plan(farm, request)));
            var even = Scheduler.Plan(farm, request with { Strategy = DispatchStrategy.Proportional });
            gains.Add(Net(plan!) / Net(even));
        }

        Console.WriteLine($"100 turbines, 96 steps: median {times.Median():F0} ms, worst {times.Skip(1).Max():F0} ms "
            + $"(the first time {times[0]:F0} ms); earns {gains.Min() - 1:P1} to {gains.Max() - 1:P1} more than "
            + "proportional");
        AgainstDispatch();
        AgainstBruteForce();
    }

    private static double Net(Schedule plan) => plan.Revenue - plan.WearCost - plan.StartCost;

    /// <summary>With the same wind and demand in every step, no schedule can beat the best dispatch.</summary>
    private static void AgainstDispatch()
    {
        var farm = Scenarios.Farm(Scenarios.MixedAges);
        foreach (var (windMs, demandKw) in new[] { (7, 15_000), (10, 50_000), (13, 65_000), (18, 100_000) })
        {
            var steps = Enumerable.Range(0, 4)
                .Select(hour => new ForecastStep(Samples.Start.AddHours(hour), windMs, 200, DemandKw: demandKw));
            var request = new DispatchRequest { DemandKw = demandKw, WindSpeedMs = windMs, WindDirectionDeg = 200 };
            var costs = Dispatcher.Plan(farm, request).Strategies;
            var scheduled = Scheduler.Plan(farm, new([.. steps])).WearCost / 4;
            Console.WriteLine($"5 × 5 at {windMs} m/s, wear an hour: {scheduled:F1} by schedule, "
                + $"{costs[0].WearCostPerHour:F1} by dispatch, {costs[1].WearCostPerHour:F1} in proportion");
        }
    }

    private static void AgainstBruteForce()
    {
        var farm = Scenarios.Farm("{grid: {rows: 1, columns: 3, eastSpacingD: 5}, ageYears: [4, 16, 9]}");
        var gaps = Enumerable.Range(100, 60).Select(seed =>
        {
            var problem = new ScheduleProblem(farm, Forecasts.Drawn(new(seed), turbines: 3, steps: 6), []);
            var most = Forecasts.MostValue(problem, levels: 10);
            return (most - Scheduler.Run(problem).Value) / Math.Abs(most);
        }).ToList();
        Console.WriteLine($"3 turbines, 6 steps, short of brute force: median {gaps.Median():P2}, worst "
            + $"{gaps.Max():P2}, {gaps.Count(gap => gap > 0.005)} of {gaps.Count} over 0.5 %");
    }
}
