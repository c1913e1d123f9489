using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Planning;

namespace FarmTwin.Core.Scheduling;

/// <summary>
/// What comes of wished references on the farm, wakes and all. Each is moved as far as it must be to keep every limit,
/// so any wish gives a schedule that may be used.
/// </summary>
internal sealed class ScheduleRun
{
    private const double SlackKw = 1e-3;
    private const double SmallestStepBack = 1.0 / (1 << 24);

    private readonly ScheduleProblem _problem;
    private readonly Stint[] _stints;
    private readonly Stint[] _tried;

    /// <param name="wishesKw">By step and turbine; 0 to rest.</param>
    /// <param name="isFilled">Whether running turbines should make up a step to its limit. A demand always is.</param>
    public ScheduleRun(ScheduleProblem problem, double[][] wishesKw, Predicate<int>? isFilled = null)
    {
        _problem = problem;
        _stints = [.. Enumerable.Repeat(Stint.BeforeTheFirstStep, problem.Turbines)];
        _tried = new Stint[problem.Turbines];
        for (var step = 0; step < problem.Steps; step++)
        {
            problem.Aim(step);
            var hasDemand = problem.Request.Steps[step].DemandKw is not null;
            Settle(step, wishesKw[step], hasDemand || isFilled?.Invoke(step) is true);
            Book(step);
        }
    }

    /// <summary>By step and turbine.</summary>
    public List<Duty[]> Duties { get; } = [];

    public double Revenue { get; private set; }

    public double WearCost { get; private set; }

    public int Starts { get; private set; }

    /// <summary>Summed over the steps that have a demand.</summary>
    public double ShortfallKw { get; private set; }

    public double Value => Revenue - WearCost - Starts * _problem.Request.StartCost;

    /// <summary>A demand comes before money.</summary>
    public bool IsBetterThan(ScheduleRun other) =>
        Math.Abs(ShortfallKw - other.ShortfallKw) > 10 * SlackKw
            ? ShortfallKw < other.ShortfallKw
            : Value > other.Value + 1e-6 * Math.Abs(other.Value);

    /// <param name="push">
    /// From −1, the least that it may give, through its wish at 0, to the most at 1. From there to 2, those that
    /// wish to rest are started one after another.
    /// </param>
    private double Pushed(int turbine, double wishKw, Leeway leeway, double push)
    {
        if (leeway.MayRest && wishKw <= 0)
        {
            var share = Math.Clamp((push - 1) * _problem.Turbines - turbine, 0, 1);
            return share > 0 ? Math.Max(leeway.LowestKw, share * leeway.HighestKw) : 0;
        }

        var powerKw = Math.Clamp(wishKw, leeway.LowestKw, leeway.HighestKw);
        if (push >= 0)
        {
            return double.Lerp(powerKw, leeway.HighestKw, Math.Min(1, push));
        }

        var lessKw = double.Lerp(powerKw, leeway.MayRest ? 0 : leeway.LowestKw, -push);
        return leeway.MayRest && lessKw < leeway.LowestKw / 2 ? 0 : Math.Max(lessKw, leeway.LowestKw);
    }

    /// <summary>Leaves the plant run on the step's references.</summary>
    private void Settle(int step, double[] wishesKw, bool isFilled)
    {
        double ExcessKw(double push)
        {
            _problem.Plant.Run((turbine, _, availableKw) => Pushed(
                turbine, wishesKw[turbine], _problem.LeewayOf(turbine, step, _stints[turbine], availableKw), push));
            for (var turbine = 0; turbine < _tried.Length; turbine++)
            {
                _tried[turbine] = _stints[turbine].Then(_problem.Plant.Duties[turbine].PowerKw);
            }

            return _problem.ExcessKw(step, _tried);
        }

        var asWishedKw = ExcessKw(0);
        if (asWishedKw <= SlackKw && (asWishedKw >= -SlackKw || !isFilled))
        {
            return;
        }

        var low = asWishedKw > 0 ? -1.0 : 0;
        var (high, excessKw) = DemandSearch.Settle(low, low + 1, demandKw: 0, ExcessKw);
        if (excessKw < -SlackKw && _problem.Request.Steps[step].DemandKw is not null)
        {
            low = 1;
            (high, excessKw) = DemandSearch.Settle(low, low + 1, demandKw: 0, ExcessKw);
        }

        // Where the limit lies within one turbine's start, the search ends just beyond it.
        for (var back = SmallestStepBack; excessKw > SlackKw && back <= 1; back *= 4)
        {
            excessKw = ExcessKw(double.Lerp(high, low, back));
        }
    }

    private void Book(int step)
    {
        var duties = _problem.Plant.Duties.ToArray();
        var powerKw = duties.Sum(duty => duty.PowerKw);
        Duties.Add(duties);
        Revenue += _problem.PricePerKw(step) * powerKw;
        WearCost += _problem.PerStep(_problem.Dispatch.WearCost(duties));
        ShortfallKw += Math.Max(0, _problem.Request.Steps[step].DemandKw - powerKw ?? 0);
        foreach (var (turbine, duty) in duties.Index())
        {
            if (_stints[turbine].IsStartedBy(duty.PowerKw))
            {
                Starts++;
                WearCost += _problem.WearOfStart(turbine, duty.Wind.MeanMs);
            }

            _stints[turbine] = _tried[turbine];
        }
    }
}
