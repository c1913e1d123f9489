using MathNet.Numerics.Integration;

namespace FarmTwin.Core.Fatigue;

/// <summary>
/// Van Paepegem and Degrieck's loss of stiffness in glass fibre under compression (Sánchez Sardi 2017, eqs. 5.7–5.8
/// and table 5.1). A cycle is one revolution, and its stress is that revolution's peak.
/// </summary>
/// <param name="PropagationRate">c₃.</param>
/// <param name="EndOfLifeLoss">The share of stiffness lost at the end of life.</param>
internal sealed record StiffnessModel(double PropagationRate, double EndOfLifeLoss)
{
    /// <summary>
    /// Of the 5 MW blade's root, as implied by the moments and lives in Sánchez Sardi 2017, tables 6.3 and 6.4.
    /// </summary>
    public const double SectionModulusM3 = 0.79368;

    private const double CompressiveStrengthPa = 341.5e6;
    private const double C1 = 0.002;
    private const double C2 = 30;
    private const double C4 = 0.85;
    private const double C5 = 93;

    /// <summary>So small that the rate is still its value at no loss.</summary>
    private const double FirstLoss = 1e-12;

    private const int Intervals = 400;

    /// <summary>The parameters of Sánchez Sardi 2017, chapter 6.</summary>
    public static StiffnessModel Blade { get; } = new(PropagationRate: 4e-6, EndOfLifeLoss: 0.2);

    /// <summary>dD/dN.</summary>
    public double LossPerCycle(double stressPa, double loss)
    {
        var failureIndex = stressPa / ((1 - loss) * CompressiveStrengthPa);
        var initiation = Math.Pow(C1 * failureIndex * Math.Exp(-C2 * loss / Math.Sqrt(failureIndex)), 3);
        var propagation = PropagationRate * loss * failureIndex * failureIndex
            * (1 + Math.Exp(C5 / 3 * (failureIndex - C4)));
        return initiation + propagation;
    }

    /// <summary>The cycles from new to the end of life: dN = dD / rate, integrated over ln D.</summary>
    public double CyclesToEndOfLife(double stressPa) => SimpsonRule.IntegrateComposite(
        logLoss => Math.Exp(logLoss) / LossPerCycle(stressPa, Math.Exp(logLoss)),
        Math.Log(FirstLoss),
        Math.Log(EndOfLifeLoss),
        Intervals);
}
