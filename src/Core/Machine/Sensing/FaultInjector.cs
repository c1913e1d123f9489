namespace FarmTwin.Core.Sensing;

/// <summary>One fault acting on its signal, sample by sample.</summary>
internal sealed class FaultInjector(Fault fault, double stepSeconds, Random random)
{
    private double? _memory;

    public Fault Fault => fault;

    /// <summary>
    /// The faulty signal is the sound one times a scale, plus an offset. So a gain scales the noise too, and a stuck
    /// sensor has none.
    /// </summary>
    /// <param name="clean">The signal without noise.</param>
    public (double Scale, double Offset) Distortion(double clean, double seconds)
    {
        var share = fault.Share(seconds);
        if (share == 0)
        {
            _memory = clean;
            return (1, 0);
        }

        var size = fault.Size ?? (_memory ??= clean);
        var (scale, offset) = fault.Shape switch
        {
            FaultShape.Stuck => (0, size),
            FaultShape.Gain => (size, 0),
            FaultShape.Offset => (1, size),
            FaultShape.Drift => (1, size * (seconds - fault.FromSeconds)),
            FaultShape.BitError =>
                (1, random.Next(2) * (double.IsEvenInteger(Math.Floor(clean / size)) ? size : -size)),
            FaultShape.Lag => (1, Lagged(clean, size) - clean),
            _ => (1.0, 0.0),
        };
        return (double.Lerp(1, scale, share), share * offset);
    }

    private double Lagged(double clean, double lagSeconds)
    {
        _memory = double.Lerp(clean, _memory ?? clean, Math.Exp(-stepSeconds / lagSeconds));
        return _memory.Value;
    }
}
