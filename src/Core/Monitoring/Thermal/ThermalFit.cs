using MathNet.Numerics.LinearAlgebra;

namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>The prediction-error fit of the generator model (Zhang and Lang 2020, eqs. 7–11).</summary>
/// <param name="ErrorK">The root mean square of the one-step prediction error.</param>
internal sealed record ThermalFit(ThermalModel Model, double ErrorK)
{
    private const int Parameters = 7;
    private const int MostIterations = 50;
    private const double Tolerance = 1e-9;
    private const double LeastDamping = 1e-12;

    /// <summary>Levenberg–Marquardt from the linear problem that eq. 12 gives when multiplied out.</summary>
    /// <returns>Null if the samples do not determine a model.</returns>
    public static ThermalFit? Of(List<ThermalSample> samples)
    {
        var theta = LinearStart(samples);
        if (theta is null)
        {
            return null;
        }

        var current = Linearise(samples, Model(theta));
        var damping = LeastDamping;
        for (var iteration = 0; iteration < MostIterations && current.Solve(damping) is { } step; iteration++)
        {
            var trial = Linearise(samples, Model(theta + step));
            var gain = current.SumOfSquares - trial.SumOfSquares;
            if (gain >= 0)
            {
                (theta, current) = (theta + step, trial);
            }

            if (Math.Abs(gain) <= Tolerance * current.SumOfSquares)
            {
                break;
            }

            damping = gain >= 0 ? Math.Max(LeastDamping, damping / 10) : damping * 100;
        }

        var errorK = Math.Sqrt(current.SumOfSquares / samples.Count);
        return double.IsFinite(errorK) ? new(Model(theta), errorK) : null;

        static ThermalModel Model(Vector<double> t) => new(t[0], t[1], t[2], t[3], t[4], t[5], t[6]);
    }

    private static Vector<double>? LinearStart(List<ThermalSample> samples)
    {
        var equations = new NormalEquations();
        foreach (var (wind, before, rise) in samples)
        {
            equations.Add(wind, heatingWeight: -1, coolingWeight: rise, target: before);
        }

        return equations.Solve(LeastDamping);
    }

    private static NormalEquations Linearise(List<ThermalSample> samples, ThermalModel model)
    {
        var equations = new NormalEquations();
        foreach (var (wind, before, rise) in samples)
        {
            var inverse = 1 / model.Cooling(wind);
            var predicted = (model.Heating(wind) + before) * inverse;
            equations.Add(wind, inverse, -predicted * inverse, rise - predicted);
        }

        return equations;
    }

    /// <summary>
    /// Least squares over rows (a u³, a u², a u, b u³, b u², b u, b). Every entry of the normal matrix is a sum of
    /// aa, ab or bb times a power of u, so those sums are all that is kept.
    /// </summary>
    private sealed class NormalEquations
    {
        private static readonly (int Cooling, int Power)[] Columns =
            [(0, 3), (0, 2), (0, 1), (1, 3), (1, 2), (1, 1), (1, 0)];

        private readonly Sums[] _sums = new Sums[7];

        public double SumOfSquares { get; private set; }

        public void Add(double wind, double heatingWeight, double coolingWeight, double target)
        {
            var (a, b, power) = (heatingWeight, coolingWeight, 1.0);
            foreach (ref var sums in _sums.AsSpan())
            {
                sums.Aa += a * a * power;
                sums.Ab += a * b * power;
                sums.Bb += b * b * power;
                sums.At += a * target * power;
                sums.Bt += b * target * power;
                power *= wind;
            }

            SumOfSquares += target * target;
        }

        /// <summary>
        /// Columns are scaled to unit length first, since u³ and 1 differ by three orders of magnitude.
        /// </summary>
        public Vector<double>? Solve(double damping)
        {
            var scale = Vector<double>.Build.Dense(Parameters, i => 1 / Math.Sqrt(Entry(i, i)));
            var matrix = Matrix<double>.Build.Dense(
                Parameters, Parameters, (i, j) => Entry(i, j) * scale[i] * scale[j] + (i == j ? damping : 0));
            var right = Vector<double>.Build.Dense(Parameters, i => Right(i) * scale[i]);
            var solution = matrix.LU().Solve(right).PointwiseMultiply(scale);
            return solution.ForAll(double.IsFinite) ? solution : null;
        }

        private double Entry(int row, int column)
        {
            var sums = _sums[Columns[row].Power + Columns[column].Power];
            return (Columns[row].Cooling + Columns[column].Cooling) switch
            {
                0 => sums.Aa,
                1 => sums.Ab,
                _ => sums.Bb,
            };
        }

        private double Right(int row) =>
            Columns[row].Cooling == 0 ? _sums[Columns[row].Power].At : _sums[Columns[row].Power].Bt;

        /// <summary>The sums for one power of u, from 0 to 6; t is the target.</summary>
        private record struct Sums(double Aa, double Ab, double Bb, double At, double Bt);
    }
}
