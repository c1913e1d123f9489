namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>
/// The generator's temperature over ambient from one ten-minute step to the next (Zhang and Lang 2020, eq. 12).
/// θ₁–θ₃ are the copper loss and θ₄–θ₇ the cooling, both as cubics in the wind speed.
/// </summary>
internal sealed record ThermalModel(double T1, double T2, double T3, double T4, double T5, double T6, double T7)
{
    public double Heating(double windMs) => ((T1 * windMs + T2) * windMs + T3) * windMs;

    /// <summary>Above 1 wherever the generator settles to an equilibrium.</summary>
    public double Cooling(double windMs) => ((T4 * windMs + T5) * windMs + T6) * windMs + T7;

    public double NextRiseK(double riseK, double windMs) => (Heating(windMs) + riseK) / Cooling(windMs);
}
