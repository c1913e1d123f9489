using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Wind;
using FarmTwin.Tests.Support;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Bench;

/// <summary>Health dispatch: how fast it is, how near the optimum, and what it saves.</summary>
internal static class Dispatching
{
    public static void Run()
    {
        Speed();

        AgainstBruteForce();
        AgainstProportional();
    }

    private static void Speed()
    {
        var farm = Scenarios.Farm("{grid: {rows: 10, columns: 10}, ageYears: [5, 13, 1, 9, 17, 3, 11]}");
        var random = new Random(1);
        var times = Enumerable.Range(0, 200).Select(_ =>
        {
            var request = new DispatchRequest
            {
                DemandKw = 1e9,
                WindSpeedMs = 5 + 15 * random.NextDouble(),
                WindDirectionDeg = 360 * random.NextDouble(),
                Strategy = DispatchStrategy.Equal,
            };
            var demandKw = (0.2 + 0.79 * random.NextDouble()) * Dispatcher.Plan(farm, request).DeliveredKw;
            return Measured.Milliseconds(
                () => Dispatcher.Plan(farm, request with { DemandKw = demandKw, Strategy = DispatchStrategy.Health }));
        }).ToList();
        Console.WriteLine($"100 turbines: median {times.Median():F0} ms, worst {times.Skip(1).Max():F0} ms "
            + $"(the first time {times[0]:F0} ms)");
    }

    public static void Growth()
    {
        foreach (var (rows, columns) in new[] { (10, 25), (20, 25), (40, 25), (40, 50) })
        {
            var farm = Scenarios.Farm($"{{grid: {{rows: {rows}, columns: {columns}}}, ageYears: [5, 13, 1, 9, 17]}}");
            (int WindMs, int DirectionDeg, int EachKw)[] cases =
                [(7, 200, 700), (9, 270, 1200), (11, 235, 2500), (14, 10, 4000), (18, 300, 2500)];
            var times = cases
                .Select(one => new DispatchRequest
                {
                    WindSpeedMs = one.WindMs,
                    WindDirectionDeg = one.DirectionDeg,
                    DemandKw = one.EachKw * rows * columns,
                })
                .Select(request => Measured.Milliseconds(() => Dispatcher.Plan(farm, request)))
                .ToList();
            Console.WriteLine($"{rows * columns} turbines: median {times.Median():F0} ms, worst {times.Max():F0} ms");
        }
    }

    private static void AgainstBruteForce()
    {
        var farm = Scenarios.Farm("{grid: {rows: 1, columns: 3, eastSpacingD: 5}, ageYears: [4, 16, 9]}");
        var random = new Random(100);
        var gaps = Enumerable.Range(0, 100).Select(_ =>
        {
            var problem = new DispatchProblem(new FarmPlant(farm));
            var wind = WindCondition.FromIntensity(6 + 14 * random.NextDouble(), 0.06 + 0.1 * random.NextDouble());
            problem.Plant.Aim(wind, 255 + 20 * random.NextDouble());
            var demandKw = (0.15 + 0.83 * random.NextDouble()) * problem.Plant.Run(FarmPlant.Unlimited);
            problem.Run(new HealthOptimiser(problem, demandKw).Thorough());
            return problem.Cost() / BruteForce.LeastCost(problem, demandKw) - 1;
        }).ToList();
        Console.WriteLine($"3 turbines, cost over brute force's: median {gaps.Median():P2}, worst {gaps.Max():P2}, "
            + $"{gaps.Count(gap => gap > 0.01)} of {gaps.Count} over 1 %");
    }

    private static void AgainstProportional()
    {
        var farm = Scenarios.Farm(Scenarios.MixedAges);
        var (weakest, turbine) = farm.Turbines.Index().MinBy(t => t.Item.YearsLeft(t.Item.Governing()));
        var problem = new DispatchProblem(new FarmPlant(farm));
        foreach (var (windMs, directionDeg) in new[] { (6, 200), (8, 270), (11, 225), (14, 265), (18, 300) })
        {
            problem.Plant.Aim(WindCondition.FromIntensity(windMs, 0.1), directionDeg);
            var demandKw = 0.8 * problem.Plant.Run(FarmPlant.Unlimited);
            Allocation.Proportional(problem, demandKw);
            var even = problem.Plant.Duties.ToArray();
            problem.Run(new HealthOptimiser(problem, demandKw).Thorough());
            var spared = problem.Plant.Duties.ToArray();

            var surface = spared[weakest].Response.DamagePerYear / even[weakest].Response.DamagePerYear;
            double Dynamic(Duty[] duties) =>
                duties.Select((duty, index) => problem.Cost(index, duty.PowerKw, DynamicWear.Of(duty))).Sum();
            Console.WriteLine($"5 × 5 at {windMs} m/s from {directionDeg}°: the cost of wear changes by "
                + $"{problem.WearCost(spared) / problem.WearCost(even) - 1:P0} on the surface and "
                + $"{Dynamic(spared) / Dynamic(even) - 1:P0} on the dynamic model; the wear of the turbine with least "
                + $"life by {surface[turbine.Governing()] - 1:P0}");
        }
    }
}
