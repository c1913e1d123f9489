namespace FarmTwin.Core.Dispatch;

/// <summary>
/// Searches for the efforts that meet a demand at the least cost in life, and leaves the plant run on them.
/// </summary>
/// <remarks>
/// Were the winds fixed, the merit order would solve it. So it is applied in rounds, each on the flow of the last and
/// with each turbine's effect on those behind it priced in. The cost is not convex, which matters where one turbine is
/// a large part of the farm, so small farms end with a search over exchanges between turbines.
/// </remarks>
internal sealed class HealthOptimiser(DispatchProblem problem, double demandKw)
{
    private const int Rounds = 3;
    private const int MostTurbinesForRounds = 200;
    private const int MostTurbinesToExchange = 6;
    private const int MostSweeps = 8;

    /// <summary>The least effort that keeps a turbine running, at its minimum load.</summary>
    private const double Running = 1e-9;

    /// <summary>From this share of its power on, the farm's flow is much as it is at full power.</summary>
    private const double NearlyFull = 0.8;

    private static readonly double[] Jumps = [0, Running, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];
    private static readonly double[] Nudges = [-0.05, -0.015, -0.004, 0.004, 0.015, 0.05];

    private double[] _best = [];
    private (double MissKw, double Cost) _score = (double.PositiveInfinity, 0);

    /// <summary>With wake effects and exchanges: for a dispatch that someone will act on.</summary>
    public double[] Thorough()
    {
        if (Start())
        {
            var efforts = _best;
            for (var round = 0; round < (problem.Count > MostTurbinesForRounds ? 1 : Rounds); round++)
            {
                efforts = Follow(new MeritOrder(problem, problem.WakeEffects(efforts), levels: 40));
            }

            if (problem.Count <= MostTurbinesToExchange)
            {
                Refine();
            }
        }

        return Finish();
    }

    /// <summary>One round without wake effects: for the thousands of dispatches of a study or a simulation.</summary>
    public void Quick()
    {
        var mostKw = problem.Run(Even(1));
        if (demandKw >= mostKw)
        {
            return;
        }

        if (demandKw < NearlyFull * mostKw)
        {
            problem.Run(Even(demandKw / mostKw));
        }

        var order = new MeritOrder(problem, effects: null, levels: 10);
        if (!DemandSearch.Approach(demandKw, kw => problem.Run(order.Efforts(kw))))
        {
            Start();
            Follow(order);
            Finish();
        }
    }

    private double[] Even(double effort) => [.. Enumerable.Repeat(effort, problem.Count)];

    /// <summary>Begins with an even effort. False if the demand takes all that the farm may give, or nothing.</summary>
    private bool Start()
    {
        var (effort, powerKw) = demandKw == 0
            ? (0, problem.Run(Even(0)))
            : DemandSearch.Settle(Running, 1, demandKw, e => problem.Run(Even(e)));
        Consider(Even(effort), powerKw);
        return effort is > 0 and < 1;
    }

    private double[] Finish()
    {
        problem.Run(_best);
        return _best;
    }

    private double[] Follow(MeritOrder order)
    {
        var (askedKw, powerKw) =
            DemandSearch.Settle(order.LeastKw, order.MostKw, demandKw, kw => problem.Run(order.Efforts(kw)));
        var efforts = order.Efforts(askedKw);
        if (!DemandSearch.Meets(powerKw, demandKw))
        {
            // The demand lies within the start of one turbine, so try without that turbine as well as with it.
            Consider(Balance(order.Efforts(askedKw - 1e-3 * (order.MostKw - order.LeastKw) / problem.Count)));
            efforts = Balance(efforts);
            powerKw = problem.Run(efforts);
        }

        Consider(efforts, powerKw);
        return efforts;
    }

    /// <summary>Meets the demand by moving all running turbines but one towards full or least effort.</summary>
    private double[] Balance(double[] efforts, int kept = -1)
    {
        double[] Moved(double step)
        {
            var towards = step > 0 ? 1 : Running;
            return
            [
                .. efforts.Select((effort, turbine) =>
                    turbine == kept || effort == 0 ? effort : double.Lerp(effort, towards, Math.Abs(step))),
            ];
        }

        return Moved(DemandSearch.Between(-1, 1, demandKw, step => problem.Run(Moved(step))));
    }

    /// <summary>A stop may pay only once the others have settled, so each is tried as a start of its own.</summary>
    private void Refine()
    {
        Settle(Jumps);
        for (var stopped = 0; stopped < problem.Count; stopped++)
        {
            var rival = new HealthOptimiser(problem, demandKw);
            rival.Consider(Balance(With(_best, stopped, 0)));
            rival.Settle(jumps: []);
            Consider(rival._best);
        }
    }

    private void Settle(double[] jumps)
    {
        for (var sweep = 0; sweep < MostSweeps && Exchange(jumps);)
        {
            sweep++;
        }
    }

    /// <summary>Moves each turbine in turn, with one other or all others making up for it. True if that paid.</summary>
    private bool Exchange(double[] jumps)
    {
        var before = _score;
        for (var moved = 0; moved < problem.Count; moved++)
        {
            foreach (var effort in jumps.Concat(Nudges.Select(nudge => Math.Clamp(_best[moved] + nudge, 0, 1))))
            {
                var trial = With(_best, moved, effort);
                Consider(Balance(trial, kept: moved));
                foreach (var other in Enumerable.Range(0, problem.Count).Where(other => other != moved))
                {
                    var makeUp = DemandSearch.Between(Running, 1, demandKw, e => problem.Run(With(trial, other, e)));
                    Consider(With(trial, other, makeUp));
                }
            }
        }

        return _score.MissKw < before.MissKw || _score.Cost < before.Cost * (1 - 1e-4);
    }

    private static double[] With(double[] efforts, int turbine, double effort)
    {
        double[] changed = [.. efforts];
        changed[turbine] = effort;
        return changed;
    }

    private void Consider(double[] efforts) => Consider(efforts, problem.Run(efforts));

    /// <summary>Keeps the plan that comes nearest to the demand, and of those the cheapest.</summary>
    /// <param name="powerKw">Of the latest run, which was of this plan.</param>
    private void Consider(double[] efforts, double powerKw)
    {
        var score = (DemandSearch.Meets(powerKw, demandKw) ? 0 : Math.Abs(powerKw - demandKw), problem.Cost());
        if (score.CompareTo(_score) < 0)
        {
            _best = efforts;
            _score = score;
        }
    }
}
