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
        // Class II has a mean of 8.5 m/s, and class A a reference turbulence of 0.16.
        var turbine = InMemoryFarm.Alone(
            Climates.Rayleigh(Climates.Year, 8.5, 0.16), settings: new() { Site = new() { Availability = 1 } });

        Assert.Equal(7, Models(turbine).Count);
        Assert.All(Models(turbine), model => Near.Relative(0.05, model.Damage, 0.01));
        Assert.All(Models(turbine), model => Near.Relative(0.05, model.DamagePerYear, 0.01));
    }

    [Fact]
    public void Time_without_records_is_filled_at_the_usual_rate()
    {
        var seen = Health(Brisk, Samples.TwoMegawatts).Tower;
        var aged = Health(Brisk, Samples.TwoMegawatts with { CommissionedAt = Samples.Start.AddDays(-990) }).Tower;

        Assert.Equal((1, 0.01), (seen.ObservedShare, aged.ObservedShare));
        Near.Relative(seen.Damage!.Value + 990 / 365.25 * seen.Models[0].DamagePerYear, aged.Damage, 1e-4);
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
    public void A_replaced_gearbox_starts_the_drivetrain_again()
    {
        var replacement = new FarmEvent
        {
            Kind = EventKind.ComponentReplaced,
            Turbine = "T1",
            Component = Component.Gearbox,
            At = Samples.Start.AddDays(5),
        };

        var drivetrain = Health(Brisk, Samples.TwoMegawatts, replacement).Drivetrain;

        Near.Relative(Health(Brisk, Samples.TwoMegawatts).Drivetrain.Damage!.Value / 2, drivetrain.Damage, 1e-4);
    }

    [Fact]
    public void The_weight_wears_the_blade_most_at_a_gentle_site_and_the_gusts_govern_at_a_harsh_one()
    {
        var gentle = InMemoryFarm.Alone(Climates.Rayleigh(90 * 144, 7, 0.1)).Blade;
        var harsh = InMemoryFarm.Alone(Climates.Rayleigh(90 * 144, 9, 0.2)).Blade;

        Assert.True(gentle.Models[2].Damage > 5 * gentle.Models[0].Damage);
        Assert.Equal(FatigueModel.Rainflow, harsh.GovernedBy);
        Assert.Equal(gentle.Models.MinBy(model => model.RulYears.P50)!.Model, gentle.GovernedBy);
        Assert.Equal(gentle.Models.Min(model => model.RulYears.P50), gentle.RulYears!.P50);
    }

    [Fact]
    public void Stops_and_derating_wear_less_and_a_mere_loss_does_not()
    {
        double Damage(params (Channel, double)[] values) =>
            InMemoryFarm.Alone(Samples.Steady(144, [(Channel.WindSpeed, 12), (Channel.WindSpeedStd, 2.3), .. values]))
                .Blade.Models[0].Damage;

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
        var years = new RemainingLife(0.2, 0.04, UnobservedYears: 5, new(default, 0, 0, 0)).Years();

        // (exp(±1.28155 · 0.3) − 0.2) / 0.04 − 5.
        Assert.Equal(7.020, years.P10, 0.001);
        Assert.Equal(15, years.P50, 0.001);
        Assert.Equal(26.721, years.P90, 0.001);
    }

    [Fact]
    public void The_uncertainties_add_in_quadrature_for_a_new_turbine()
    {
        // With the material's 0.3, these make 0.5.
        var years = new RemainingLife(0, 0.05, 0, new(new(0.1, 0.1), 0.1, Math.Sqrt(0.05), WindClimate: 0.3)).Years();

        Near.Relative(20 * Math.Exp(-1.28155 * 0.5), years.P10, 0.01);
        Near.Relative(20 * Math.Exp(1.28155 * 0.5), years.P90, 0.01);
    }

    [Fact]
    public void A_turbine_far_past_its_design_basis_has_no_life_left() =>
        Assert.Equal(new Percentiles(0, 0, 0), new RemainingLife(3, 0.05, 0, new(default, 0, 0, 0.1)).Years());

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

    private static List<ModelLife> Models(TurbineHealth turbine) =>
        [.. turbine.Lives().SelectMany(one => one.Life.Models)];

    private static TurbineHealth Health(ScadaRecord[] records, Asset asset, params FarmEvent[] events) =>
        InMemoryFarm.Fold(new() { ["T1"] = records }, _ => asset, events: events).Health().Turbines[0];
}
