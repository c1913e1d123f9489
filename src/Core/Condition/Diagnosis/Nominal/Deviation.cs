namespace FarmTwin.Core.Diagnosis.Nominal;

/// <summary>How a faulty part's signal has differed from the expected one, over the latest samples.</summary>
internal struct Deviation
{
    private const double Kept = 1 - 1.0 / 4000;
    private const int RecentSamples = 30;

    private double _recent;
    private double _count;
    private double _error;
    private double _product;
    private double _square;
    private double? _stuckAt;

    /// <param name="expected">Null where no other signal tells.</param>
    public void Add(double reading, double? expected, bool isFrozen)
    {
        if (isFrozen)
        {
            _stuckAt = reading;
        }

        _recent += (reading - expected - _recent) / RecentSamples ?? 0;

        // Slow relations stay violated after a fault has gone, and that time would water its size down.
        if (expected is { } sound && (_count < 4 * RecentSamples || Math.Abs(_recent) > Math.Abs(_error / _count) / 2))
        {
            _count = Kept * _count + 1;
            _error = Kept * _error + reading - sound;
            _product = Kept * _product + reading * sound;
            _square = Kept * _square + sound * sound;
        }
    }

    public readonly FaultEstimate Estimate()
    {
        if (_stuckAt is not null)
        {
            return new(FaultMode.Stuck) { StuckAt = _stuckAt };
        }

        if (_count == 0)
        {
            return new(FaultMode.Unknown);
        }

        return new(FaultMode.Shift) { Offset = _error / _count, Gain = _square > 0 ? _product / _square : null };
    }
}
