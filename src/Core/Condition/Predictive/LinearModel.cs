using MathNet.Numerics.LinearAlgebra;

namespace FarmTwin.Core.Predictive;

/// <summary>The <see cref="ControlModel"/> near one point, solved exactly over one period.</summary>
/// <param name="Jacobian">J, of the rates over the point.</param>
/// <param name="Transition">exp(J T): what a deviation becomes. It holds eq. 3.97's A, B and E.</param>
/// <param name="PerRate">Its integral: how far the rates at a period's start carry the point.</param>
internal sealed record LinearModel(Matrix<double> Jacobian, Matrix<double> Transition, Matrix<double> PerRate)
{
    /// <summary>
    /// The period is halved this often. In so short a step even the converter hardly moves, so three terms of the
    /// exponential's series are enough.
    /// </summary>
    private const int Halvings = 8;

    public static LinearModel Of(Matrix<double> jacobian, double seconds)
    {
        var identity = Matrix<double>.Build.DenseIdentity(jacobian.RowCount);
        var step = seconds / (1 << Halvings);
        var perRate = step * (identity + step / 2 * jacobian * (identity + step / 3 * jacobian));
        var transition = identity + jacobian * perRate;
        for (var doubling = 0; doubling < Halvings; doubling++)
        {
            perRate = perRate + transition * perRate;
            transition = transition * transition;
        }

        return new(jacobian, transition, perRate);
    }
}
