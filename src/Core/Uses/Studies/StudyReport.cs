using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Studies;

/// <summary>Turns the periods of every strategy into a study's result.</summary>
internal static class StudyReport
{
    private const int Futures = 200;

    /// <summary>A smaller gain in life is within the noise of the load surface and the bins.</summary>
    private const double LeastRealGain = 0.01;

    public static StudyResult Of(StudyPlan plan, IEnumerable<IReadOnlyList<ImmutableArray<PeriodYield>>> cases)
    {
        var random = Seeded.Stream(unchecked(-plan.Seed - 1));
        List<Future> futures = [Future.Central(plan), .. Future.Draw(plan, random).Take(Futures)];
        var courses = cases.Select(periods => futures.ConvertAll(future =>
            plan.Farm.Turbines.Select((_, turbine) => future.Follow(plan, turbine, periods)).ToArray())).ToList();

        var results = plan.Strategies.Zip(courses, (strategy, own) => Of(plan, strategy, own, courses[0])).ToList();
        bool Beats(StrategyResult a, StrategyResult b) => a.EnergyMwh >= b.EnergyMwh && a.MinRulYears >= b.MinRulYears
            && (a.EnergyMwh > b.EnergyMwh || a.MinRulYears > b.MinRulYears);

        return new(
            plan.Name,
            plan.Farm.Name,
            plan.HorizonYears,
            [.. results.Select(result => result with { OnParetoFront = !results.Any(other => Beats(other, result)) })],
            [.. Notices(plan, results)]);
    }

    /// <param name="courses">Of each turbine: in the central future, and then in each of the others.</param>
    private static StrategyResult Of(StudyPlan plan, Strategy strategy, List<Course[]> courses, List<Course[]> first)
    {
        static double Value(Course[] farm) => farm.Sum(course => course.NetPresentValue);

        var central = courses[0];
        var drawn = courses[1..];
        var weakest = central.Index().MinBy(t => (plan.Farm.Turbines[t.Index].IsStopped, t.Item.RulYears)).Index;
        return new()
        {
            Name = strategy.Name,
            EnergyMwh = central.Sum(course => course.Total.EnergyMwh).Places(3),
            EnergyMwhInterval = Interval(drawn.Select(farm => farm.Sum(course => course.Total.EnergyMwh))),
            MinRulYears = central[weakest].RulYears.Trimmed(),
            MinRulYearsInterval = Interval(drawn.Select(farm => farm[weakest].RulYears)),
            Revenue = central.Sum(course => course.Total.Revenue).Places(0),
            RevenueInterval = Interval(drawn.Select(farm => farm.Sum(course => course.Total.Revenue))),
            NetPresentValue = drawn.Average(Value).Places(0),
            NetPresentValueInterval = Interval(drawn.Select(Value)),
            NetPresentValueGain = Interval(drawn.Zip(first[1..], (own, other) => Value(own) - Value(other))),
            Turbines = [.. central.Select((course, i) => Of(plan, i, course, drawn.ConvertAll(farm => farm[i])))],
        };
    }

    private static TurbineResult Of(StudyPlan plan, int turbine, Course central, List<Course> drawn)
    {
        var damage = plan.Farm.Turbines[turbine].Damage + central.Total.Damage;
        var perYear = central.Total.Damage * (1 / plan.HorizonYears);
        return new()
        {
            Id = plan.Farm.Turbines[turbine].Id,
            EnergyMwh = central.Total.EnergyMwh.Places(3),
            EnergyMwhInterval = Interval(drawn.Select(course => course.Total.EnergyMwh)),
            BladeDamage = damage.WorstOf(Component.Blade).Trimmed(),
            TowerDamage = damage.WorstOf(Component.Tower).Trimmed(),
            DrivetrainDamage = damage.WorstOf(Component.Gearbox).Trimmed(),
            Models = [.. WearModes.All.Select(mode =>
                new ModeResult(mode.Component, mode.Model, damage[mode].Trimmed(), perYear[mode].Trimmed()))],
            RulYears = central.RulYears.Trimmed(),
            RulYearsInterval = Interval(drawn.Select(course => course.RulYears)),
            Replacements = drawn.Average(course => course.Replacements),
            Revenue = central.Total.Revenue.Places(0),
            NetPresentValue = drawn.Average(course => course.NetPresentValue).Places(0),
            NetPresentValueInterval = Interval(drawn.Select(course => course.NetPresentValue)),
        };
    }

    private static Percentiles Interval(IEnumerable<double> values)
    {
        var quantile = values.QuantileFunc();
        return new(quantile(0.1).Trimmed(), quantile(0.5).Trimmed(), quantile(0.9).Trimmed());
    }

    private static string Quoted(IEnumerable<StrategyResult> results) =>
        Names.List(results.Select(result => $"'{result.Name}'"));

    private static IEnumerable<string> Notices(StudyPlan plan, List<StrategyResult> results)
    {
        var targets = plan.Strategies.Select(strategy => strategy as Strategy.TargetLife);
        foreach (var (target, result) in targets.Zip(results))
        {
            var missed = (target?.Turbines ?? [])
                .Select(i => result.Turbines[i])
                .Where(t => t.RulYears < target!.Years);
            if (Names.List(missed.Select(turbine => turbine.Id)) is { Length: > 0 } turbines)
            {
                yield return $"'{result.Name}' misses its target on {turbines}.";
            }
        }

        var first = results[0];
        var derating = results.Where(result => result.EnergyMwh < first.EnergyMwh)
            .ToLookup(result => result.MinRulYears > (1 + LeastRealGain) * first.MinRulYears);
        if (Quoted(derating[false]) is { Length: > 0 } useless)
        {
            yield return $"Derating does not help in {useless}: less energy than '{first.Name}', and under "
                + $"{LeastRealGain:0 %} more life for the turbine with least.";
        }

        var dear = Quoted(derating[true].Where(result => result.NetPresentValue < first.NetPresentValue));
        if (dear.Length > 0)
        {
            yield return $"Against '{first.Name}', the life bought is not worth the energy lost in {dear}.";
        }

        if (Names.List(plan.Farm.Turbines.Where(t => t.IsStopped).Select(t => t.Id)) is { Length: > 0 } stopped)
        {
            yield return $"{stopped}: out of service throughout.";
        }

        var unplaced = plan.Farm.Turbines.Where(turbine => turbine.Asset.Position is null);
        if (Names.List(unplaced.Select(turbine => turbine.Id)) is { Length: > 0 } ids)
        {
            yield return $"{ids}: no position, so no wakes on or from them.";
        }

        yield return $"The climate has a mean wind of {plan.Climate.MeanWindMs:F2} m/s, a Weibull shape of "
            + $"{plan.Climate.WeibullShape:F2} and a reference turbulence of {plan.Climate.ReferenceIntensity:F3}.";
        yield return plan.Farm.EstimateNotice();
    }
}
