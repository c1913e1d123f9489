using FarmTwin.Core.Assets;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Core.Planning;

public class PlantTurbineTests
{
    /// <summary>100 kW for each m/s up to a cut-out at 20.</summary>
    private static readonly Asset Made =
        Samples.TwoMegawatts with { Curves = new(new([0, 20], [0, 2000]), new([0, 20], [0.6, 0.6])) };

    [Theory]
    [InlineData(7, 950)]
    [InlineData(4, 400)]
    [InlineData(15, 1500)]
    [InlineData(22, 0)]
    public void The_learned_curve_holds_where_it_reaches_and_the_makers_beyond(double windMs, double powerKw)
    {
        var turbine = new ModelTurbine("T1", Made) { Curve = new([6, 8], [800, 1100]) };

        Assert.Equal(powerKw, Run(new(), windMs, turbine)[0].PowerKw, 1e-6);
    }

    [Fact]
    public void The_makers_thrust_makes_the_wake() =>
        Assert.Equal(0.6, Run(new(), 8, new ModelTurbine("T1", Made))[0].Response.Thrust, 1e-9);

    /// <summary>The standard atmosphere has 1.0066 kg/m³ at 2,000 m.</summary>
    [Fact]
    public void Thin_air_gives_the_power_of_a_lighter_wind() => Assert.Equal(
        1000 * Math.Cbrt(1.0066 / 1.225),
        Run(new() { Site = new() { ElevationM = 2000 } }, 10, new ModelTurbine("T1", Made))[0].PowerKw,
        0.1);

    [Fact]
    public void The_free_wind_is_that_of_the_mean_hub_and_shear_takes_it_to_each()
    {
        var duties = Run(
            new() { Site = new() { Shear = 0.5 } },
            10,
            new ModelTurbine("low", Made with { HubHeightM = 64 }),
            new ModelTurbine("high", Made with { HubHeightM = 136 }));

        Assert.Equal(8, duties[0].Wind.MeanMs, 1e-9);
        Assert.Equal(10 * Math.Sqrt(1.36), duties[1].Wind.MeanMs, 1e-9);
    }

    private static Duty[] Run(FarmSettings settings, double windMs, params ModelTurbine[] turbines)
    {
        var plant = new FarmPlant(new("farm", [.. turbines], settings));
        plant.Aim(WindCondition.FromIntensity(windMs, 0.1), 270);
        plant.Run(FarmPlant.Unlimited);
        return plant.Duties.ToArray();
    }
}
