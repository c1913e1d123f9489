using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Life;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Value;

namespace FarmTwin.Core.Studies;

/// <summary>
/// One strategy of a study, between two periods. A step depends on nothing else, so it can resume anywhere.
/// </summary>
/// <param name="Damage">In the climate's own weather, had nothing been replaced.</param>
internal sealed record StudyCase(int Strategy, int Period, ImmutableArray<Wear> Damage)
{
    /// <summary>For a target life, the damage that each turbine may reach. It is found in the first step.</summary>
    public ImmutableArray<Wear>? Limits { get; init; }

    public static StudyCase Start(StudyPlan plan, int strategy) =>
        new(strategy, 0, [.. plan.Farm.Turbines.Select(turbine => turbine.Damage)]);

    public (StudyCase Next, ImmutableArray<PeriodYield> Yields) Step(StudyPlan plan, CancellationToken cancel = default)
    {
        var strategy = plan.Strategies[Strategy];
        if (strategy is Strategy.TargetLife target && Limits is null)
        {
            return (this with { Limits = LifeTarget.Limits(plan, target) }).Step(plan, cancel);
        }

        var control = strategy as Strategy.Control;
        var plant = new FarmPlant(plan.Farm.With((turbine, i) =>
            control?.Turbines.Contains(i) is true ? turbine with { Controller = control.Controller } : turbine));
        var operate = Operator(plan, plant);
        var cells = WeatherCell.Of(plan, Period, PriceClass(plan));
        var calmer = WeatherCell.Reweighted(cells, plan.Climate, -PeriodYield.Step);
        var windier = WeatherCell.Reweighted(cells, plan.Climate, PeriodYield.Step);
        var yields = new PeriodYield[Damage.Length];
        foreach (var (index, cell) in cells.Index())
        {
            cancel.ThrowIfCancellationRequested();
            plant.Aim(cell.Wind, cell.DirectionDeg);
            operate(cell);
            for (var turbine = 0; turbine < yields.Length; turbine++)
            {
                var sum = yields[turbine];
                var yield = cell.YieldOf(plant, turbine);
                yields[turbine] = new(
                    sum.Calmer + yield * calmer[index], sum.Simulated + yield, sum.Windier + yield * windier[index]);
            }
        }

        var damage = Damage.Zip(yields, (before, yield) => before + yield.Simulated.Damage);
        return (this with { Period = Period + 1, Damage = [.. damage] }, [.. yields]);
    }

    /// <summary>The best-value caps of this period, for each turbine; null for one that runs freely.</summary>
    public CapTable?[] CapTables(StudyPlan plan, FarmPlant plant, Strategy.BestValue strategy) =>
    [
        .. plant.Turbines.Select((turbine, index) => strategy.Turbines.Contains(index) && !turbine.Model.IsStopped
            ? new CapTable(turbine, WearPricesOf(plan, plant, index))
            : null),
    ];

    private Wear WearPricesOf(StudyPlan plan, FarmPlant plant, int turbine) => WearPrices.Of(
        plant.Turbines[turbine], plan.Economics, plan.HorizonYears, plan.StartYears(Period), Damage[turbine]);

    private Func<double, int> PriceClass(StudyPlan plan) => plan.Strategies[Strategy] switch
    {
        Strategy.Cap cap => price => cap.When.HoldsAt(price) ? 1 : 0,
        Strategy.BestValue _ => price => CapTable.PriceClass(price, plan.Economics.PricePerMwh),
        _ => _ => 0,
    };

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
                var policy = LifeTarget.Policy(plant, plan, target, this, Limits!.Value);
                return _ => plant.Run(policy);
            case Strategy.BestValue best:
                var tables = CapTables(plan, plant, best);
                return cell => plant.Run((turbine, wind, availableKw) =>
                    tables[turbine]?.PowerKw(wind, availableKw, cell.PricePerMwh) ?? availableKw);
            case Strategy.Dispatch dispatch:
                var problem = new DispatchProblem(plant, wearPrices: turbine => WearPricesOf(plan, plant, turbine));
                double DemandKw() => dispatch.DemandKw ?? dispatch.DemandShare * plant.Run(FarmPlant.Unlimited);
                return _ => Allocation.Quick(problem, dispatch.Method, DemandKw());
            default:
                return _ => plant.Run(FarmPlant.Unlimited);
        }
    }
}
