using FarmTwin.Core.Life;

namespace FarmTwin.Core.Value;

/// <summary>What a turbine gave and suffered over some time.</summary>
internal readonly record struct Yield(double EnergyMwh, double Revenue, Wear Damage)
{
    public static Yield operator +(Yield a, Yield b) =>
        new(a.EnergyMwh + b.EnergyMwh, a.Revenue + b.Revenue, a.Damage + b.Damage);

    public static Yield operator *(Yield yield, double factor) =>
        new(yield.EnergyMwh * factor, yield.Revenue * factor, yield.Damage * factor);
}
