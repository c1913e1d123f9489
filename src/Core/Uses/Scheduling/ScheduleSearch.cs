namespace FarmTwin.Core.Scheduling;

/// <summary>
/// Improves a small farm's schedule by trial on the true flow. Where one turbine is a large part of the farm, prices
/// alone do not find the best plan.
/// </summary>
internal sealed class ScheduleSearch(ScheduleProblem problem, ScheduleRun start)
{
    private const int MostTurbines = 6;

    /// <summary>The steps of a turbine that all trials together may run, which takes under half a second.</summary>
    private const int Budget = 300_000;

    private const int LongestChange = 6;

    private static readonly double[] RatingShares = [1, 0.4, 0.2, 0.1, 0.03, 0.01];

    private ScheduleRun _best = start;
    private int _trialsLeft = Budget / Math.Max(1, problem.Turbines * problem.Steps);

    public ScheduleRun Improved()
    {
        for (ScheduleRun? before = null; problem.Turbines <= MostTurbines && before != _best && _trialsLeft > 0;)
        {
            before = _best;
            foreach (var steps in Stretches().TakeWhile(_ => _trialsLeft > 0))
            {
                for (var turbine = 0; turbine < problem.Turbines; turbine++)
                {
                    Vary(turbine, steps);
                }
            }
        }

        return _best;
    }

    private IEnumerable<Range> Stretches() =>
        from length in Enumerable.Range(1, Math.Min(LongestChange, problem.Steps))
        from first in Enumerable.Range(0, problem.Steps - length + 1)
        select first..(first + length);

    private void Vary(int turbine, Range steps)
    {
        Try(steps, wishesKw => wishesKw[turbine] = 0);
        Try(steps, wishesKw => wishesKw[turbine] = double.Epsilon);
        var others = Enumerable.Range(0, problem.Turbines).Where(other => other != turbine).ToList();
        foreach (var other in others.Where(other => other > turbine))
        {
            Try(steps, wishesKw =>
            {
                var ownKw = wishesKw[turbine];
                wishesKw[turbine] = wishesKw[other];
                wishesKw[other] = ownKw;
            });
        }

        foreach (var moveKw in RatingShares.Select(share => share * problem.Plant.Turbines[turbine].RatedPowerKw))
        {
            Try(steps, wishesKw => wishesKw[turbine] += moveKw);
            Try(steps, wishesKw => wishesKw[turbine] -= moveKw);
            others.ForEach(other => Try(steps, wishesKw =>
            {
                wishesKw[other] += Math.Min(moveKw, wishesKw[turbine]);
                wishesKw[turbine] -= moveKw;
            }));
        }
    }

    private void Try(Range steps, Action<double[]> change)
    {
        double[][] wishesKw = [.. _best.Duties.Select(duties => Array.ConvertAll(duties, duty => duty.PowerKw))];
        Array.ForEach(wishesKw[steps], change);
        var trial = new ScheduleRun(problem, wishesKw);
        _best = trial.IsBetterThan(_best) ? trial : _best;
        _trialsLeft--;
    }
}
