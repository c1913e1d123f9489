using System.Numerics;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Scada;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Tests.Core.Monitoring;

public class ThermalModelTests
{
    private static readonly ThermalModel Equation31 = new(-0.0050, 0.1233, 0.0499, 2.9632e-4, -0.0093, 0.0940, 0.8248);

    private static readonly (Channel, double)[] Sound =
    [
        (Channel.WindSpeed, 8),
        (Channel.Power, 900),
        (Channel.AmbientTemperature, 10),
        (Channel.GeneratorTemperature, 60),
    ];

    [Fact]
    public void The_papers_model_has_the_reference_NOFRFs()
    {
        var nofrfs = Nofrfs.Of(Equation31, windMs: 6.3, ambientC: 21.7)!;

        Assert.Equal(54.1480, nofrfs.G0, 1e-3);
        Assert.Equal(0, (nofrfs.G1 - new Complex(4.4464, -1.5778)).Magnitude, 1e-3);
        Assert.Equal(0.7791, nofrfs.G2Steady, 1e-3);
        Assert.Equal(0, (nofrfs.G2Doubled - new Complex(0.5815, -0.2511)).Magnitude, 1e-3);
    }

    [Fact]
    public void A_model_that_does_not_settle_is_refused() =>
        Assert.Null(Nofrfs.Of(Equation31 with { T7 = 0.7 }, 6.3, 21.7));

    [Fact]
    public void The_fit_finds_the_model_behind_noisy_samples()
    {
        var random = new Random(1);
        var samples = new List<ThermalSample>();
        var rise = 30.0;
        for (var k = 0; k < 4323; k++)
        {
            var wind = 8 + 3 * Math.Sin(k / 40.0) + 2 * random.NextDouble();
            samples.Add(new(wind, rise, rise = Equation31.NextRiseK(rise, wind) + Normal.Sample(random, 0, 0.5)));
        }

        var fit = ThermalFit.Of(ThermalSamples.Of(samples))!;

        Assert.Equal(0.5, fit.ErrorK, 0.02);
        Assert.Equal(54.148, Nofrfs.Of(fit.Model, 6.3, 21.7)!.G0, 0.3);
    }

    [Fact]
    public void A_turbine_that_never_ran_gives_no_model() =>
        Assert.Null(ThermalFit.Of(ThermalSamples.Of([.. Enumerable.Repeat(new ThermalSample(0, 5, 5), 2000)])));

    /// <summary>A bad generator temperature also spoils the step after it.</summary>
    [Theory]
    [InlineData("WindSpeedStd", 21, 8)]
    [InlineData("GeneratorTemperature", 151, 7)]
    [InlineData("GeneratorTemperature", -1, 7)]
    [InlineData("GeneratorTemperatureStd", 5.5, 7)]
    [InlineData("AmbientTemperature", 51, 8)]
    [InlineData("AmbientTemperatureStd", 5.5, 8)]
    [InlineData("Pitch", 11, 8)]
    [InlineData("Pitch3", 11, 8)]
    [InlineData("Pitch", 10, 9)]
    [InlineData("AmbientTemperature", -15, 9)]
    public void Each_rule_of_table_3_removes_its_record(string channel, double value, int kept)
    {
        var records = Samples.Steady(10, Sound)
            .Changed(
                Enum.Parse<Channel>(channel), _ => value, Samples.Start.AddMinutes(40), Samples.Start.AddMinutes(50));

        Assert.Equal(kept, Clean(records).Count);
    }

    [Theory]
    [InlineData("WindSpeedStd", 5, 4)]
    [InlineData("WindSpeedStd", 6, 0)]
    [InlineData("AmbientTemperatureStd", 150, 149)]
    [InlineData("AmbientTemperatureStd", 151, 0)]
    public void A_deviation_that_stays_the_same_for_too_long_is_a_frozen_sensor(string channel, int count, int kept) =>
        Assert.Equal(kept, Clean(Samples.Steady(count, [.. Sound, (Enum.Parse<Channel>(channel), 0.1)])).Count);

    [Fact]
    public void A_stopped_turbine_is_kept_with_no_wind_and_a_gap_is_not_bridged()
    {
        var records = Samples.Steady(4, [.. Sound, (Channel.Power, -2), (Channel.Pitch, 90)]);

        Assert.Equal([new ThermalSample(0, 50, 50)], Clean([records[0], records[1], records[3]]));
    }

    [Fact]
    public void A_window_of_a_history_has_the_samples_of_its_own_records()
    {
        var random = new Random(1);
        var start = Samples.Start;
        var records = Samples.Farm(4, Samples.Healthy)["T1"]
            .Changed(Channel.WindSpeedStd, _ => 1, start.AddHours(10), start.AddHours(12))
            .Changed(Channel.GeneratorTemperature, _ => 60, start.AddHours(30), start.AddHours(70));
        var series = new ThermalSeries(new(records), new());

        Assert.Equal(4 * 144 - 1 - 12 - 240, Clean(Array.ConvertAll(records, Unpitched)).Count);
        for (var round = 0; round < 300; round++)
        {
            var from = random.Next(200);
            var to = from + random.Next(370);
            Assert.Equal(Clean(records[from..to]), Listed(series.Between(records[from].Start, records[to].Start)));
        }

        static ScadaRecord Unpitched(ScadaRecord record) =>
            new[] { record }.Changed(Channel.Pitch, _ => 0, Samples.Start)[0];
    }

    private static List<ThermalSample> Clean(ScadaRecord[] records) =>
        Listed(new ThermalSeries(new(records), new()).Between(DateTime.MinValue, DateTime.MaxValue));

    private static List<ThermalSample> Listed(ThermalSamples samples) =>
        [.. Enumerable.Range(0, samples.Count).Select(index => samples[index])];
}
