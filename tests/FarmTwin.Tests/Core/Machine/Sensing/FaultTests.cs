using FarmTwin.Core;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Tests.Core.Sensing;

public class FaultTests
{
    private static readonly TurbineDesign Design = BuiltInTurbines.Benchmark;

    /// <summary>The true speed is 100 + t rad/s, and the sensor's noise 0.224.</summary>
    [Theory]
    [InlineData("stuck=7", 12, 7, 0)]
    [InlineData("stuck", 12, 109.99, 0)]
    [InlineData("gain=2", 12, 224, 0.448)]
    [InlineData("offset=-3", 12, 109, 0.224)]
    [InlineData("offset=-3", 9, 109, 0.224)]
    [InlineData("offset=-3,to=12", 12, 112, 0.224)]
    [InlineData("offset=8,ramp=8", 12, 114, 0.224)]
    [InlineData("offset=8,ramp=1,to=12.5", 12, 116, 0.224)]
    [InlineData("drift=0.5", 12, 113, 0.224)]
    [InlineData("lag=0.2", 12, 111.8, 0.224)]
    // 112.5 has its bit of weight 16 set, which half of the samples lose.
    [InlineData("bit-error=16", 12.5, 104.5, 8.003)]
    public void A_sensors_fault_changes_its_mean_and_its_noise(
        string fault, double seconds, double mean, double deviation)
    {
        var readings = Enumerable.Range(1, 400).Select(seed =>
        {
            var instruments =
                new Instruments(Design, [FaultSpec.Parse($"generator-speed:{fault},from=10", new(Design))], seed);
            var signals = default(Measurement);
            for (var step = 890; step <= Math.Round(seconds * 100); step++)
            {
                signals[Part.GeneratorSpeed] = 100 + step / 100.0;
                instruments.Read(ref signals, step / 100.0);
            }

            return signals[Part.GeneratorSpeed];
        }).ToList();

        Assert.Equal(mean, readings.Mean(), 0.01 + 0.15 * deviation);
        Assert.Equal(deviation, readings.StandardDeviation(), 1e-9 + 0.1 * deviation);
    }

    [Fact]
    public void A_pitch_sensors_offset_moves_the_benchmarks_blade_by_half_until_it_is_left_out()
    {
        double BladeOffDeg(Accommodation how)
        {
            var last =
                FaultyRun.Of("benchmark-4.8mw", 18, "pitch-1:offset=4,from=5", 10, accommodation: how).Samples[^1];
            return (last.State.Pitches[0].Position - last.State.Pitches[1].Position) / Units.RadiansPerDegree;
        }

        Assert.Equal(-2, BladeOffDeg(Accommodation.None), 0.01);
        Assert.Equal(0, BladeOffDeg(Accommodation.Sensors), 0.01);
    }

    [Theory]
    [InlineData("power", "write it like")]
    [InlineData("accelerometer:stuck", "this turbine's parts are anemometer")]
    [InlineData("power:melted", "must be one of stuck")]
    [InlineData("power:gain", "its gain takes a number")]
    [InlineData("power:gain=NaN", "its gain takes a number")]
    [InlineData("power:dynamics=5/0.5", "for pitch actuators")]
    [InlineData("pitch-actuator-1:dynamics=5", "a frequency in rad/s and a damping")]
    [InlineData("drive-train:gain=2", "efficiency")]
    [InlineData("power:stuck,from=9,to=3", "must end after")]
    [InlineData("power:stuck,at=9", "from, to and ramp")]
    public void A_miswritten_fault_is_refused(string text, string message) =>
        Assert.Contains(
            message, Assert.Throws<InvalidInputException>(() => FaultSpec.Parse(text, new(Design))).Message);
}
