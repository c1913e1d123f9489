using FarmTwin.Core.Value;

namespace FarmTwin.Core.Studies;

/// <summary>
/// A turbine's period in the simulated weather, and had all winds been weaker or stronger by one step.
/// </summary>
internal readonly record struct PeriodYield(Yield Calmer, Yield Simulated, Yield Windier)
{
    /// <summary>In the logarithm of the wind: about two standard deviations of a year's mean.</summary>
    public const double Step = 0.14;

    /// <summary>The parabola through the three, held within one and a half steps.</summary>
    public Yield At(double logWindFactor)
    {
        var x = Math.Clamp(logWindFactor / Step, -1.5, 1.5);
        var yield = Calmer * (x * (x - 1) / 2) + Simulated * (1 - x * x) + Windier * (x * (x + 1) / 2);
        return yield with { Damage = yield.Damage.AtLeast(0) };
    }
}
