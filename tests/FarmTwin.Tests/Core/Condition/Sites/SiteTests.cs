using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Studies;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Core.Sites;

public class SiteTests
{
    private static readonly Asset Reference = new() { RatedPowerKw = 5000, RotorDiameterM = 126 };
    private static readonly WindCondition Wind = WindCondition.FromReferenceIntensity(15, 0.12);

    [Theory]
    [InlineData(0, 15, 1.225)]
    [InlineData(0, -10, 1.341)]
    [InlineData(2000, 2, 1.007)]
    public void The_air_is_as_dense_as_the_standard_atmospheres_tables_say(
        double elevationM, double ambientC, double kgM3)
    {
        var site = new SiteSettings { ElevationM = elevationM };

        Assert.Equal(kgM3, 1.225 * Air.Of(site).At(ambientC, site).DensityShare, 0.001);
    }

    [Theory]
    [InlineData(0.07, 15)]
    [InlineData(0.37, 15)]
    [InlineData(0.2, -20)]
    public void Shear_and_density_change_the_loads_as_in_direct_runs_on_other_seeds(double shear, double ambientC)
    {
        static double Twin(double shear, double ambientC) => InMemoryFarm.Alone(
            Samples.Steady(
                6,
                (Channel.WindSpeed, Wind.MeanMs),
                (Channel.WindSpeedStd, Wind.StdMs),
                (Channel.AmbientTemperature, ambientC)),
            Reference,
            new() { Site = new() { Shear = shear } }).Blade.Models[0].Damage;
        static double Direct(double shear, double ambientC)
        {
            var design = Nrel5Mw.Design.WithAirOff(288.15 / (273.15 + ambientC) - 1);
            var cases = Enumerable.Range(101, 16)
                .Select(seed => new RunCase(Wind, new PowerOrder.Unlimited(), seed) { ShearExponent = shear });
            return LoadPoint.Of(design, new RunBatch(design).Run([.. cases])).BladeDelKnm;
        }

        var change = Direct(shear, ambientC) / Direct(0.2, 15);

        Assert.NotInRange(change, 0.97, 1.03);
        Near.Relative(change, Math.Pow(Twin(shear, ambientC) / Twin(0.2, 15), 0.1), 0.03);
    }

    [Fact]
    public void A_neighbour_at_four_diameters_adds_what_Frandsens_formula_gives()
    {
        static LayoutEntry At(double eastM) => new([$"T{eastM}"], Reference with { Position = new(eastM, 0, false) });
        var layout = new Layout([At(0), At(504), At(1300)]);

        // At 10 m/s the free wind has 0.1216 · 13.1 = 1.593 m/s, and the wake adds √0.9 · 10 / (1.5 + 1.2 √10) = 1.792.
        // So (1 + 0.06 · (1.505⁵ − 1))^(1/5) = 1.070. The third turbine is over ten diameters away.
        Assert.Equal(1.07, Site.Of(new() { Turbulence = 0.11 }, layout.Entries[0].Asset, layout).WakeFactor);
    }

    [Theory]
    [InlineData(0.07)]
    [InlineData(0.16)]
    public void The_powers_deviation_gives_the_turbulence_of_the_runs_that_made_it(double intensity)
    {
        var cases = Enumerable.Range(0, 96).Select(seed => new RunCase(
            WindCondition.FromReferenceIntensity(7 + seed % 3, intensity), new PowerOrder.Unlimited(), 500 + seed));
        var runs = new RunBatch(Nrel5Mw.Design).Run([.. cases], TestContext.Current.CancellationToken);

        // Repeated for three weeks, so that they outweigh what is assumed of a site.
        var records = Enumerable.Repeat(runs, 30).SelectMany(run => run).Select((run, i) => new ScadaRecord(
            Samples.Start.AddMinutes(10 * i),
            Samples.Readings(
                (Channel.WindSpeed, run.WindMs),
                (Channel.WindSpeedStd, run.WindStdMs),
                (Channel.Power, run.PowerW / 1000),
                (Channel.PowerStd, run.PowerStdW / 1000)))).ToArray();
        double? Damage(ScadaRecord[] some) => InMemoryFarm.Alone(some, Reference).Tower.Models[0].Damage;

        var byPower = Damage(Samples.Keeping(records, Channel.WindSpeed, Channel.Power, Channel.PowerStd));

        // In turbulence, of which the tower's damage is the fourth power.
        Near.Relative(1, Math.Pow(byPower!.Value / Damage(records)!.Value, 0.25), 0.1);
    }

    [Fact]
    public void Records_without_a_deviation_go_by_those_that_have_one()
    {
        var whole = Climates.Rayleigh(60 * 144, 8, 0.18);
        ScadaRecord[] cut = [.. whole[..(20 * 144)], .. Samples.Keeping(whole[(20 * 144)..], Channel.WindSpeed)];

        var damage = InMemoryFarm.Alone(cut).Blade.Models[0].Damage;

        Near.Relative(InMemoryFarm.Alone(whole).Blade.Models[0].Damage, damage, 0.1);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.15)]
    public void Without_a_deviation_health_and_a_study_count_on_the_same_turbulence(double? stated)
    {
        var folded = InMemoryFarm.Fold(
            new() { ["T1"] = Climates.Rayleigh(Climates.Year, 7.5, null) },
            _ => Samples.TwoMegawatts,
            new FarmSettings { Site = new() { Turbulence = stated, Availability = 1 } });
        var farm = folded.Model();

        var studied = farm.In(new Climate { ReferenceIntensity = farm.ReferenceIntensity()!.Value });

        Assert.Equal(stated ?? 0.1, farm.ReferenceIntensity()!.Value, 1e-9);
        Assert.Contains(folded.Health().Notices, notice => notice.Contains($"turbulence of {stated ?? 0.1:F3}"));
        Near.Relative(TowerRate(farm), TowerRate(studied), 0.1);
    }

    private static double TowerRate(FarmModel farm) => farm.Turbines[0].DamagePerYear[WearModes.Tower];
}
