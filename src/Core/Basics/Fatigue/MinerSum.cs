namespace FarmTwin.Core.Fatigue;

/// <summary>Miner's rule on an S-N curve s^m N = K of ranges (Sánchez Sardi 2017, eqs. 5.1–5.3).</summary>
internal sealed class MinerSum(double slope)
{
    /// <summary>The Wöhler exponent of glass fibre.</summary>
    public const double BladeSlope = 10;

    /// <summary>The Wöhler exponent of welded steel, between its two branches of 3 and 5.</summary>
    public const double TowerSlope = 4;

    /// <summary>Σ n s^m, which over K is the share of life used.</summary>
    public double Sum { get; private set; }

    /// <summary>The range that does the damage of this sum at one cycle a second.</summary>
    public static double EquivalentLoad(double sum, double slope, double seconds) =>
        sum == 0 ? 0 : Math.Pow(sum / seconds, 1 / slope);

    public static double Of(IEnumerable<LoadCycle> cycles, double slope)
    {
        var miner = new MinerSum(slope);
        foreach (var cycle in cycles)
        {
            miner.Add(cycle);
        }

        return miner.Sum;
    }

    /// <summary>The sum of a whole series' rainflow cycles.</summary>
    public static double OfSeries(ReadOnlySpan<double> loads, double slope)
    {
        var miner = new MinerSum(slope);
        var counter = new RainflowCounter(miner.Add);
        counter.Add(loads);
        counter.Finish();
        return miner.Sum;
    }

    public void Add(LoadCycle cycle)
    {
        // The usual slopes by multiplication, which takes a tenth of the time.
        var square = cycle.Range * cycle.Range;
        var fourth = square * square;
        Sum += cycle.Count * slope switch
        {
            BladeSlope => fourth * fourth * square,
            TowerSlope => fourth,
            _ => Math.Pow(cycle.Range, slope),
        };
    }
}
