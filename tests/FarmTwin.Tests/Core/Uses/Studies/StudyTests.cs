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
              - {kind: target-life, years: 12, confidence: 0.01}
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
            strategies: [{kind: none}, {kind: target-life, years: 10, confidence: 0.01}, {{string.Join(", ", caps)}}]
            """));

        var none = result.Strategies[0];
        var target = result.Strategies[1];
        Assert.InRange(none.MinRulYears, 0, 8);
        Assert.InRange(target.MinRulYears, 10, 10.5);
        Assert.True(target.EnergyMwh > result.Strategies.Skip(2).Where(s => s.MinRulYears >= 10).Max(s => s.EnergyMwh));
        Assert.True(none.OnParetoFront && !result.Strategies.All(s => s.OnParetoFront));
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

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.8)]
    public void A_target_life_is_met_at_its_confidence_and_not_far_beyond(double confidence)
    {
        var result = Scenarios.Run(Scenarios.Plan(Site + $$"""
            horizonYears: 6
            strategies: [{kind: none}, {kind: target-life, years: 6, confidence: {{confidence}} }]
            """));

        Assert.InRange(result.Strategies[0].FirstFailureYears!.P50, 0, 5);
        Assert.InRange(result.Strategies[1].TargetMetShare!.Value, confidence, confidence + 0.1);
        Assert.InRange(result.Strategies[1].FirstFailureYears!.P50, 6, 12);
    }

    [Fact]
    public void The_first_failure_of_many_like_turbines_comes_well_before_any_ones_own()
    {
        var result = Scenarios.Run(Scenarios.Plan("""
            farm: {grid: {rows: 1, columns: 16, eastSpacingD: 100}}
            climate: {meanWindMs: 8.5}
            horizonYears: 1
            strategies: [{kind: none}]
            """)).Strategies[0];

        // The least of 16 materials lies 1.7 deviations of 0.3 below the median: a factor of 0.6.
        var ownYears = result.Turbines.Average(turbine => turbine.RulYearsInterval.P50);
        Assert.InRange(result.FirstFailureYears!.P50 / ownYears, 0.55, 0.75);
    }

    [Fact]
    public void Best_value_caps_more_at_lower_prices_and_gains_most_where_they_are_low()
    {
        static StudyResult At(double price) => Scenarios.Run(Scenarios.Plan($$"""
            farm: {grid: {rows: 1, columns: 2, eastSpacingD: 100}, ageYears: [14, 3]}
            economics: {pricePerMwh: {{price}}, priceScatter: 0.5}
            horizonYears: 3
            strategies: [{kind: none}, {kind: best-value}]
            """));
        static double Gain(StudyResult result) =>
            result.Strategies[1].NetPresentValue / result.Strategies[0].NetPresentValue - 1;

        var cheap = At(15);

        Assert.InRange(Gain(cheap), 0.01, 1);
        Assert.InRange(Gain(At(1000)), -1e-4, 1e-3);
        Assert.All(
            cheap.Strategies[1].Turbines[0].Caps!.Value.GroupBy(row => (row.WindFromMs, row.TurbulenceFrom)),
            rows => Assert.Equal(rows, rows.OrderBy(row => row.CapKw).ThenBy(row => row.PriceBelow)));
    }

    [Fact]
    public void An_even_rose_gives_the_same_wake_loss_however_the_farm_is_turned()
    {
        static double EnergyMwh(double turnDeg, double spacingM, int sectors)
        {
            var (sin, cos) = double.SinCosPi(turnDeg / 180);
            var row = Enumerable.Range(0, 5)
                .Select(i => $"{{id: T{i}, eastM: {spacingM * i * cos}, northM: {spacingM * i * sin}}}");
            return Scenarios.Run(Scenarios.Plan($$"""
                farm: {turbines: [{{string.Join(", ", row)}}]}
                climate: {rose: [{{string.Join(", ", Enumerable.Repeat(1, sectors))}}]}
                horizonYears: 1
                strategies: [{kind: none}]
                """)).Strategies[0].EnergyMwh;
        }

        double[] turns = [0, 7, 15, 52];
        var freeMwh = EnergyMwh(0, 1e6, 12);
        var losses = turns.SelectMany(turn => new[] { EnergyMwh(turn, 500, 12), EnergyMwh(turn, 500, 360) })
            .Select(mwh => 100 * (1 - mwh / freeMwh))
            .ToList();

        Assert.InRange(losses.Min(), 2, 8);
        Assert.InRange(losses.Max() - losses.Min(), 0, 0.5);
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
