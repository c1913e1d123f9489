namespace FarmTwin.Core.Fatigue;

/// <summary>
/// Damage sample by sample, without a rainflow count (Sánchez Sardi 2017, eqs. 6.3–6.6). A cycle is seen wherever the
/// load crosses its own moving mean.
/// </summary>
/// <param name="samplesACycle">L, the length of that mean.</param>
internal sealed class OnlineDamage(double slope, int samplesACycle)
{
    private readonly double[] _window = new double[samplesACycle];
    private long _samples;
    private double _total;
    private int _side;
    private double _extreme;
    private double _extremeBefore;

    /// <summary>As published: each crossing counts a cycle whose stress is the moving mean itself.</summary>
    public double LevelSum { get; private set; }

    /// <summary>Our variant: each crossing counts half a cycle, between the two latest extremes.</summary>
    public double RangeSum { get; private set; }

    public void Add(double load)
    {
        ref var oldest = ref _window[_samples % samplesACycle];
        _total = _total + load - oldest;
        oldest = load;
        _samples++;
        var level = _total / Math.Min(_samples, samplesACycle);
        if (_samples == 1)
        {
            _extreme = load;
            _extremeBefore = load;
        }

        // The running total's rounding must not make a level load cross its mean.
        var side = Math.Abs(load - level) <= 1e-9 * Math.Abs(level) ? _side : Math.Sign(load - level);
        if (side * _side < 0)
        {
            LevelSum += Math.Pow(Math.Abs(level), slope);
            RangeSum += Math.Pow(Math.Abs(_extreme - _extremeBefore), slope) / 2;
            _extremeBefore = _extreme;
            _extreme = load;
        }

        _side = side;
        if (side * (load - _extreme) > 0)
        {
            _extreme = load;
        }
    }
}
