using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Power;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Tests.Core.Monitoring;

public class PowerCurveTests
{
    [Fact]
    public void Model_1_finds_the_polynomial_of_equation_30()
    {
        double[] coefficients = [1.2002, 3.2694, 5.3390, -3.0313, 0.7154, -0.0523, 0.0012];

        var curve = PolynomialCurve.Fit(Sweep(wind => Polynomial.Evaluate(wind, coefficients)));

        Assert.Equal(6, curve.Degree());
        Assert.Equal(Polynomial.Evaluate(9.87, coefficients), curve.PowerKw(9.87), 1e-6);
    }

    [Fact]
    public void Model_2_meets_the_mean_above_rated_wind_exactly()
    {
        // Below rated the samples head for 1,250 kW; above it they lie at 1,136.8.
        var curve = PolynomialCurve.FitCapped(Sweep(wind => wind < 12.5 ? 0.64 * Math.Pow(wind, 3) : 1136.8), 12.5);

        Assert.Equal(1136.8, curve.PowerKw(12.5 - 1e-9), 1e-4);
        Assert.Equal(1136.8, curve.PowerKw(17), 1e-9);
        Assert.Equal(0.64 * 512, curve.PowerKw(8), 10.0);
    }

    [Theory]
    [InlineData(9, true)]
    [InlineData(25, false)]
    public void Health_says_when_the_curve_was_learned_in_light_wind(double strongestMs, bool isSaid)
    {
        var records = Array.FindAll(Samples.Farm(35, Samples.Healthy)["T1"], one => one.Readings.WindMs < strongestMs);

        var health = InMemoryFarm.Fold(new() { ["T1"] = records }, _ => Samples.TwoMegawatts).Health();

        Assert.Equal(isSaid, health.Notices.Any(notice => notice.Contains("learned below full load")));
    }

    [Fact]
    public void Bins_are_centred_on_half_metres_and_sparse_ones_are_left_out()
    {
        (double Wind, double Power, int Count)[] points = [(4.8, 100, 5), (5.2, 140, 5), (6, 300, 10), (7, 900, 9)];
        var samples = points.SelectMany(p => Enumerable.Repeat(new PowerSample(default, p.Wind, p.Power), p.Count));

        var curve = BinnedCurve.Fit(BinnedCurve.Bins(samples));

        Assert.Equal(210, curve.PowerKw(5.5), 1e-9);
        Assert.False(curve.Covers(7));
    }

    [Fact]
    public void The_cusum_restarts_at_zero_and_dates_the_onset_from_there()
    {
        double[] ratios = [1, -3, 2, -1, 3];

        var cusum = ratios.Index()
            .Aggregate(default(Cusum), (sum, r) => sum.Observe(r.Item, Samples.Start.AddDays(r.Index)));

        Assert.Equal(new Cusum(4, Samples.Start.AddDays(2)), cusum);
        Assert.Equal(6, Cusum.Threshold(ratios));
    }

    /// <summary>The evidence drifts by 34.15² / (2 · 25.5353²) = 0.894 a record, so 40.92 takes about 45.</summary>
    [Fact]
    public void Shaheens_statistics_and_threshold_give_a_median_delay_near_45_records()
    {
        var random = new Random(1);
        double Delay()
        {
            var cusum = default(Cusum);
            var records = 0;
            for (; cusum.Evidence <= 40.92; records++)
            {
                var residual = Normal.Sample(random, -34.146, 28.8795) - 0.0043;
                cusum = cusum.Observe(Cusum.LogLikelihoodRatio(residual, -34.15, 25.5353), default);
            }

            return records;
        }

        Assert.InRange(Enumerable.Range(0, 500).Select(_ => Delay()).Median(), 42, 48);
    }

    private static List<PowerSample> Sweep(Func<double, double> power) =>
        [.. Generate.LinearSpaced(1000, 2, 18).Select(wind => new PowerSample(default, wind, power(wind)))];
}
