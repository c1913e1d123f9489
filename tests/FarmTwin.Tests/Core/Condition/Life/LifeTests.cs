using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Core.Life;

public class LifeTests
{
    private static readonly ScadaRecord[] Brisk = Samples.Steady(1440, (Channel.WindSpeed, 9), (Channel.Power, 1200));

    [Fact]
    public void Records_of_the_design_climate_use_a_twentieth_of_life_a_year()
    {
        const int Count = 20_000;
        var records = Enumerable.Range(0, Count).Select(i =>
        {
            // Rayleigh quantiles at class II's mean of 8.5 m/s, with class A's normal turbulence.
            var windMs = 8.5 * Math.Sqrt(-4 / Math.PI * Math.Log(1 - (i + 0.5) / Count));
            return new ScadaRecord(Samples.Start.AddMinutes(10 * i), Samples.Readings(
                (Channel.WindSpeed, windMs),
                (Channel.WindSpeedStd, 0.16 * (0.75 * windMs + 5.6)),
                (Channel.Power, windMs is < 3 or > 25 ? 0 : 1000)));
        });

        var turbine = Health([.. records], Samples.TwoMegawatts);

        Assert.All(turbine.Blade.Models.Concat(turbine.Tower.Models), m => Near.Relative(0.05, m.DamagePerYear, 0.01));
    }

    [Fact]
    public void Time_without_records_is_filled_at_the_turbines_own_rate()
    {
        var seen = Health(Brisk, Samples.TwoMegawatts).Tower;
        var aged = Health(Brisk, Samples.TwoMegawatts with { CommissionedAt = Samples.Start.AddDays(-990) }).Tower;

        Assert.Equal((1, 0.01), (seen.ObservedShare, aged.ObservedShare));
        Near.Relative(100 * seen.Damage!.Value, aged.Damage, 1e-4);
        Assert.Equal(seen.RulYears!.P50 - 990 / 365.25, aged.RulYears!.P50, 0.05);
    }

    [Fact]
    public void A_replaced_blade_starts_again_and_the_tower_does_not()
    {
        var old = Samples.TwoMegawatts with { CommissionedAt = Samples.Start.AddYears(-10) };
        var replacement = new FarmEvent
        {
            Kind = EventKind.ComponentReplaced,
            Turbine = "T1",
            Component = Component.Blade,
            At = Samples.Start.AddDays(7.5),
        };

        var turbine = Health(Brisk, old, replacement);

        Near.Relative(Health(Brisk, Samples.TwoMegawatts).Blade.Damage!.Value / 4, turbine.Blade.Damage, 1e-4);
        Assert.Equal(Health(Brisk, old).Tower.Damage, turbine.Tower.Damage);
    }

    [Fact]
    public void The_shorter_life_governs_the_blade()
    {
        ComponentLife Blade(double windMs) =>
            Health(Samples.Steady(144, (Channel.WindSpeed, windMs), (Channel.Power, 1000)), Samples.TwoMegawatts).Blade;

        // The peak load is highest near rated wind, and the ranges keep growing with the wind.
        Assert.Equal((FatigueModel.Stiffness, FatigueModel.Rainflow), (Blade(8).GovernedBy, Blade(20).GovernedBy));
        Assert.Equal(Blade(8).Models.Min(model => model.RulYears.P50), Blade(8).RulYears!.P50);
    }

    [Fact]
    public void Stops_and_derating_wear_less_and_a_mere_loss_does_not()
    {
        double Damage(params (Channel, double)[] values) =>
            Health(Samples.Steady(144, [(Channel.WindSpeed, 12), .. values]), Samples.TwoMegawatts).Blade.Damage!.Value;

        var full = Damage((Channel.Power, 1900));

        Assert.Equal(full, Damage((Channel.Power, 800)));
        Assert.Equal(full, Damage((Channel.Power, 800), (Channel.PowerReference, 1)));
        Assert.InRange(Damage((Channel.Power, 800), (Channel.PowerReference, 800)) / full, 0.05, 0.5);
        Assert.InRange(Damage((Channel.Power, -5)) / full, 0, 1e-6);
    }

    [Fact]
    public void Without_a_rating_life_is_null_with_a_reason()
    {
        var blade = Health(Brisk, new Asset()).Blade;

        Assert.Equal((null, null), (blade.Damage, blade.RulYears));
        Assert.Contains("`ratedPowerKw`", blade.Reason);
    }

    [Fact]
    public void Percentiles_are_lognormal_where_only_the_capacity_is_uncertain()
    {
        var years = new RemainingLife(0.2, 0.04, UnobservedYears: 5, CapacityScatter: 0.3, ClimateScatter: 0).Years();

        // (exp(±1.28155 · 0.3) − 0.2) / 0.04 − 5.
        Assert.Equal(7.020, years.P10, 0.001);
        Assert.Equal(15, years.P50, 0.001);
        Assert.Equal(26.721, years.P90, 0.001);
    }

    [Fact]
    public void The_two_uncertainties_add_in_quadrature_for_a_new_turbine()
    {
        var years = new RemainingLife(0, 0.05, 0, CapacityScatter: 0.4, ClimateScatter: 0.3).Years();

        Near.Relative(20 * Math.Exp(-1.28155 * 0.5), years.P10, 0.01);
        Near.Relative(20 * Math.Exp(1.28155 * 0.5), years.P90, 0.01);
    }

    /// <summary>
    /// A new turbine's life is lognormal, so ln(p90 / p10) is 2 · 1.28155 deviations. These hold the material's 0.3,
    /// the model's 6 % of load to the power of the slope and, without a wind deviation, 15 % of turbulence.
    /// </summary>
    [Theory]
    [InlineData(true, 0.6708, 0.3842)]
    [InlineData(false, 1.2460, 0.6627)]
    public void A_life_in_health_has_the_scatter_of_material_model_and_turbulence_and_some_of_the_climate(
        bool hasDeviation, double bladeScatter, double towerScatter)
    {
        (Channel, double)[] deviation = hasDeviation ? [(Channel.WindSpeedStd, 1.2)] : [];
        var records = Samples.Steady(365 * 144, [(Channel.WindSpeed, 8), (Channel.Power, 900), .. deviation]);
        var folded = InMemoryFarm.Fold(new() { ["T1"] = records }, _ => Samples.TwoMegawatts);
        var health = folded.Health().Turbines[0];

        foreach (var (mode, told, scatter) in new[]
        {
            (WearModes.BladeRainflow, health.Blade.Models[0], bladeScatter),
            (WearModes.Tower, health.Tower.Models[0], towerScatter),
        })
        {
            // A year's mean wind strays by 6 %, and damage goes with a power of it between one and ten.
            var climate = folded.Turbines[0].Life![mode].ClimateScatter;
            Assert.InRange(climate, 0.06, 0.6);

            // With the recorded year added, the years that are left make the whole life.
            var spread = Math.Log((told.RulYears.P90 + 1) / (told.RulYears.P10 + 1)) / (2 * 1.28155);
            Near.Relative(double.Hypot(scatter, climate), spread, 0.02);
        }
    }

    [Fact]
    public void A_turbine_warns_once_a_tenth_of_its_chances_end_within_two_years()
    {
        var byAge = Enumerable.Range(0, 160)
            .Select(quarters => Samples.Start.AddMonths(-3 * quarters))
            .Select(commissioned => Health(Brisk, Samples.TwoMegawatts with { CommissionedAt = commissioned }))
            .Select(turbine => (turbine.Blade.RulYears!.P10, turbine.Status, Reason: turbine.StatusReason ?? ""))
            .ToList();

        var last = byAge.Last(turbine => turbine.P10 >= 2);
        var first = byAge.First(turbine => turbine.P10 < 2);

        Assert.InRange(last.P10 - first.P10, 0, 0.3);
        Assert.DoesNotContain("blade life", last.Reason);
        Assert.Equal(HealthStatus.Warning, first.Status);
        Assert.Contains("blade life may be under 2 years", first.Reason);
    }

    [Fact]
    public void A_turbine_far_past_its_design_basis_has_no_life_left() =>
        Assert.Equal(new Percentiles(0, 0, 0), new RemainingLife(3, 0.05, 0, 0.3, 0.1).Years());

    [Fact]
    public void Similar_turbines_give_the_same_share_of_their_rating()
    {
        static double Share(double ratedKw, double diameterM, double windMs) =>
            new ScaledTurbine(ratedKw, diameterM, new(), DeratingMode.Pitch)
                .PowerKw(WindCondition.FromIntensity(windMs, 0.1)) / ratedKw;

        // A quarter of the area at the same W/m², and 0.512 of the W/m² in 0.8 of the wind.
        Assert.Equal(Share(5000, 126, 9), Share(1250, 63, 9), 1e-9);
        Assert.Equal(Share(5000, 126, 9), Share(2560, 126, 7.2), 1e-9);
    }

    private static TurbineHealth Health(ScadaRecord[] records, Asset asset, params FarmEvent[] events) =>
        InMemoryFarm.Fold(new() { ["T1"] = records }, _ => asset, events: events).Health().Turbines[0];
}
