using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Operation;

/// <summary>One of a mixture's distributions.</summary>
internal readonly record struct Gaussian(double Weight, double Mean, double Deviation);

/// <summary>
/// A Gaussian mixture fitted to a density by expectation and maximisation (Renewable Energy 103, 2017, eqs. 24–27). It
/// works on the bins, so its cost does not grow with the data.
/// </summary>
/// <param name="Components">The last is the cluster at rated.</param>
internal sealed record GaussianMixture(ImmutableArray<Gaussian> Components)
{
    private const int MostComponents = 8;
    private const int MostIterations = 200;

    /// <summary>The last mean and deviation have settled once an iteration moves them less than this.</summary>
    private const double Settled = 1e-5;

    /// <summary>The share of the cluster's time that a fit may put in the wrong place.</summary>
    private const double MostMisfit = 0.1;

    /// <summary>The share of the density at the peak that the last component must hold alone.</summary>
    private const double LeastOwnShare = 0.75;

    /// <summary>The three-sigma rule: the published method 2.</summary>
    public double Threshold => Components[^1].Mean - 3 * Components[^1].Deviation;

    /// <summary>The one with the fewest components whose last fits the cluster at rated; null if none does.</summary>
    public static GaussianMixture? Fewest(EmpiricalDensity density) => Enumerable.Range(2, MostComponents - 1)
        .Select(count => Fit(density, count))
        .FirstOrDefault(mixture => mixture.FitsCluster(density));

    public static GaussianMixture Fit(EmpiricalDensity density, int count)
    {
        var peak = EmpiricalDensity.Middle(density.Peak);
        Gaussian[] components =
        [
            .. Enumerable.Range(0, count - 1)
                .Select(k => new Gaussian(1.0 / count, peak * (k + 0.5) / (count - 1), peak / (2 * count))),
            new(1.0 / count, peak, 0.02),
        ];
        var moved = 1.0;
        for (var iteration = 0; iteration < MostIterations && moved > Settled; iteration++)
        {
            var before = components[^1];
            Improve(components, density.Records);
            moved = Math.Abs(components[^1].Mean - before.Mean) + Math.Abs(components[^1].Deviation - before.Deviation);
        }

        return new([.. components]);
    }

    private static void Improve(Gaussian[] components, ReadOnlySpan<double> records)
    {
        var sums = new (double Weight, double First, double Second)[components.Length];
        Span<double> shares = stackalloc double[components.Length];
        var total = 0.0;
        for (var bin = 0; bin < records.Length; bin++)
        {
            total += records[bin];
            if (records[bin] > 0)
            {
                var x = EmpiricalDensity.Middle(bin);

                // Not quite 0, so that a bin which no component reaches does not divide by zero.
                var all = 1e-300;
                for (var k = 0; k < components.Length; k++)
                {
                    shares[k] = Density(components[k], x);
                    all += shares[k];
                }

                for (var k = 0; k < components.Length; k++)
                {
                    var own = records[bin] * (shares[k] / all);
                    sums[k] = (sums[k].Weight + own, sums[k].First + own * x, sums[k].Second + own * x * x);
                }
            }
        }

        foreach (var (k, (weight, first, second)) in sums.Index().Where(sum => sum.Item.Weight > 0))
        {
            // None is narrower than the bins can show.
            var variance =
                Math.Max(second / weight - Math.Pow(first / weight, 2), Math.Pow(EmpiricalDensity.Step, 2) / 2);
            components[k] = new(weight / total, first / weight, Math.Sqrt(variance));
        }
    }

    private static double Density(Gaussian one, double x) => one.Weight * Normal.PDF(one.Mean, one.Deviation, x);

    /// <summary>By Kolmogorov's distance over the last component's three deviations.</summary>
    private bool FitsCluster(EmpiricalDensity density)
    {
        var last = Components[^1];
        var peak = EmpiricalDensity.Middle(density.Peak);
        var records = density.Records.ToArray();
        var total = records.Sum();
        var gap = 0.0;
        var worst = 0.0;
        var cluster = 0.0;
        for (var bin = Math.Max(0, (int)(Threshold / EmpiricalDensity.Step)); bin < records.Length; bin++)
        {
            var x = EmpiricalDensity.Middle(bin);
            gap += records[bin] - total * EmpiricalDensity.Step * Components.Sum(one => Density(one, x));
            worst = Math.Max(worst, Math.Abs(gap));
            cluster += records[bin];
        }

        return Math.Abs(last.Mean - peak) < Math.Max(last.Deviation / 2, 2 * EmpiricalDensity.Step)
            && Density(last, peak) > LeastOwnShare * Components.Sum(one => Density(one, peak))
            && worst < MostMisfit * cluster;
    }
}
