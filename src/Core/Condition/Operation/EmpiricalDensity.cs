namespace FarmTwin.Core.Operation;

/// <summary>
/// How a turbine's producing time is spread over power or speed, in even steps of its rated value (Renewable Energy
/// 103, 2017, eqs. 21 and 22).
/// </summary>
internal sealed class EmpiricalDensity
{
    /// <summary>The published thresholds come in these steps.</summary>
    public const double Step = 0.005;

    private const int Bins = 250;

    /// <summary>Where the cluster at rated may peak, and the least that a threshold may be.</summary>
    private const double LowestPeak = 0.88;

    private const double LowestThreshold = 0.8;

    /// <summary>
    /// A cluster stands this many times above the trough before it, and by three deviations of chance.
    /// </summary>
    private const double LeastContrast = 1.5;

    private readonly double[] _records = new double[Bins];

    /// <param name="bins">Each one's edges as shares of rated, and its time in ten-minute records.</param>
    public EmpiricalDensity(IEnumerable<(double From, double To, double Records)> bins)
    {
        foreach (var (from, to, records) in bins)
        {
            for (var bin = (int)(from / Step); bin < Bins && bin * Step < to; bin++)
            {
                _records[bin] += records * (Math.Min(to, (bin + 1) * Step) - Math.Max(from, bin * Step)) / (to - from);
            }
        }

        var first = (int)(LowestPeak / Step);
        var lowest = (int)(LowestThreshold / Step);
        Peak = Enumerable.Range(first, Bins - first).MaxBy(Around);
        Trough = Enumerable.Range(lowest, Peak - lowest).MinBy(Around);
    }

    public ReadOnlySpan<double> Records => _records;

    /// <summary>The bin at the top of the cluster at rated.</summary>
    public int Peak { get; }

    /// <summary>The bin of the least density below it: the published method 1.</summary>
    public int Trough { get; }

    public bool HasCluster
    {
        get
        {
            // Against the mean below the peak, since the least of many bins is low by chance.
            var lowest = (int)(LowestThreshold / Step);
            var below = Enumerable.Range(lowest, (Peak - lowest) * 2 / 3).Average(Around);
            return Around(Peak) > Math.Max(LeastContrast * below, below + 3 * Math.Sqrt(Around(Peak) + below));
        }
    }

    public static double Middle(int bin) => (bin + 0.5) * Step;

    private double Around(int bin) => _records[bin - 1] + _records[bin] + _records[Math.Min(Bins - 1, bin + 1)];
}
