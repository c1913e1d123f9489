namespace FarmTwin.Core.Numerics;

/// <summary>Takes one frequency out of a signal, by subtracting what a resonator at that frequency passes.</summary>
/// <param name="radAStep">The frequency times the time step. It must be under 1.</param>
/// <param name="damping">
/// Half the notch's width over its frequency. Slow signals lag by twice this over the frequency.
/// </param>
internal struct Notch(double radAStep, double damping)
{
    private double? _slow;
    private double _resonant;

    public double Filter(double value)
    {
        var rest = value - _resonant;
        _slow = (_slow ?? value) + radAStep * _resonant / (2 * damping);
        _resonant += radAStep * 2 * damping * (rest - _slow.Value);
        return rest;
    }
}
