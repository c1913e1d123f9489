using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Life;
using FarmTwin.Core.Simulation;

namespace FarmTwin.Core.Studies;

/// <summary>
/// One strategy of a study, between two periods. A step depends on nothing else, so it can resume anywhere.
/// </summary>
/// <param name="Damage">Of the components now installed: one that has used its life is replaced.</param>
internal sealed record StudyCase(int Strategy, int Period, ImmutableArray<Wear> Damage)
{
    public static StudyCase Start(StudyPlan plan, int strategy) =>
        new(strategy, 0, [.. plan.Farm.Turbines.Select(turbine => turbine.Damage)]);

    public (StudyCase Next, ImmutableArray<PeriodYield> Yields) Step(StudyPlan plan, CancellationToken cancel = default)
    {
        var control = plan.Strategies[Strategy] as Strategy.Control;
        var plant = new FarmPlant(plan.Farm.With((turbine, i) => turbine with
        {
            Damage = Damage[i],
            Controller = control?.Turbines.Contains(i) is true ? control.Controller : turbine.Controller,
        }));
        var operate = Operator(plan, plant);
        var cells = WeatherCell.Of(plan, Period, (plan.Strategies[Strategy] as Strategy.Cap)?.When ?? new());
        var calmer = Reweighted(cells, plan.Climate, -PeriodYield.Step);
        var windier = Reweighted(cells, plan.Climate, PeriodYield.Step);

        var yields = new PeriodYield[Damage.Length];
        foreach (var (index, cell) in cells.Index())
        {
            cancel.ThrowIfCancellationRequested();
            plant.Aim(cell.Wind, cell.DirectionDeg);
            operate(cell);
            for (var turbine = 0; turbine < yields.Length; turbine++)
            {
                var duty = plant.Duties[turbine];
                var sum = yields[turbine];
                var energyMwh = duty.PowerKw * cell.Hours / 1000;
                var yield = new Yield(
                    energyMwh, energyMwh * cell.PricePerMwh, duty.Response.DamagePerYear * cell.Years);
                yields[turbine] = new(
                    sum.Calmer + yield * calmer[index], sum.Simulated + yield, sum.Windier + yield * windier[index]);
            }
        }

        var damage = Damage.Zip(yields, (before, yield) => Renewed(before + yield.Simulated.Damage));
        return (new(Strategy, Period + 1, [.. damage]), [.. yields]);
    }

    /// <summary>A component that has used its life is replaced, and the new one has worn since then.</summary>
    private static Wear Renewed(Wear damage) => Wear.Each(mode =>
    {
        var worst = damage.WorstOf(mode.Component);
        return worst < 1 ? damage[mode] : damage[mode] * (worst % 1 / worst);
    });

    /// <summary>How much more often each cell would come if the Weibull scale were moved by a factor.</summary>
    private static double[] Reweighted(List<WeatherCell> cells, Climate climate, double logFactor)
    {
        var shape = climate.WeibullShape;
        var scaleMs = climate.ScaleMs();
        var growth = 1 - Math.Exp(-shape * logFactor);
        var ratios = cells.ConvertAll(cell => Math.Exp(growth * Math.Pow(cell.Wind.MeanMs / scaleMs, shape)));
        var mean = cells.Zip(ratios, (cell, ratio) => cell.Hours * ratio).Sum() / cells.Sum(cell => cell.Hours);
        return [.. ratios.Select(ratio => ratio / mean)];
    }

    /// <summary>What runs the plant in each cell of this period.</summary>
    private Action<WeatherCell> Operator(StudyPlan plan, FarmPlant plant)
    {
        switch (plan.Strategies[Strategy])
        {
            case Strategy.Cap cap:
                PowerPolicy capped = (turbine, _, availableKw) =>
                    Math.Min(availableKw, cap.CapsKw[turbine] ?? availableKw);
                return cell => plant.Run((cell.Rules & (1u << Strategy)) != 0 && cap.When.HoldsAt(cell.PricePerMwh)
                    ? capped
                    : FarmPlant.Unlimited);

            case Strategy.TargetLife target when target.Years > plan.StartYears(Period):
                var policy = LifeSearch.Policy(
                    plant, plan.Climate, target.Turbines, target.Years - plan.StartYears(Period));
                return _ => plant.Run(policy);

            case Strategy.Dispatch dispatch:
                var problem = new DispatchProblem(plant);
                double DemandKw() => dispatch.DemandKw ?? dispatch.DemandShare * plant.Run(FarmPlant.Unlimited);

                return _ => Allocation.Quick(problem, dispatch.Method, DemandKw());

            default:
                return _ => plant.Run(FarmPlant.Unlimited);
        }
    }
}
