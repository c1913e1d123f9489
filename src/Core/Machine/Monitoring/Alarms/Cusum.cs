namespace FarmTwin.Core.Monitoring;

/// <summary>Recursive one-sided CUSUM for a shift in a residual's mean (Shaheen 2017, eqs. 40–47).</summary>
/// <param name="Evidence">The decision function g.</param>
/// <param name="Onset">When the evidence last left zero: the estimate of when the change began.</param>
internal readonly record struct Cusum(double Evidence, DateTime? Onset)
{
    /// <summary>Eq. 44's margin over the most evidence seen without a fault.</summary>
    private const double ThresholdMargin = 1.5;

    /// <summary>
    /// Eq. 40: how much likelier a residual is if its mean has moved from 0 to <paramref name="shift"/>.
    /// </summary>
    public static double LogLikelihoodRatio(double residual, double shift, double deviation) =>
        shift / (deviation * deviation) * (residual - shift / 2);

    /// <summary>Eq. 44, from the log-likelihood ratios of a fault-free period.</summary>
    public static double Threshold(IEnumerable<double> faultFree) => ThresholdMargin * Highest(faultFree);

    public static double Highest(IEnumerable<double> logLikelihoodRatios)
    {
        var cusum = default(Cusum);
        var highest = 0.0;
        foreach (var ratio in logLikelihoodRatios)
        {
            cusum = cusum.Observe(ratio, default);
            highest = Math.Max(highest, cusum.Evidence);
        }

        return highest;
    }

    public Cusum Observe(double logLikelihoodRatio, DateTime at)
    {
        var evidence = Evidence + logLikelihoodRatio;
        return evidence > 0 ? new(evidence, Onset ?? at) : default;
    }
}
