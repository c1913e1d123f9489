using System.Numerics;
using FarmTwin.Core.Scada;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>
/// The generator model's nonlinear output frequency response functions under a daily swing of the wind, estimated
/// to order 6 (Zhang and Lang 2020, section 4.3). Those up to order 2 are the damage-sensitive features.
/// </summary>
/// <param name="G0">The equilibrium temperature in °C.</param>
/// <param name="G2Steady">G₂(0).</param>
/// <param name="G2Doubled">G₂(j2ω).</param>
internal sealed record Nofrfs(double G0, Complex G1, double G2Steady, Complex G2Doubled)
{
    private const int Order = 6;
    private const int Period = ScadaRecord.PerDay;

    /// <summary>
    /// Frequency 0 holds orders 0, 2, 4 and 6, so it takes one amplitude more than Zhang and Lang's three.
    /// </summary>
    private static readonly double[] AmplitudesMs = [0.25, 0.35, 0.5, 0.7];

    private static readonly Complex[] Phases =
        [.. Enumerable.Range(0, Period).Select(k => Complex.FromPolarCoordinates(1, Math.Tau * k / Period))];

    private static readonly Matrix<double>[] Estimators = [Estimator(0), Estimator(1), Estimator(2)];

    /// <summary>Null if the model does not settle at this operating point.</summary>
    public static Nofrfs? Of(ThermalModel model, double windMs, double ambientC)
    {
        var responses = AmplitudesMs.Select(amplitude => PeriodicRiseK(model, windMs, amplitude))
            .OfType<double[]>()
            .ToList();
        if (model.Cooling(windMs) <= 1 || responses.Count < AmplitudesMs.Length)
        {
            return null;
        }

        Complex G(int order, int harmonic) => Enumerable.Range(0, responses.Count).Aggregate(
            Complex.Zero,
            (sum, i) => sum + Estimators[harmonic][(order - harmonic) / 2, i] * Line(responses[i], harmonic));

        return new(G(0, 0).Real + ambientC, G(1, 1), G(2, 0).Real, G(2, 2));
    }

    /// <summary>
    /// Eq. 28's pseudo-inverse of the input spectra; cosⁿ holds harmonic p with weight C(n, (n − p)/2) / 2ⁿ.
    /// </summary>
    private static Matrix<double> Estimator(int harmonic) => Matrix<double>.Build
        .Dense(AmplitudesMs.Length, (Order - harmonic) / 2 + 1, (row, column) =>
            Math.Pow(AmplitudesMs[row] / 2, harmonic + 2 * column)
            * SpecialFunctions.Binomial(harmonic + 2 * column, column))
        .PseudoInverse();

    /// <summary>
    /// The model is linear in its own past, so the periodic state follows from one period started at 0, and from what
    /// is left of any other start. Null if that does not die away.
    /// </summary>
    private static double[]? PeriodicRiseK(ThermalModel model, double windMs, double amplitudeMs)
    {
        var rises = new double[Period];
        var left = new double[Period];
        var riseK = 0.0;
        var decay = 1.0;
        for (var k = 0; k < Period; k++)
        {
            var wind = windMs + amplitudeMs * Phases[k].Real;
            var kept = 1 / model.Cooling(wind);
            riseK = (model.Heating(wind) + riseK) * kept;
            decay *= kept;
            rises[k] = riseK;
            left[k] = decay;
        }

        var startK = riseK / (1 - decay);
        for (var k = 0; k < Period; k++)
        {
            rises[k] += startK * left[k];
        }

        return decay is > 0 and < 1 ? rises : null;
    }

    private static Complex Line(double[] response, int harmonic)
    {
        var sum = Complex.Zero;
        for (var k = 0; k < Period; k++)
        {
            sum += response[k] * Complex.Conjugate(Phases[k * harmonic % Period]);
        }

        return sum / Period;
    }
}
