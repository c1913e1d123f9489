using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Predictive;

/// <summary>
/// The cost's term W (z − z_ref)², where z is the surrogate of damage or of life (Sánchez Sardi 2017, eqs. 6.11 and
/// 6.20).
/// </summary>
/// <remarks>
/// A surrogate is linear in the power. So this term and the power's own, W_P (P − P_rated)², add up to one square
/// about the power at which they balance, and that is how the plan takes them. The reference is the surrogate's value
/// at its least power in the mean wind. A lull then lowers the power, as the blades bear most there.
/// </remarks>
internal sealed class HealthTerm(TurbineDesign design, Surrogate surrogate)
{
    /// <summary>W a₁² as a share of W a₁² + W_P, for a weight from 0 to 1.</summary>
    public static double CostShare(double weight) =>
        weight * HealthWeights.MostLostShare / (1 - Surrogates.LeastPowerShare);

    /// <summary>As a share of rated.</summary>
    public double BalancedPower(double weight, double windMs, double meanWindMs)
    {
        var ratedMw = design.RatedPowerW / Units.Mega;
        var reference = surrogate.At(Surrogates.LeastPowerShare * ratedMw, meanWindMs);
        var healthyMw = (reference - surrogate.At(0, windMs)) / surrogate.A1;
        return double.Lerp(1, healthyMw / ratedMw, CostShare(weight));
    }
}
