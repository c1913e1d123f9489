using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Value;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Studies;

/// <summary>One turbine's course through a study's horizon.</summary>
/// <param name="Total">Its damage is that of running on with nothing replaced.</param>
/// <param name="NetPresentValue">The residual value included.</param>
/// <param name="RulYears">Until one of its components is first spent.</param>
internal sealed record Course(
    Yield Total, double NetPresentValue, double ResidualValue, double RulYears, int Replacements, bool IsRetired);

/// <summary>One way that the wind and the structures may turn out. Every strategy is judged in the same ones.</summary>
/// <param name="LogWindFactors">For each period.</param>
/// <param name="Capacities">For each turbine, the damage that it can take.</param>
internal sealed record Future(double[] LogWindFactors, Wear[] Capacities)
{
    private const int Count = 400;

    /// <summary>How a year's mean wind strays from the long term's: the 6 % of resource assessment.</summary>
    private const double AnnualScatter = 0.06;

    /// <summary>The climate's own weather, and the median capacity.</summary>
    public static Future Central(StudyPlan plan) =>
        new(new double[plan.Periods()], [.. plan.Farm.Turbines.Select(_ => Wear.Ones)]);

    /// <summary>A farm's turbines share the errors of their loads, and each has a material of its own.</summary>
    public static List<Future> All(StudyPlan plan)
    {
        var random = Seeded.Stream(unchecked(-plan.Seed - 1));
        var structures = new FarmPlant(plan.Farm).Turbines.Select(turbine => new Structure(turbine)).ToList();
        double[] Each(Func<double> draw) => [.. Enumerable.Range(0, Structure.ComponentCount).Select(_ => draw())];

        Future Draw()
        {
            var years = new double[(int)plan.HorizonYears + 1];
            Normal.Samples(random, years, Normal.Sample(random, 0, plan.WindUncertainty), AnnualScatter);
            var ofLoads = Each(() => Normal.Sample(random, 0, 1));
            return new(
                [.. Enumerable.Range(0, plan.Periods()).Select(period => years[(int)(plan.StartYears(period) + 1e-9)])],
                [.. structures.Select(structure => structure.Capacity(ofLoads, Each(random.NextDouble)))]);
        }

        return [.. Enumerable.Range(0, Count).Select(_ => Draw())];
    }

    public Course Follow(StudyPlan plan, int turbine, IReadOnlyList<ImmutableArray<PeriodYield>> periods)
    {
        var model = plan.Farm.Turbines[turbine];
        var life = new ServiceLife(plan.Economics, model.Asset.RatedPowerKw!.Value, model.Damage, Capacities[turbine]);
        var damage = default(Wear);
        foreach (var (period, yields) in periods.Index())
        {
            var untilYears = plan.StartYears(period + 1);
            var yield = yields[turbine].At(LogWindFactors[period]);
            damage += yield.Damage;
            life.RunUntil(untilYears, yield * (1 / (untilYears - life.Years)));
        }

        // A life beyond the horizon goes on at the horizon's mean rate.
        return new(
            new(life.EnergyMwh, life.Revenue, damage),
            life.NetPresentValue + life.ResidualValue(),
            life.ResidualValue(),
            life.FirstFailureYears ?? plan.HorizonYears + life.YearsLeft(damage * (1 / plan.HorizonYears)),
            life.Replacements,
            life.IsRetired);
    }
}
