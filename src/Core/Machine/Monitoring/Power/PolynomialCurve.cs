using MathNet.Numerics.LinearAlgebra;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>
/// Shaheen's least-squares power curves (2017, section 4.3), in x = wind / <paramref name="OriginMs"/> − 1 so that a
/// sixth degree stays well conditioned.
/// </summary>
/// <param name="Coefficients">Of rising powers of x.</param>
/// <param name="IsCapped">Model 2, which is constant above the origin.</param>
internal sealed record PolynomialCurve(ImmutableArray<double> Coefficients, double OriginMs, bool IsCapped) : PowerCurve
{
    private const int HighestDegree = 6;

    /// <summary>Model 1 (eqs. 13–27), of the degree from 3 to 6 with the least error (table 6).</summary>
    public static PolynomialCurve Fit(IReadOnlyList<PowerSample> samples)
    {
        var originMs = samples.Average(sample => sample.WindMs);
        return Best(samples, lowestDegree: 3, degree =>
            new([.. LeastSquares(samples, originMs, firstPower: 0, degree, offsetKw: 0)], originMs, IsCapped: false));
    }

    /// <summary>
    /// Model 2 (eqs. 31–32), of the degree from 4 to 6 with the least error (table 8). With rated wind as the origin,
    /// the constraint that both pieces meet there just fixes the constant term, so it holds exactly.
    /// </summary>
    public static PolynomialCurve FitCapped(IReadOnlyList<PowerSample> samples, double ratedWindMs)
    {
        var ratedKw = samples.Where(sample => sample.WindMs >= ratedWindMs).Average(sample => sample.PowerKw);
        var below = samples.Where(sample => sample.WindMs < ratedWindMs).ToList();
        return Best(below, lowestDegree: 4, degree =>
            new([ratedKw, .. LeastSquares(below, ratedWindMs, firstPower: 1, degree, ratedKw)], ratedWindMs, true));
    }

    public int Degree() => Coefficients.Length - 1;

    public override double PowerKw(double windMs)
    {
        var x = (IsCapped ? Math.Min(windMs, OriginMs) : windMs) / OriginMs - 1;
        var power = 0.0;
        for (var i = Coefficients.Length - 1; i >= 0; i--)
        {
            power = power * x + Coefficients[i];
        }

        return power;
    }

    private static PolynomialCurve Best(
        IReadOnlyList<PowerSample> samples, int lowestDegree, Func<int, PolynomialCurve> fit) =>
        Enumerable.Range(lowestDegree, HighestDegree - lowestDegree + 1)
            .Select(fit)
            .MinBy(curve => curve.MeanSquaredError(samples))!;

    /// <summary>By the normal equations, whose entries are sums of powers of x.</summary>
    private static Vector<double> LeastSquares(
        IReadOnlyList<PowerSample> samples, double originMs, int firstPower, int degree, double offsetKw)
    {
        var moments = new double[2 * degree + 1];
        var weighted = new double[2 * degree + 1];
        foreach (var sample in samples)
        {
            var x = sample.WindMs / originMs - 1;
            var term = 1.0;
            for (var power = 0; power < moments.Length; power++, term *= x)
            {
                moments[power] += term;
                weighted[power] += term * (sample.PowerKw - offsetKw);
            }
        }

        var count = degree - firstPower + 1;
        return Matrix<double>.Build.Dense(count, count, (row, column) => moments[2 * firstPower + row + column])
            .Solve(Vector<double>.Build.Dense(count, row => weighted[firstPower + row]));
    }
}
