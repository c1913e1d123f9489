using MathNet.Numerics.LinearAlgebra;

namespace FarmTwin.Core.Numerics;

/// <summary>
/// Minimises ½ xᵀHx + fᵀx subject to lower ≤ Ax ≤ upper, for a fixed H and A and any f and bounds.
/// </summary>
/// <remarks>
/// An active-set method on the dual (Lawson and Hanson's, with two-sided rows). Any multipliers are feasible there, so
/// the last solution's are a warm start however the problem has moved. Every row gives way by its softness times its
/// multiplier, which keeps dependent rows solvable.
/// </remarks>
internal sealed class QuadraticProgram
{
    /// <summary>The softness of a hard row, relative to how easily the cost lets it move.</summary>
    private const double Hard = 1e-11;

    private const double Tolerance = 1e-9;

    /// <summary>Hard rows that give way further than this contradict each other.</summary>
    private const double MostGive = 1e-5;

    private readonly Matrix<double> _constraints;
    private readonly Matrix<double> _inverse;
    private readonly Matrix<double> _perMultiplier;

    /// <summary>A H⁻¹ Aᵀ, with each row's softness on its diagonal.</summary>
    private readonly double[,] _dual;

    private readonly double[] _hardGive;

    /// <param name="hessian">Positive definite.</param>
    /// <param name="constraints">Rows scaled so that their bounds are of the order of 1.</param>
    /// <param name="softness">For each row, 0 if it is hard; else a violation e costs e² / (2 softness).</param>
    public QuadraticProgram(Matrix<double> hessian, Matrix<double> constraints, IReadOnlyList<double> softness)
    {
        _constraints = Matrix<double>.Build.DenseOfMatrix(constraints);
        _inverse = hessian.Cholesky().Solve(Matrix<double>.Build.DenseIdentity(hessian.RowCount));
        _perMultiplier = _inverse.TransposeAndMultiply(constraints);
        _dual = (constraints * _perMultiplier).ToArray();
        _hardGive = [.. softness.Select((soft, row) => soft > 0 ? 0 : Hard * _dual[row, row])];
        for (var row = 0; row < Rows; row++)
        {
            _dual[row, row] += softness[row] + _hardGive[row];
        }
    }

    public int Rows => _constraints.RowCount;

    /// <summary>Null if the hard rows contradict each other, or if the iterations run out.</summary>
    /// <param name="multipliers">
    /// The start, which becomes the solution's: positive at an upper bound, and negative at a lower.
    /// </param>
    public Vector<double>? Solve(
        Vector<double> gradient, double[] lower, double[] upper, double[] multipliers, int mostIterations)
    {
        var free = -_inverse.Times(gradient);
        var freeRows = _constraints.Times(free).AsArray();
        var active = new List<Bound>();
        Bound At(int row, int side) => new(row, side, freeRows[row] - (side > 0 ? upper : lower)[row]);

        // The rows that held the last solution start as the active ones.
        for (var row = 0; row < Rows; row++)
        {
            if (multipliers[row] != 0)
            {
                active.Add(At(row, Math.Sign(multipliers[row])));
            }
        }

        for (var iteration = 0; iteration < mostIterations; iteration++)
        {
            if (!MoveTowardsBalance(active, multipliers))
            {
                continue;
            }

            if (MostViolated(active, multipliers, freeRows, lower, upper) is var (row, side))
            {
                active.Add(At(row, side));
                continue;
            }

            var solution = free - _perMultiplier.Times(Vector<double>.Build.Dense(multipliers));
            var holds = active.TrueForAll(bound => Math.Abs(multipliers[bound.Row]) * _hardGive[bound.Row] < MostGive);
            return holds && double.IsFinite(solution.Sum()) ? solution : null;
        }

        return null;
    }

    /// <summary>
    /// Moves the multipliers to where every active row is at its bound. If one would change its sign, they stop there,
    /// its row is let go, and the answer is false.
    /// </summary>
    private bool MoveTowardsBalance(List<Bound> active, double[] multipliers)
    {
        Span<double> balanced = stackalloc double[active.Count];
        Balance(active, balanced);
        var share = 1.0;
        var blocking = -1;
        for (var i = 0; i < active.Count; i++)
        {
            var now = multipliers[active[i].Row];
            if (active[i].Side * balanced[i] < 0 && now / (now - balanced[i]) <= share)
            {
                share = now / (now - balanced[i]);
                blocking = i;
            }
        }

        for (var i = 0; i < active.Count; i++)
        {
            ref var multiplier = ref multipliers[active[i].Row];
            multiplier = i == blocking ? 0 : double.Lerp(multiplier, balanced[i], share);
        }

        if (blocking >= 0)
        {
            active.RemoveAt(blocking);
        }

        return blocking < 0;
    }

    /// <summary>Gauss's elimination on the active rows, which needs no pivots as they are positive definite.</summary>
    private void Balance(List<Bound> active, Span<double> multipliers)
    {
        var count = active.Count;
        Span<double> upper = stackalloc double[count * count];
        for (var i = 0; i < count; i++)
        {
            multipliers[i] = active[i].Excess;
            for (var j = i; j < count; j++)
            {
                upper[i * count + j] = _dual[active[i].Row, active[j].Row];
            }

            for (var k = 0; k < i; k++)
            {
                var factor = upper[k * count + i] / upper[k * count + k];
                multipliers[i] -= factor * multipliers[k];
                for (var j = i; j < count; j++)
                {
                    upper[i * count + j] -= factor * upper[k * count + j];
                }
            }
        }

        for (var i = count - 1; i >= 0; i--)
        {
            for (var j = i + 1; j < count; j++)
            {
                multipliers[i] -= upper[i * count + j] * multipliers[j];
            }

            multipliers[i] /= upper[i * count + i];
        }
    }

    private (int Row, int Side)? MostViolated(
        List<Bound> active, double[] multipliers, double[] freeRows, double[] lower, double[] upper)
    {
        var worst = default((int, int)?);
        var most = Tolerance;
        for (var row = 0; row < Rows; row++)
        {
            var value = freeRows[row];
            var isActive = false;
            foreach (var bound in active)
            {
                value -= _dual[row, bound.Row] * multipliers[bound.Row];
                isActive |= bound.Row == row;
            }

            if (!isActive && Math.Max(value - upper[row], lower[row] - value) is var violation && violation > most)
            {
                worst = (row, value > upper[row] ? 1 : -1);
                most = violation;
            }
        }

        return worst;
    }

    /// <param name="Side">1 for the upper bound, and −1 for the lower.</param>
    /// <param name="Excess">How far above it the row would be without any constraint.</param>
    private readonly record struct Bound(int Row, int Side, double Excess);
}
