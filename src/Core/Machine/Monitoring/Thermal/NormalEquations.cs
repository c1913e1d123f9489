using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>
/// Least squares over rows (a u³, a u², a u, b u³, b u², b u, b). Every entry of the normal matrix is a sum of aa, ab
/// or bb times a power of u, so those sums are all that is kept. They run in four lanes on any processor, so that all
/// machines round alike.
/// </summary>
internal sealed class NormalEquations
{
    private const int Parameters = 7;

    private static readonly (int Cooling, int Power)[] Columns =
        [(0, 3), (0, 2), (0, 1), (1, 3), (1, 2), (1, 1), (1, 0)];

    // Each by the power of u, from 0 to 6; t is the target.
    private readonly double[] _aa;
    private readonly double[] _ab;
    private readonly double[] _bb;
    private readonly double[] _at;
    private readonly double[] _bt;

    private NormalEquations(Span<Four> u, Span<Four> a, Span<Four> b, Span<Four> t)
    {
        _aa = Moments(a, a, u);
        _ab = Moments(a, b, u);
        _bb = Moments(b, b, u);
        _at = Moments(a, t, u);
        _bt = Moments(b, t, u);
        SumOfSquares = Moments(t, t, u)[0];
    }

    /// <summary>What four samples make of a row.</summary>
    public interface IRows
    {
        (Four A, Four B, Four Target) At(Four wind, Four before, Four rise);
    }

    public double SumOfSquares { get; }

    public static NormalEquations Of<TRows>(ThermalSamples samples, TRows rows)
        where TRows : struct, IRows
    {
        var length = samples.Count / Four.Count + 1;
        var buffer = ArrayPool<Four>.Shared.Rent(4 * length);
        Span<Four> Padded(int place, ReadOnlyMemory<double> values)
        {
            var column = buffer.AsSpan(place * length, length);
            column[^1] = Four.Zero;
            values.Span.CopyTo(MemoryMarshal.Cast<Four, double>(column));
            return column;
        }

        var u = Padded(0, samples.WindMs);
        var a = Padded(1, samples.RiseBeforeK);
        var b = Padded(2, samples.RiseK);
        var t = Padded(3, default);
        for (var i = 0; i < u.Length; i++)
        {
            (a[i], b[i], t[i]) = rows.At(u[i], a[i], b[i]);
        }

        // The last vector is padded, and its padding must add nothing to the sums.
        var isSample = Vector256.LessThan(Four.Indices, Vector256.Create((double)(samples.Count % Four.Count)));
        a[^1] &= isSample;
        b[^1] &= isSample;
        t[^1] &= isSample;
        var equations = new NormalEquations(u, a, b, t);
        ArrayPool<Four>.Shared.Return(buffer);
        return equations;
    }

    /// <summary>Columns are scaled to unit length first, since u³ and 1 differ by three orders of magnitude.</summary>
    public Vector<double>? Solve(double damping)
    {
        var scale = Vector<double>.Build.Dense(Parameters, i => 1 / Math.Sqrt(Entry(i, i)));
        var matrix = Matrix<double>.Build.Dense(
            Parameters, Parameters, (i, j) => Entry(i, j) * scale[i] * scale[j] + (i == j ? damping : 0));
        var right = Vector<double>.Build.Dense(Parameters, i => Right(i) * scale[i]);
        var solution = matrix.LU().Solve(right).PointwiseMultiply(scale);
        return solution.ForAll(double.IsFinite) ? solution : null;
    }

    /// <summary>The sums of x y uⁿ, each kept in a register.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Moments(Span<Four> x, Span<Four> y, Span<Four> u)
    {
        var s0 = Four.Zero;
        var s1 = Four.Zero;
        var s2 = Four.Zero;
        var s3 = Four.Zero;
        var s4 = Four.Zero;
        var s5 = Four.Zero;
        var s6 = Four.Zero;
        for (var i = 0; i < u.Length; i++)
        {
            var term = x[i] * y[i];
            var wind = u[i];
            s0 += term;
            term *= wind;
            s1 += term;
            term *= wind;
            s2 += term;
            term *= wind;
            s3 += term;
            term *= wind;
            s4 += term;
            term *= wind;
            s5 += term;
            s6 += term * wind;
        }

        return Array.ConvertAll([s0, s1, s2, s3, s4, s5, s6], lanes => lanes[0] + lanes[1] + lanes[2] + lanes[3]);
    }

    private double Entry(int row, int column)
    {
        var sums = (Columns[row].Cooling + Columns[column].Cooling) switch
        {
            0 => _aa,
            1 => _ab,
            _ => _bb,
        };
        return sums[Columns[row].Power + Columns[column].Power];
    }

    private double Right(int row) => (Columns[row].Cooling == 0 ? _at : _bt)[Columns[row].Power];
}
