using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Studies;

/// <summary>Turns the periods of every strategy into a study's result.</summary>
internal static class StudyReport
{

    public static StudyResult Of(StudyPlan plan, IEnumerable<IReadOnlyList<ImmutableArray<PeriodYield>>> cases)
    {
        List<Future> futures = [Future.Central(plan), .. Future.All(plan)];
        var results = new List<StrategyResult>();
        List<double>? firstValues = null;
        foreach (var (index, periods) in cases.Index())
        {
            var courses = futures.ConvertAll(future =>
                plan.Farm.Turbines.Select((_, turbine) => future.Follow(plan, turbine, periods)).ToArray());
            firstValues ??= courses[1..].ConvertAll(Value);
            results.Add(Of(plan, index, courses[0], courses[1..], firstValues));
        }

        static (double EnergyMwh, double Years) Medians(StrategyResult result) =>
            (result.EnergyMwhInterval.P50, result.FirstFailureYears!.P50);
        static bool Beats((double EnergyMwh, double Years) a, (double EnergyMwh, double Years) b) =>
            a.EnergyMwh > b.EnergyMwh
                ? a.Years * (1 + StudyNotices.LeastRealGain) >= b.Years
                : a.EnergyMwh == b.EnergyMwh && a.Years > b.Years;
        bool IsBeaten(StrategyResult result) => results.Any(other => Beats(Medians(other), Medians(result)));

        return new(
            plan.Name,
            plan.Farm.Name,
            plan.HorizonYears,
            [.. results.Select(result => result with { OnParetoFront = !IsBeaten(result) })],
            [.. StudyNotices.Of(plan, results)])
        {
            Currency = plan.Economics.Currency,
            Backtest = plan.Backtest,
        };
    }

    private static double Value(Course[] farm) => farm.Sum(course => course.NetPresentValue);

    /// <param name="central">Each turbine's course in the central future.</param>
    /// <param name="drawn">The same in each of the others.</param>
    /// <param name="firstValues">The first strategy's value in those.</param>
    private static StrategyResult Of(
        StudyPlan plan, int index, Course[] central, List<Course[]> drawn, List<double> firstValues)
    {
        var strategy = plan.Strategies[index];
        var tables = strategy is Strategy.BestValue best
            ? StudyCase.Start(plan, index).CapTables(plan, new FarmPlant(plan.Farm), best)
            : null;

        // A turbine that is out of service wears out nothing that the farm needs.
        double FirstFailureYears(Course[] farm) =>
            farm.Index().MinBy(one => (plan.Farm.Turbines[one.Index].IsStopped, one.Item.RulYears)).Item.RulYears;
        TurbineResult Turbine(Course course, int i) =>
            Of(plan, i, course, drawn.ConvertAll(farm => farm[i])) with { Caps = tables?[i]?.Rows.ToImmutableArray() };

        var weakest = central.Index().MinBy(t => (plan.Farm.Turbines[t.Index].IsStopped, t.Item.RulYears)).Index;
        return new()
        {
            Name = strategy.Name,
            EnergyMwh = central.Sum(course => course.Total.EnergyMwh).Places(3),
            EnergyMwhInterval = Interval(drawn.Select(farm => farm.Sum(course => course.Total.EnergyMwh))),
            MinRulYears = central[weakest].RulYears.Trimmed(),
            MinRulYearsInterval = Interval(drawn.Select(farm => farm[weakest].RulYears)),
            FirstFailureYears = Interval(drawn.Select(FirstFailureYears)),
            ResidualValue = drawn.Average(farm => farm.Sum(course => course.ResidualValue)).Places(0),
            Retirements = drawn.Average(farm => farm.Count(course => course.IsRetired)),
            TargetMetShare = strategy is Strategy.TargetLife target
                ? (double)drawn.Count(farm => target.Turbines.All(i => farm[i].RulYears >= target.Years)) / drawn.Count
                : null,
            Revenue = central.Sum(course => course.Total.Revenue).Places(0),
            RevenueInterval = Interval(drawn.Select(farm => farm.Sum(course => course.Total.Revenue))),
            NetPresentValue = drawn.Average(Value).Places(0),
            NetPresentValueInterval = Interval(drawn.Select(Value)),
            NetPresentValueGain = Interval(drawn.Zip(firstValues, (own, first) => Value(own) - first)),
            Turbines = [.. central.Select(Turbine)],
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
}
