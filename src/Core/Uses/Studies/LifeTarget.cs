using FarmTwin.Core.Life;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Value;

namespace FarmTwin.Core.Studies;

/// <summary>
/// Turns a target life and its confidence into the damage that each turbine may reach, and that into a derating.
/// </summary>
/// <remarks>
/// Every mode of every chosen turbine may run the same risk of ending before the target. The search is for the highest
/// such risk at which none of them ends in enough of the study's futures.
/// </remarks>
internal static class LifeTarget
{
    /// <summary>Aims this far beyond the target, since the last period's weather cannot be planned for.</summary>
    private const double ReserveYears = 0.25;

    /// <summary>And at this much more confidence, since a plan's weather and wakes are not quite the study's.</summary>
    private const double ReserveConfidence = 0.015;

    private const double LeastRisk = 1e-7;
    private const int Halvings = 10;

    /// <summary>For each turbine of the farm. Only the chosen ones' count.</summary>
    public static ImmutableArray<Wear> Limits(StudyPlan plan, Strategy.TargetLife target)
    {
        var plant = new FarmPlant(plan.Farm);
        var search = new LifeSearch(plant, plan.Climate);
        var structures = plant.Turbines.Select(turbine => new Structure(turbine)).ToList();
        var futures = Future.All(plan);
        var periods = Math.Clamp((int)Math.Ceiling(target.Years * plan.PeriodsAYear()), 1, plan.Periods());

        // The median structure must last too, unless it is spent already.
        ImmutableArray<Wear> LimitsAt(double risk) => [.. plan.Farm.Turbines.Select((turbine, index) =>
        {
            var atRisk = structures[index].DamageAtRisk(risk);
            return Wear.Each(mode => turbine.Damage[mode] < 1 ? Math.Min(1, atRisk[mode]) : atRisk[mode]);
        })];

        bool IsMetAt(double risk)
        {
            Keep(search, target, [.. plan.Farm.Turbines.Select(turbine => turbine.Damage)], LimitsAt(risk), 0);
            var years = target.Turbines.ToDictionary(turbine => turbine, search.Year);
            bool Lasts(Future future, int turbine)
            {
                var wear = future.LogWindFactors.Take(periods)
                    .Aggregate(default(Wear), (sum, factor) => sum + years[turbine].At(factor).Damage);
                var damage = plan.Farm.Turbines[turbine].Damage + wear * ((target.Years + ReserveYears) / periods);
                return WearModes.All.All(mode => damage[mode] < future.Capacities[turbine][mode]);
            }

            var failing = futures.Count(future => !target.Turbines.All(turbine => Lasts(future, turbine)));
            return failing <= Math.Max(0, 1 - target.Confidence - ReserveConfidence) * futures.Count;
        }

        var low = Math.Log(LeastRisk);
        var high = 0.0;
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (low + high) / 2;
            if (IsMetAt(Math.Exp(middle)))
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return LimitsAt(Math.Exp(low));
    }

    /// <summary>The derating that takes the chosen turbines from their damage at a time to their limits.</summary>
    public static PowerPolicy Policy(
        FarmPlant plant, StudyPlan plan, Strategy.TargetLife target, StudyCase now, ImmutableArray<Wear> limits)
    {
        var search = new LifeSearch(plant, plan.Climate);
        Keep(search, target, now.Damage, limits, plan.StartYears(now.Period));

        return search.Decide;
    }

    private static void Keep(
        LifeSearch search,
        Strategy.TargetLife target,
        ImmutableArray<Wear> damage,
        ImmutableArray<Wear> limits,
        double atYears)
    {
        void KeepAll()
        {
            foreach (var turbine in target.Turbines)
            {
                var left = (limits[turbine] - damage[turbine]).AtLeast(0);
                search.Keep(turbine, left * (1 / (target.Years - atYears + ReserveYears)));
            }
        }

        // Derating changes the wakes, and so what those behind can afford.
        KeepAll();
        search.RenewWakes();
        KeepAll();
    }
}
