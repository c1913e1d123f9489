using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sites;

namespace FarmTwin.Tests.Core.Life;

public class UsualWearTests
{
    [Fact]
    public void One_long_stop_does_not_lengthen_the_life()
    {
        var running = Climates.Rayleigh(60 * 144, 8, 0.14, (Channel.Power, 1000));
        var stopped = Climates.Rayleigh(20 * 144, 8, 0.14, (Channel.Power, -5)).Concat(running[(20 * 144)..]);

        var sound = Health(running);
        var afterStop = Health([.. stopped]);

        Near.Relative(2.0 / 3, afterStop.Drivetrain.Damage / sound.Drivetrain.Damage, 0.02);
        Near.Relative(sound.Drivetrain.Models[0].DamagePerYear, afterStop.Drivetrain.Models[0].DamagePerYear, 0.01);
        Near.Relative(sound.Tower.Models[0].DamagePerYear, afterStop.Tower.Models[0].DamagePerYear, 0.05);
        Near.Relative(sound.Blade.Models[2].DamagePerYear, afterStop.Blade.Models[2].DamagePerYear, 0.07);
    }

    /// <summary>Producing below the model's cut-in, idle above it, and with an anemometer that reads nothing.</summary>
    [Theory]
    [InlineData(2.8, 6)]
    [InlineData(3.6, -2)]
    [InlineData(0, 900)]
    public void A_calm_day_says_little_of_the_other_years(double windMs, double powerKw)
    {
        var site = new SiteSettings { MeanWindMs = 7 };
        var usual = Health(Climates.Rayleigh(144, 7, null), site);

        var calm = Health(
            Samples.Steady(144, (Channel.WindSpeed, windMs), (Channel.WindSpeedStd, 0.1), (Channel.Power, powerKw)),
            site);

        Assert.All(
            usual.Lives().Zip(calm.Lives()).SelectMany(part => part.First.Life.Models.Zip(part.Second.Life.Models)),
            model => Assert.InRange(model.Second.DamagePerYear / model.First.DamagePerYear, 0.6, 1.1));
    }

    [Fact]
    public void A_stormy_month_counts_by_half_and_a_stormy_year_in_full()
    {
        static double Gears(int records, double meanMs, double? stated = null) => Health(
            Climates.Rayleigh(records, meanMs, 0.14), new() { MeanWindMs = stated }).Drivetrain.Models[0].DamagePerYear;

        // A month is trusted by 1 − (11/12) · 0.09 / (1/12 + 0.09) = 0.524, against 0.8 of class II's 8.5 m/s.
        Near.Relative(Gears(Climates.Year, 6.8 * Math.Pow(11 / 6.8, 0.524)), Gears(Climates.Year / 12, 11), 0.02);
        Near.Relative(Gears(Climates.Year, 7), Gears(Climates.Year / 12, 11, stated: 7), 0.02);
    }

    [Fact]
    public void A_year_of_records_gives_its_own_rate_at_the_usual_availability()
    {
        var year =
            Samples.Steady(Climates.Year, (Channel.WindSpeed, 9), (Channel.WindSpeedStd, 1), (Channel.Power, 1200));

        var gears = Health(year, new() { Availability = 0.9 }).Drivetrain.Models[0];

        Near.Relative(0.9 * gears.Damage, gears.DamagePerYear, 1e-3);
    }

    [Fact]
    public void Derating_is_counted_on_as_far_as_the_records_last()
    {
        static double Left(int records)
        {
            double Rate(params (Channel, double)[] values) =>
                Health(Samples.Steady(records, [(Channel.WindSpeed, 14), .. values]))
                    .Drivetrain.Models[0].DamagePerYear;

            return Rate((Channel.Power, 1000), (Channel.PowerReference, 1000)) / Rate((Channel.Power, 2000));
        }

        Assert.InRange(Left(144), 0.9, 0.999);
        Assert.InRange(Left(Climates.Year), 0, 0.1);
    }

    private static TurbineHealth Health(ScadaRecord[] records, SiteSettings? site = null) =>
        InMemoryFarm.Alone(records, settings: new() { Site = site ?? new() });
}
