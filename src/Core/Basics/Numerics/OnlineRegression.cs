using System.Text.Json.Serialization;

namespace FarmTwin.Core.Numerics;

/// <summary>What a regression expects.</summary>
/// <param name="Spread">The variance of a new value around it, in units of the regression's own variance.</param>
internal readonly record struct Prediction(double Value, double Spread);

/// <summary>
/// A linear model that learns one value at a time, from a prior: recursive least squares, with outliers drawn in.
/// </summary>
/// <param name="Covariance">Of the coefficients, in units of the variance: the lower triangle, row by row.</param>
/// <param name="Variance">Of a value with a noise of 1 around the true model.</param>
internal sealed record OnlineRegression(
    [property: JsonConverter(typeof(PackedDoublesConverter))] ImmutableArray<double> Coefficients,
    [property: JsonConverter(typeof(PackedDoublesConverter))] ImmutableArray<double> Covariance,
    double Variance,
    int Count)
{
    private const double OutlierDeviations = 3;

    /// <summary>Before this many values, the variance is too unsure to tell an outlier.</summary>
    private const int LeastToTellOutliers = 10;

    private const int VarianceMemory = 365;

    /// <summary>Starts as if one value had shown a variance of 1.</summary>
    public static OnlineRegression From(params ReadOnlySpan<(double Mean, double Deviation)> priors)
    {
        var means = new double[priors.Length];
        var covariance = new double[Place(priors.Length, 0)];
        for (var i = 0; i < priors.Length; i++)
        {
            means[i] = priors[i].Mean;
            covariance[Place(i, i)] = priors[i].Deviation * priors[i].Deviation;
        }

        return new([.. means], [.. covariance], Variance: 1, Count: 0);
    }

    /// <summary>At least 1 in the unit of the values, which suits temperatures in whole degrees.</summary>
    public static double Deviation(double variance, double spread) => Math.Sqrt(Math.Max(1, variance) * spread);

    /// <param name="noise">The value's own variance, in units of <see cref="Variance"/>.</param>
    public Prediction Predict(ReadOnlySpan<double> inputs, double noise) =>
        Predict(inputs, noise, stackalloc double[inputs.Length]);

    public OnlineRegression Learn(ReadOnlySpan<double> inputs, double noise, double value)
    {
        Span<double> pull = stackalloc double[inputs.Length];
        var (expected, spread) = Predict(inputs, noise, pull);
        var limit = Count < LeastToTellOutliers ? double.MaxValue : OutlierDeviations * Deviation(Variance, spread);
        var error = Math.Clamp(value - expected, -limit, limit);
        var coefficients = Coefficients.ToBuilder();
        var covariance = Covariance.ToBuilder();
        for (var row = 0; row < inputs.Length; row++)
        {
            coefficients[row] += pull[row] * error / spread;
            for (var column = 0; column <= row; column++)
            {
                covariance[Place(row, column)] -= pull[row] * pull[column] / spread;
            }
        }

        var variance = double.Lerp(Variance, error * error / spread, 1.0 / Math.Min(Count + 2, VarianceMemory));
        return new(coefficients.MoveToImmutable(), covariance.MoveToImmutable(), variance, Count + 1);
    }

    /// <summary>Lets the first coefficient wander by this variance, so that it follows a slow change.</summary>
    public OnlineRegression Loosened(double variance) =>
        this with { Covariance = Covariance.SetItem(0, Covariance[0] + variance) };

    private static int Place(int row, int column) =>
        row >= column ? row * (row + 1) / 2 + column : column * (column + 1) / 2 + row;

    /// <param name="pull">Gets the covariance times the inputs.</param>
    private Prediction Predict(ReadOnlySpan<double> inputs, double noise, Span<double> pull)
    {
        var value = 0.0;
        var spread = noise;
        for (var row = 0; row < inputs.Length; row++)
        {
            for (var column = 0; column < inputs.Length; column++)
            {
                pull[row] += Covariance[Place(row, column)] * inputs[column];
            }

            value += Coefficients[row] * inputs[row];
            spread += pull[row] * inputs[row];
        }

        return new(value, spread);
    }
}
