using FarmTwin.Core.Simulation;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Tests.Core.Simulation;

public class WeatherTests
{
    private static readonly Climate Site =
        new() { MeanWindMs = 8, WeibullShape = 2.4, Rose = [1, 0, 3, 4], PersistenceHours = 6 };

    private static readonly List<Weather> Years = [.. Weather.Series(Samples.Start, Site, seed: 1).Take(10 * 52_560)];

    [Fact]
    public void The_wind_has_the_climates_distribution_and_persists()
    {
        var winds = Years.ConvertAll(weather => weather.Wind.MeanMs);

        // The Weibull deviation at a shape of 2.4 is 0.4438 of the mean, and after 6 hours 1/e of the memory is left.
        Near.Relative(8, winds.Mean(), 0.015);
        Near.Relative(0.4438 * 8, winds.StandardDeviation(), 0.02);
        Assert.Equal(0.368, Correlation.Pearson(winds[..^36], winds[36..]), 0.03);
    }

    [Fact]
    public void Directions_follow_the_rose()
    {
        double Share(int sector) =>
            Years.Average(weather => (int)(weather.DirectionDeg / 90 + 0.5) % 4 == sector ? 1 : 0);

        Assert.Equal([0.125, 0, 0.375, 0.5], Enumerable.Range(0, 4).Select(Share), (a, b) => Math.Abs(a - b) < 0.03);
    }

    [Fact]
    public void Winter_is_windier_by_the_seasonal_swing()
    {
        var byMonth = Weather.Series(Samples.Start, Site with { SeasonalSwing = 0.2 }, seed: 1)
            .Take(10 * 52_560)
            .ToLookup(weather => weather.Start.Month, weather => weather.Wind.MeanMs);

        Near.Relative(1.2 / 0.8, byMonth[1].Average() / byMonth[7].Average(), 0.07);
    }

    [Fact]
    public void A_climate_is_found_again_in_a_turbines_records()
    {
        var fitted = Climate.Fit([.. Samples.Healthy.Records(Years.Take(100_000), seed: 2)], referenceIntensity: null);

        Near.Relative(8, fitted.MeanWindMs, 0.03);
        Near.Relative(2.4, fitted.WeibullShape, 0.05);
        Assert.Equal(0, fitted.Rose[fitted.Rose.Length / 4]);
    }
}
