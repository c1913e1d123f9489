using FarmTwin.Core.Dispatch;

namespace FarmTwin.Core.Scheduling;

/// <summary>One thing that a turbine could do in a step, were the flow to stay as it is.</summary>
/// <param name="FarmKw">Its power, and what its thrust then adds to the others'.</param>
/// <param name="Value">What that earns, less the wear on it and on the others.</param>
internal readonly record struct Choice(double PowerKw, double FarmKw, double Value);

/// <summary>
/// One turbine's choices in every step, of which the first is to rest. Dynamic programming finds the best way through
/// them that keeps its ramp and its minimum times.
/// </summary>
internal sealed class TurbineChoices(ScheduleProblem problem, int turbine)
{
    private const int FewestLevels = 8;
    private const int MostLevels = 40;

    private readonly List<(Choice[] Choices, double AvailableKw, double StartCost)> _steps = [];

    /// <summary>Two to a ramp, so that there is always a way down.</summary>
    private readonly int _levels = (int)Math.Clamp(
        Math.Ceiling(2 * problem.Plant.Turbines[turbine].RatedPowerKw / problem.RampKw), FewestLevels, MostLevels);

    /// <summary>Takes the next step, on which the plant has just been run.</summary>
    public void AddStep(WakeEffect effect)
    {
        var step = _steps.Count;
        var duty = problem.Plant.Duties[turbine];
        var (_, lowestKw, highestKw) = problem.LeewayAtWill(turbine, step, duty.AvailableKw);
        Choice At(double powerKw)
        {
            var (thrust, wear) = problem.Plant.Turbines[turbine].Giving(powerKw, duty.Wind, duty.AvailableKw);
            var moreThrust = thrust - duty.Response.Thrust;
            var farmKw = powerKw + effect.PowerKw * moreThrust;
            var cost = problem.PerStep(problem.Dispatch.Cost(turbine, powerKw, wear) + effect.Cost * moreThrust);
            return new(powerKw, farmKw, problem.PricePerKw(step) * farmKw - cost);
        }

        var running = Enumerable.Range(0, highestKw > 0 ? _levels + 1 : 0)
            .Select(level => At(double.Lerp(lowestKw, highestKw, (double)level / _levels)));
        var startCost = problem.WearOfStart(turbine, duty.Wind.MeanMs) + problem.Request.StartCost;
        _steps.Add(([At(0), .. running], duty.AvailableKw, startCost));
    }

    public bool IsFull(int step, Choice choice) => choice.PowerKw > 0 && choice == _steps[step].Choices[^1];

    /// <summary>A choice for each step.</summary>
    /// <param name="charge">What the farm's limits add to the cost of a power in a step.</param>
    public Choice[] Best(Func<int, double, double> charge)
    {
        var longest = Math.Max(1, Math.Max(problem.RunSteps, problem.StopSteps));
        var ways = new Way?[(_levels + 2) * longest];

        var offers = new (Way? From, double Value)[ways.Length];
        var gains = new double[_levels + 2];
        ways[0] = new(Before: null, default, Stint.BeforeTheFirstStep, Value: 0);
        foreach (var (step, (choices, availableKw, startCost)) in _steps.Index())
        {
            for (var level = 0; level < choices.Length; level++)
            {
                gains[level] = choices[level].Value - charge(step, choices[level].FarmKw);
            }

            Array.Fill(offers, (null, double.NegativeInfinity));
            foreach (var way in ways)
            {
                if (way is not null)
                {
                    Offer(way, problem.LeewayOf(turbine, step, way.Stint, availableKw), choices, startCost);
                }
            }

            for (var state = 0; state < ways.Length; state++)
            {
                ways[state] = offers[state].From?.Then(choices[state / longest], offers[state].Value);
            }


        }

        return ways.OfType<Way>().MaxBy(way => way.Value)!.Choices();

        // A state is a level, and the steps since the last start or stop, as far as a minimum time looks back.
        void Offer(Way way, Leeway leeway, Choice[] choices, double startCost)
        {
            for (var level = leeway.MayRest ? 0 : 1; level < choices.Length; level++)
            {
                var powerKw = choices[level].PowerKw;
                if (level == 0 || (powerKw >= leeway.LowestKw - 1e-6 && powerKw <= leeway.HighestKw + 1e-6))
                {
                    var state = level * longest + Math.Min(way.Stint.Then(powerKw).Steps, longest) - 1;
                    var value = way.Value + gains[level] - (way.Stint.IsStartedBy(powerKw) ? startCost : 0);
                    offers[state] = value > offers[state].Value ? (way, value) : offers[state];
                }
            }
        }
    }

    private sealed record Way(Way? Before, Choice Choice, Stint Stint, double Value)
    {
        public Way Then(Choice choice, double value) => new(this, choice, Stint.Then(choice.PowerKw), value);

        public Choice[] Choices()
        {
            var choices = new Stack<Choice>();
            for (var way = this; way.Before is not null; way = way.Before)
            {
                choices.Push(way.Choice);
            }

            return [.. choices];
        }
    }
}
