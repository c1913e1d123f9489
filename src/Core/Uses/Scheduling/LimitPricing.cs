namespace FarmTwin.Core.Scheduling;

/// <summary>
/// Plans each turbine alone, at a price on the farm's limit in each step, and moves those prices until the plans fit
/// together: an augmented Lagrangian, whose penalty starts as soft as the farm is large and ends as stiff as a turbine.
/// </summary>
internal sealed class LimitPricing
{
    private const int Sweeps = 16;

    /// <summary>Only the penalty's scale goes by it.</summary>
    private const double UsualWearPerMwh = 20;

    private readonly ScheduleProblem _problem;
    private readonly TurbineChoices[] _turbines;
    private readonly Choice[][] _plans;
    private readonly double[] _farmKw;
    private readonly double[] _mostKw;
    private readonly double[] _prices;

    public LimitPricing(ScheduleProblem problem)
    {
        _problem = problem;
        _turbines = [.. Enumerable.Range(0, problem.Turbines).Select(turbine => new TurbineChoices(problem, turbine))];
        _plans = [.. _turbines.Select(_ => new Choice[problem.Steps])];
        _farmKw = new double[problem.Steps];
        _mostKw = [.. problem.Request.Steps.Select(step => step.MostKw())];
        _prices = new double[problem.Steps];
        for (var step = 0; step < problem.Steps; step++)
        {
            Survey(step);
        }
    }

    public ScheduleRun Solve()
    {

        var sweeps = Array.Exists(_mostKw, double.IsFinite) ? Sweeps : 1;
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            Sweep(stiffness: Math.Pow(_problem.Turbines, (double)sweep / Sweeps) / _problem.RatedKw);
        }

        // A turbine that is meant to give all it can should do so in the true flow too.
        double WishKw(int turbine, int step) =>
            _turbines[turbine].IsFull(step, _plans[turbine][step]) ? double.MaxValue : _plans[turbine][step].PowerKw;

        double[][] wishesKw =
            [.. _prices.Select((_, step) => _turbines.Select((_, turbine) => WishKw(turbine, step)).ToArray())];
        return new(_problem, wishesKw, isFilled: step => _prices[step] > 0);
    }

    /// <summary>The choices are those in the flow of an even share of the limit.</summary>
    private void Survey(int step)
    {
        double[] Even(double effort) => [.. _turbines.Select((_, one) => _problem.IsOut(one, step) ? 0 : effort)];

        _problem.Aim(step);
        var efforts = Even(1);
        if (_problem.Dispatch.Run(efforts) is var fullKw && fullKw > _mostKw[step])
        {
            efforts = Even(_mostKw[step] / fullKw);
            _problem.Dispatch.Run(efforts);

            // Where a limit binds, a kilowatt more of it is worth its price less some wear.
            var price = _problem.PricePerKw(step);
            _prices[step] = _problem.Request.Steps[step].DemandKw is null ? Math.Max(0, price) : price;
        }

        foreach (var (turbine, effect) in _problem.Dispatch.WakeEffects(efforts).Index())
        {
            var powerKw = _problem.Plant.Duties[turbine].PowerKw;
            _turbines[turbine].AddStep(effect);
            _plans[turbine][step] = new(powerKw, powerKw, Value: 0);
            _farmKw[step] += powerKw;
        }
    }

    /// <param name="stiffness">The share of its price by which a kilowatt too much raises a step's penalty.</param>
    private void Sweep(double stiffness)
    {
        var wearPerKw = UsualWearPerMwh * _problem.Hours / 1000;
        double[] slopes =
            [.. _prices.Select((price, step) => stiffness * (wearPerKw + Math.Abs(price - _problem.PricePerKw(step))))];
        double PriceAt(int step, double farmKw)
        {
            var price = _prices[step] + slopes[step] * (farmKw - _mostKw[step]);
            return _problem.Request.Steps[step].DemandKw is null ? Math.Max(0, price) : price;
        }

        foreach (var (turbine, choices) in _turbines.Index())
        {
            var before = _plans[turbine];
            _plans[turbine] = choices.Best((step, farmKw) =>
            {
                var price = PriceAt(step, _farmKw[step] - before[step].FarmKw + farmKw);
                return price * price / (2 * slopes[step]);
            });
            for (var step = 0; step < _farmKw.Length; step++)
            {
                _farmKw[step] += _plans[turbine][step].FarmKw - before[step].FarmKw;
            }
        }

        for (var step = 0; step < _prices.Length; step++)
        {
            _prices[step] = PriceAt(step, _farmKw[step]);
        }
    }
}
