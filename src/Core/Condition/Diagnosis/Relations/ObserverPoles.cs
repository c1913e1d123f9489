namespace FarmTwin.Core.Diagnosis.Relations;

/// <summary>
/// An observer with equal real poles, in the input-output form of Sánchez Sardi 2017, eq. 4.31. Its residual is the
/// relation's equation error through 1 / (1 − p q⁻¹)ⁿ, here at unit gain. Order 0 is a static relation. No weight of
/// that filter is negative, so filtering a bound on its input gives the exact bound on its output.
/// </summary>
internal sealed class ObserverPoles(int order, double pole = 0)
{
    /// <summary>
    /// A noise is taken to be bounded at this many deviations, which a normal one passes 4 times in 10⁸.
    /// </summary>
    public const double NoiseBound = 5.5;

    private readonly double[] _stages = new double[order];

    public static ObserverPoles Static => new(0);

    public static ObserverPoles Over(double seconds, double stepSeconds, int order = 1) =>
        new(order, Math.Exp(-stepSeconds / seconds));

    public ObserverPoles Fresh() => new(order, pole);

    public double Filter(double value)
    {
        for (var stage = 0; stage < _stages.Length; stage++)
        {
            value += pole * (_stages[stage] - value);
            _stages[stage] = value;
        }

        return value;
    }

    public void Limit(double most)
    {
        for (var stage = 0; stage < _stages.Length; stage++)
        {
            _stages[stage] = Math.Clamp(_stages[stage], -most, most);
        }
    }

    /// <summary>The most that a sensor's bounded noise can do to the residual.</summary>
    /// <param name="weights">Of its latest readings in the equation.</param>
    public double WorstCase(double deviation, params double[] weights) =>
        NoiseBound * deviation * Response(weights).Sum(Math.Abs);

    /// <summary>The bound for a noise that is also white. After a slow filter it is far below the worst case.</summary>
    public double Likely(double deviation, params double[] weights) =>
        (NoiseBound + 1) * deviation * Math.Sqrt(Response(weights).Sum(value => value * value));

    private IEnumerable<double> Response(double[] weights) => Enumerable
        .Range(0, weights.Length + (int)(20 * order / (1 - pole)))
        .Select(weights.ElementAtOrDefault)
        .Select(Fresh().Filter);
}
