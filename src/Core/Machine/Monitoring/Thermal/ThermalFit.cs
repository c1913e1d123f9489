using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>The prediction-error fit of the generator model (Zhang and Lang 2020, eqs. 7–11).</summary>
/// <param name="ErrorK">The root mean square of the one-step prediction error.</param>
internal sealed record ThermalFit(ThermalModel Model, double ErrorK)
{
    private const int MostIterations = 50;
    private const double Tolerance = 1e-9;
    private const double LeastDamping = 1e-12;

    /// <summary>Levenberg–Marquardt from the linear problem that eq. 12 gives when multiplied out.</summary>
    /// <returns>Null if the samples do not determine a model.</returns>
    public static ThermalFit? Of(ThermalSamples samples)
    {
        var theta = NormalEquations.Of(samples, new MultipliedOut()).Solve(LeastDamping);
        if (theta is null)
        {
            return null;
        }

        var current = NormalEquations.Of(samples, new Linearised(Model(theta)));
        var damping = LeastDamping;
        for (var iteration = 0; iteration < MostIterations && current.Solve(damping) is { } step; iteration++)
        {
            var trial = NormalEquations.Of(samples, new Linearised(Model(theta + step)));
            var gain = current.SumOfSquares - trial.SumOfSquares;
            if (gain >= 0)
            {
                theta += step;
                current = trial;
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

    private readonly struct MultipliedOut : NormalEquations.IRows
    {
        public (Four A, Four B, Four Target) At(Four wind, Four before, Four rise) => (-Four.One, rise, before);
    }

    private readonly struct Linearised(ThermalModel model) : NormalEquations.IRows
    {
        private readonly (Four, Four, Four, Four) _heating = Cubic(model.T1, model.T2, model.T3, 0);
        private readonly (Four, Four, Four, Four) _cooling = Cubic(model.T4, model.T5, model.T6, model.T7);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (Four A, Four B, Four Target) At(Four wind, Four before, Four rise)
        {
            var inverse = Four.One / At(_cooling, wind);
            var predicted = (At(_heating, wind) + before) * inverse;
            return (inverse, -predicted * inverse, rise - predicted);
        }

        private static (Four, Four, Four, Four) Cubic(double a, double b, double c, double d) =>
            (Vector256.Create(a), Vector256.Create(b), Vector256.Create(c), Vector256.Create(d));

        private static Four At(in (Four A, Four B, Four C, Four D) cubic, Four u) =>
            ((cubic.A * u + cubic.B) * u + cubic.C) * u + cubic.D;
    }
}
