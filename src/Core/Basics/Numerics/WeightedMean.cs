namespace FarmTwin.Core.Numerics;

/// <summary>A running mean of measurements, each weighted by its precision: one over its variance.</summary>
internal readonly record struct WeightedMean(double Mean, double Precision)
{
    public WeightedMean With(double value, double deviation)
    {
        var weight = 1 / (deviation * deviation);
        return new(double.Lerp(Mean, value, weight / (Precision + weight)), Precision + weight);
    }

    /// <summary>The same mean, of whose weight only a share is kept.</summary>
    public WeightedMean Faded(double share) => this with { Precision = Precision * share };
}
