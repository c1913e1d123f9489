using FarmTwin.Core.Life;
using FarmTwin.Core.Studies;

namespace FarmTwin.Tests.Core.Studies;

public class StudyTests
{
    private const string Site = """
        farm: {grid: {rows: 2, columns: 2, eastSpacingD: 5}, ageYears: [14, 3]}
        climate: {meanWindMs: 8.5, seasonalSwing: 0.1}
        economics: {priceScatter: 0.4, windDiscount: 0.2}

        """;

    [Fact]
    public void Binned_weather_gives_what_the_records_do()
    {
        var plan = Scenarios.Plan(Site + """
            horizonYears: 0.5
            replan: monthly
            strategies:
              - {kind: none}
              - {name: fixed, kind: cap, turbines: [T01], capKw: 3000}
              - {name: sector, kind: cap, capShare: 0.5, when: {sectorDeg: [250, 290], windAboveMs: 9.5}}
              - {name: rough, kind: cap, capShare: 0.5, when: {turbulenceAbove: 0.2}}
              - {name: price, kind: cap, capKw: 0, when: {priceBelow: 40}}
              - {kind: target-life, years: 12}
              - {kind: dispatch, demandKw: 9000}
            """);

        var binned = Scenarios.Run(plan);
        var records = Scenarios.Run(plan with { Resolution = Resolution.TenMinute });

        foreach (var (coarse, fine) in binned.Strategies.Zip(records.Strategies))
        {
            Near.Relative(fine.EnergyMwh, coarse.EnergyMwh, 0.005);
            Near.Relative(fine.Revenue, coarse.Revenue, 0.005);
            Assert.All(
                coarse.Turbines.Zip(fine.Turbines),
                pair => Near.Relative(pair.Second.RulYears, pair.First.RulYears, 0.03));
        }
    }

    [Fact]
    public void A_rule_that_never_holds_gives_exactly_the_result_of_none()
    {
        var result = Scenarios.Run(Scenarios.Plan(Site + """
            horizonYears: 2
            strategies: [{kind: none}, {kind: cap, capKw: 0, when: {windAboveMs: 90}}]
            """));

        Assert.Equivalent(result.Strategies[0].Turbines, result.Strategies[1].Turbines, strict: true);
        Assert.Equal(new Percentiles(0, 0, 0), result.Strategies[1].NetPresentValueGain);
    }

    [Fact]
    public void The_search_reaches_a_target_life_for_less_energy_than_any_fixed_cap_that_does()
    {
        var caps = Enumerable.Range(5, 15)
            .Select(n => $"{{name: c{n}, kind: cap, turbines: [T01, T03], capKw: {250 * n}}}");

        var result = Scenarios.Run(Scenarios.Plan(Site + $$"""
            horizonYears: 10
            strategies: [{kind: none}, {kind: target-life, years: 10}, {{string.Join(", ", caps)}}]
            """));

        var none = result.Strategies[0];
        var target = result.Strategies[1];
        Assert.InRange(none.MinRulYears, 0, 8);
        Assert.InRange(target.MinRulYears, 10, 10.5);
        Assert.True(target.EnergyMwh > result.Strategies.Skip(2).Where(s => s.MinRulYears >= 10).Max(s => s.EnergyMwh));
        Assert.True(none.OnParetoFront && target.OnParetoFront && !result.Strategies.All(s => s.OnParetoFront));
    }

    [Fact]
    public void Derating_that_buys_no_life_is_named_and_is_off_the_front()
    {
        var result = Scenarios.Run(Scenarios.Plan("""
            farm: {grid: {rows: 1, columns: 2, eastSpacingD: 100}, ageYears: [14, 3]}
            horizonYears: 1
            strategies: [{kind: none}, {name: young, kind: cap, turbines: [T02], capShare: 0.5}]
            """));

        Assert.False(result.Strategies[1].OnParetoFront);
        Assert.Contains(
            result.Notices, notice => notice.StartsWith("Derating does not help in 'young'", StringComparison.Ordinal));
    }

    [Fact]
    public void Cash_flows_and_a_replacement_are_discounted_from_their_own_times()
    {
        var plan = Scenarios.Plan("""
            farm: { grid: {rows: 1, columns: 1} }
            horizonYears: 2
            economics: {discountRate: 0.1, runningCostPerKwYear: 40, bladeReplacementPerKw: 300}
            strategies: [{kind: none}]
            """);
        var damage = default(Wear)
            .With(WearModes.BladeRainflow, 0.1)
            .With(WearModes.BladeStiffness, 0.8)
            .With(WearModes.Tower, 0.01);
        var year = new Yield(EnergyMwh: 20_000, Revenue: 1.2e6, damage);
        ImmutableArray<PeriodYield> period = [new(year, year, year)];

        var course = Future.Central(plan).Follow(plan, 0, [period, period]);

        // A million a year at 0.5 and 1.5 years, less 1.5 million for blades at 1.25.
        Assert.Equal(953_462.6 + 866_784.2 - 1_331_528.3, course.NetPresentValue, 1.0);
        Assert.Equal((1.25, 1, 40_000), (course.RulYears, course.Replacements, course.Total.EnergyMwh));
    }

    [Fact]
    public void The_wind_scenarios_behind_the_intervals_match_a_climate_that_is_really_windier()
    {
        static PeriodYield Year(double meanWindMs)
        {
            var plan = Scenarios.Plan($$"""
                farm: { grid: {rows: 1, columns: 1} }
                climate: {meanWindMs: {{meanWindMs}}, persistenceHours: 0.1}
                horizonYears: 1
                strategies: [{kind: none}]
                """);
            return StudyCase.Start(plan, 0).Step(plan).Yields[0];
        }

        var reweighted = Year(7).At(Math.Log(1.1));
        var windier = Year(7.7).Simulated;

        Near.Relative(windier.EnergyMwh, reweighted.EnergyMwh, 0.015);
        Near.Relative(windier.Damage[WearModes.Tower], reweighted.Damage[WearModes.Tower], 0.03);
    }
}
