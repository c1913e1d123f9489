using MathNet.Numerics.LinearAlgebra;

namespace FarmTwin.Core.Numerics;

internal static class SmallMatrices
{
    /// <summary>
    /// A dense matrix times a vector. Math.NET's own product first copies the matrix, which takes several times as long
    /// as multiplying a small one.
    /// </summary>
    public static Vector<double> Times(this Matrix<double> matrix, Vector<double> vector)
    {
        var entries = matrix.AsColumnMajorArray();
        var product = new double[matrix.RowCount];
        for (var column = 0; column < matrix.ColumnCount; column++)
        {
            var factor = vector.At(column);
            var own = entries.AsSpan(column * product.Length, product.Length);
            if (factor == 0)
            {
                continue;
            }

            for (var row = 0; row < product.Length; row++)
            {
                product[row] += own[row] * factor;
            }
        }

        return Vector<double>.Build.Dense(product);
    }
}
