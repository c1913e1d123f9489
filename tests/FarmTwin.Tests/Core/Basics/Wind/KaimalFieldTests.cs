using System.Numerics;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Wind;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Tests.Core.Wind;

public class KaimalFieldTests
{
    private const int Count = 4096;

    private static readonly double[] Times = [.. Enumerable.Range(0, Count).Select(k => k * 600.0 / Count)];

    [Fact]
    public void The_hub_wind_has_unit_variance_and_Kaimals_spectrum()
    {
        var hub = Series(seed: 5, turbulence => turbulence.AtHub);
        var spectrum = Array.ConvertAll(hub, value => new Complex(value, 0));
        Fourier.Forward(spectrum);

        Assert.Equal(0, hub.Mean(), 1e-9);
        Assert.Equal(1, hub.PopulationStandardDeviation(), 1e-9);

        // L / U = 340.2 / 12 s, so S(0.1 Hz) / S(0.01 Hz) = (18.01 / 2.701)^(−5/3).
        Near.Relative(0.04233, Math.Pow(spectrum[60].Magnitude / spectrum[6].Magnitude, 2), 0.001);
    }

    /// <summary>TurbSim's five fields in the reference data give 0.60 to 0.78.</summary>
    [Fact]
    public void The_rotor_averages_part_of_the_turbulence_out() => Assert.InRange(
        Enumerable.Range(1, 12).Average(seed =>
            Series(seed, turbulence => turbulence.RotorAverage).PopulationStandardDeviation()),
        0.60,
        0.78);

    [Fact]
    public void The_seed_alone_decides_the_wind()
    {
        static double At(int seed) =>
            Series(seed, turbulence => turbulence.Mean.AlongBlades(new(new(0, 1), 1)).First)[123];

        Assert.Equal(At(1), At(1));
        Assert.NotEqual(At(1), At(2));
    }

    private static double[] Series(int seed, Func<Turbulence<OneLane>, double> read)
    {
        var field = new KaimalField<OneLane>(63, 600, (12, seed));
        var turbulence = default(Turbulence<OneLane>);
        return Array.ConvertAll(Times, seconds =>
        {
            field.Sample(ref turbulence, seconds, stdMs: 1);
            return read(turbulence);
        });
    }
}
