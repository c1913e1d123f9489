using FarmTwin.Core.Life;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Value;

namespace FarmTwin.Tests.Core.Value;

/// <summary>A turbine of 1 MW that earns 140,000 a year, and costs 40,000 to run. The figures are by hand.</summary>
public class ServiceLifeTests
{
    private static readonly Economics Undiscounted = new() { DiscountRate = 0, BladeDowntimeDays = 365.25 / 10 };

    [Fact]
    public void A_replacement_costs_its_price_and_the_revenue_of_its_downtime()
    {
        var life = Run(Undiscounted, WearModes.BladeEdgewise, years: 3);

        // The blades end at 2 years, stand for 0.1, and the new ones have then used 0.9 × 0.5 of their life.
        Assert.Equal((2, 1), (life.FirstFailureYears, life.Replacements));
        Assert.Equal(2.9 * 2000, life.EnergyMwh, 1e-6);
        Assert.Equal(2.9 * 140_000 - 3 * 40_000 - 300_000, life.NetPresentValue, 1e-6);
        Assert.Equal(0.55 * 300_000 + 500_000 + 120_000, life.ResidualValue(), 1e-6);
    }

    [Fact]
    public void A_spent_tower_ends_revenue_costs_and_residual_value_unless_towers_are_replaced()
    {
        var retired = Run(Undiscounted, WearModes.TowerSideSide, years: 3);
        var rebuilt = Run(Undiscounted with { SpentTower = SpentTower.Replace }, WearModes.TowerSideSide, years: 3);

        Assert.Equal((true, 200_000, 0), (retired.IsRetired, retired.NetPresentValue, retired.ResidualValue()));
        Assert.Equal((false, 1), (rebuilt.IsRetired, rebuilt.Replacements));
    }

    [Fact]
    public void Cash_flows_and_a_replacement_are_discounted_from_their_own_times()
    {
        var life = Run(new() { DiscountRate = 0.1, BladeDowntimeDays = 0 }, WearModes.BladeStiffness, years: 3);

        // 100,000 × (1 − 1.1⁻³) / ln 1.1, less 300,000 / 1.1². Half a set of blades and the rest are left, over 1.1³.
        Assert.Equal(260_922.0 - 247_933.9, life.NetPresentValue, 0.2);
        Assert.Equal(578_512.4, life.ResidualValue(), 0.2);
    }

    [Fact]
    public void No_structure_that_stands_today_can_take_less_than_it_has_taken()
    {
        var old = new FarmPlant(Scenarios.Farm("{grid: {rows: 1, columns: 1}, ageYears: 25}")).Turbines[0];
        var random = new Random(1);
        double[] Three(double from, double to) =>
            [.. Enumerable.Range(0, 3).Select(_ => double.Lerp(from, to, random.NextDouble()))];

        var capacities = Enumerable.Range(0, 200).Select(_ => new Structure(old).Capacity(Three(-3, 3), Three(0, 1)));

        Assert.InRange(WearModes.All.Max(mode => old.Model.Damage[mode]), 1, 3);
        Assert.All(capacities, own => Assert.DoesNotContain(WearModes.All, mode => own[mode] < old.Model.Damage[mode]));
    }

    [Fact]
    public void Wear_costs_its_share_of_a_component_and_more_as_the_replacement_nears()
    {
        static Wear Prices(double ageYears, Economics economics, double horizonYears)
        {
            var turbine = new FarmPlant(Scenarios.Farm($"{{grid: {{rows: 1, columns: 1}}, ageYears: {ageYears}}}"));
            return WearPrices.Of(turbine.Turbines[0], economics, horizonYears, 0, turbine.Model.Turbines[0].Damage);
        }

        static double Gearbox(Wear prices) => prices[WearModes.Gears] + prices[WearModes.Bearings];

        // Undiscounted, only the residual value falls: 600,000 for a life, times the mean of 1 / capacity.
        Assert.InRange(Gearbox(Prices(3, Undiscounted, 2)) / 600_000, 1, 1.5);
        Assert.InRange(Gearbox(Prices(16, new(), 25)) / Gearbox(Prices(1, new(), 25)), 1.3, 3);
    }

    private static ServiceLife Run(Economics economics, WearMode worn, double years)
    {
        var life = new ServiceLife(economics, ratedKw: 1000, damage: default, Wear.Ones);
        life.RunUntil(years, new(EnergyMwh: 2000, Revenue: 140_000, default(Wear).With(worn, 0.5)));
        return life;
    }
}
