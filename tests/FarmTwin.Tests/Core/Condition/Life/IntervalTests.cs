using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Sites;

namespace FarmTwin.Tests.Core.Life;

public class IntervalTests
{
    private const double Decile = 1.28155;

    private static readonly SiteSettings Surveyed = new() { Shear = 0.2, MeanWindMs = 8.5, Availability = 1 };

    [Fact]
    public void At_the_design_point_the_material_is_the_widest_unknown()
    {
        var edgewise = Alone(Climates.Rayleigh(Climates.Year, 8.5, 0.16), Surveyed).Blade.Models[2];

        // The material's 0.3, and 2 % of load at a slope of 10. The wind and the season add little to this mode.
        Near.Relative(double.Hypot(0.3, 0.2), Harsh(edgewise), 0.03);
        Near.Relative(double.Hypot(0.3, 0.2), Kind(edgewise), 0.03);
        Assert.Equal((LifeUnknown.Material, "an inspection"), (edgewise.WidestUnknown, edgewise.NarrowedBy));
    }

    [Fact]
    public void At_a_gentle_site_the_interval_grows_towards_the_design_life()
    {
        var tower = Alone(Climates.Rayleigh(Climates.Year, 6, 0.1), Surveyed with { MeanWindMs = 6 }).Tower.Models[0];

        var distance = -Math.Log(20 * tower.DamagePerYear);
        Assert.InRange(distance, 1.5, 3);
        Near.Relative(double.Hypot(Kind(tower), 0.38 * distance), Harsh(tower), 0.03);
        Assert.Equal(LifeUnknown.LoadModel, tower.WidestUnknown);
        Assert.Contains("table", tower.NarrowedBy);
    }

    [Fact]
    public void Each_fact_of_the_site_narrows_the_interval()
    {
        ModelLife Flapwise(int days, double? intensity, SiteSettings site) =>
            Alone(Climates.Rayleigh(days * 144, 8.5, intensity), site).Blade.Models[0];
        var assumed = Surveyed with { Turbulence = 0.145 };

        var known = Kind(Flapwise(30, 0.16, Surveyed));
        var knownForAYear = Kind(Flapwise(365, 0.16, Surveyed));
        var withoutTurbulence = Flapwise(30, null, Surveyed with { MeanWindMs = 11 });

        Assert.True(knownForAYear < 0.95 * known);
        Assert.True(Kind(Flapwise(30, 0.16, Surveyed with { Shear = null })) > 1.02 * known);
        Assert.True(Harsh(Flapwise(30, 0.16, Surveyed with { MeanWindMs = null })) > 1.1 * known);
        Assert.InRange(Kind(Flapwise(30, null, assumed)), knownForAYear, 0.7 * Kind(withoutTurbulence));
        Assert.Equal(LifeUnknown.Turbulence, withoutTurbulence.WidestUnknown);
        Assert.Contains("wind-speed-std", withoutTurbulence.NarrowedBy);
    }

    [Fact]
    public void A_short_life_is_shown_only_if_it_holds_with_the_assumptions_at_their_kind_decile()
    {
        static bool Warns(double damage, double turbulence) =>
            new RemainingLife(damage - 0.1, 0.05, 0, new(default, turbulence, 0, 0)).IsShownToBeUnder(2);

        // exp(−1.28155 · 0.3) is 0.681, and exp(1.28155 · (0.8 − 0.3)) is 1.898.
        Assert.Equal((false, true), (Warns(0.67, 0), Warns(0.69, 0)));
        Assert.Equal((false, true), (Warns(1.89, 0.8), Warns(1.91, 0.8)));
    }

    [Fact]
    public void A_turbine_past_its_design_life_warns_and_one_that_merely_may_be_gets_a_notice()
    {
        FarmHealth Aged(int years) => InMemoryFarm.Fold(
            new() { ["T1"] = Climates.Rayleigh(30 * 144, 8.5, 0.16) },
            _ => Samples.TwoMegawatts with { CommissionedAt = Samples.Start.AddYears(-years) }).Health();

        Assert.Contains("blade life may be under 2 years", Aged(25).Turbines[0].StatusReason);
        Assert.Contains("drivetrain life may be under 2 years", Aged(35).Turbines[0].StatusReason);
        Assert.DoesNotContain("life", Aged(12).Turbines[0].StatusReason);
        Assert.Contains(Aged(12).Notices, notice => notice.Contains("only through what is unknown"));
    }

    /// <summary>Each has weather of its own, and half of them no wind deviation.</summary>
    [Theory]
    [InlineData(30)]
    [InlineData(365)]
    public void None_of_a_hundred_sound_nine_year_olds_warns_of_a_short_life(int days)
    {
        var asset = Samples.TwoMegawatts with { CommissionedAt = Samples.Start.AddYears(-9) };
        var warnings = Enumerable.Range(1, 100).AsParallel().Select(seed =>
        {
            var logger = new ScadaLogger(Samples.Healthy, seed);
            var climate = new Climate { MeanWindMs = 7 + seed % 4 * 0.5, SeasonalSwing = 0.15 };
            Channel[] kept = seed % 8 < 4
                ? [Channel.WindSpeed, Channel.Power, Channel.WindSpeedStd]
                : [Channel.WindSpeed, Channel.Power];
            var records = Weather.Series(Samples.Start, climate, seed).Take(days * 144).Select(one => logger.Next(one));
            return InMemoryFarm.Alone(Samples.Keeping(records, kept), asset).StatusReason ?? "";
        });

        Assert.DoesNotContain(warnings, warning => warning.Contains("life"));
    }

    private static TurbineHealth Alone(ScadaRecord[] records, SiteSettings site) =>
        InMemoryFarm.Alone(records, settings: new FarmSettings { Site = site });

    /// <summary>
    /// The deviation of the whole life's logarithm below its median, for records that end in its first year.
    /// </summary>
    private static double Harsh(ModelLife model) =>
        Math.Log(Whole(model, model.RulYears.P50) / Whole(model, model.RulYears.P10)) / Decile;

    private static double Kind(ModelLife model) =>
        Math.Log(Whole(model, model.RulYears.P90) / Whole(model, model.RulYears.P50)) / Decile;

    private static double Whole(ModelLife model, double yearsLeft) => yearsLeft + model.Damage / model.DamagePerYear;
}
