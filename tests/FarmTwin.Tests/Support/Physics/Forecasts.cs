using FarmTwin.Core.Planning;
using FarmTwin.Core.Scheduling;

namespace FarmTwin.Tests.Support;

/// <summary>Random requests for a schedule, and the best that trying everything finds for three turbines.</summary>
internal static class Forecasts
{
    /// <summary>Quarter-hours with prices on both sides of zero, and now and then a limit in whole megawatts.</summary>
    public static ScheduleRequest Drawn(Random random, int turbines, int steps)
    {
        var windMs = 6 + 12 * random.NextDouble();
        ForecastStep Step(int step) => new(
            Samples.Start.AddMinutes(15 * step),
            windMs = Math.Clamp(windMs + 3 * random.NextDouble() - 1.5, 2, 27),
            255 + 30 * random.NextDouble(),
            Turbulence: 0.1,
            Price: random.Next(-30, 90),
            LimitKw: random.Next(3) == 0 ? 1000 * random.Next(4 * turbines) : null);

        return new([.. Enumerable.Range(0, steps).Select(Step)])
        {
            RampKw = random.Next(4) is > 0 and var megawatts ? 1000 * megawatts : null,
            StartCost = random.Next(3) * 5,
        };
    }

    /// <summary>
    /// The most that three 5 MW turbines can earn with references on a grid, each step on the true flow. Runs and stops
    /// last two steps. It knows the limits by itself, and takes only the prices of wear from the problem.
    /// </summary>
    public static double MostValue(ScheduleProblem problem, int levels)
    {
        // A turbine is settled once it has been running, or resting, for two steps.
        List<(double[] PowersKw, int Settled, double Value)> ways = [];
        var rampKw = problem.Request.RampKw ?? 5000;
        for (var step = 0; step < problem.Steps; step++)
        {
            var before = ways;
            ways = [];
            foreach (var (duties, value) in Outcomes(problem, step, levels))
            {
                var powersKw = Array.ConvertAll(duties, duty => duty.PowerKw);
                var startCosts = duties.Select((duty, turbine) =>
                    problem.WearOfStart(turbine, duty.Wind.MeanMs) + problem.Request.StartCost).ToArray();
                var best = Enumerable.Repeat(double.NegativeInfinity, 8).ToArray();
                best[7] = step == 0 ? value : best[7];
                foreach (var way in before)
                {
                    var settled = 0;
                    var sum = way.Value + value;
                    for (var turbine = 0; turbine < 3 && double.IsFinite(sum); turbine++)
                    {
                        var fromKw = way.PowersKw[turbine];
                        var isSwitched = (fromKw > 0) != (powersKw[turbine] > 0);
                        var isForced = powersKw[turbine] == duties[turbine].AvailableKw && fromKw > powersKw[turbine];
                        var breaks = Math.Abs(powersKw[turbine] - fromKw) > rampKw
                            || (isSwitched && (way.Settled >> turbine & 1) == 0);
                        settled |= isSwitched ? 0 : 1 << turbine;
                        sum -= isSwitched && fromKw == 0 ? startCosts[turbine] : 0;
                        sum = breaks && !isForced ? double.NegativeInfinity : sum;
                    }

                    best[settled] = Math.Max(best[settled], sum);
                }

                var reached = best.Index().Where(one => double.IsFinite(one.Item));
                ways.AddRange(reached.Select(one => (powersKw, one.Index, one.Item)));
            }
        }

        return ways.Max(way => way.Value);
    }

    private static IEnumerable<(Duty[] Duties, double Value)> Outcomes(ScheduleProblem problem, int step, int levels)
    {
        double[] gridKw = [0, 250, .. Enumerable.Range(1, levels).Select(level => 5000.0 * level / levels)];
        problem.Aim(step);
        foreach (var wish in from a in gridKw from b in gridKw from c in gridKw select new[] { a, b, c })
        {
            var powerKw = problem.Plant.Run((turbine, _, availableKw) => Math.Min(wish[turbine], availableKw));
            var wearCost = problem.PerStep(problem.Dispatch.WearCost(problem.Plant.Duties));
            if (!(powerKw > problem.Request.Steps[step].LimitKw))
            {
                yield return (problem.Plant.Duties.ToArray(), problem.PricePerKw(step) * powerKw - wearCost);
            }
        }
    }
}
