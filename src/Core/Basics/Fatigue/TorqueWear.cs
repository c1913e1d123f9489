namespace FarmTwin.Core.Fatigue;

/// <summary>
/// Gears and bearings are loaded once a revolution, so their damage goes by the torque's level and not by its ranges:
/// it is the sum over revolutions of the torque to the power of a slope (ISO 6336-6, IEC 61400-4).
/// </summary>
internal static class TorqueWear
{
    /// <summary>The pitting of case-carburised teeth, by ISO 6336-2.</summary>
    public const double GearSlope = 6.6;

    /// <summary>Roller bearings, by ISO 281.</summary>
    public const double BearingSlope = 10.0 / 3;

    /// <summary>Up to a constant, in the units of the arguments.</summary>
    public static double Rate(double speed, double torque, double slope) =>
        Math.Abs(speed) * Math.Pow(Math.Abs(torque), slope);

    /// <summary>The steady torque that gives a rate at a speed.</summary>
    public static double EquivalentTorque(double rate, double speed, double slope) =>
        speed > 0 ? Math.Pow(rate / speed, 1 / slope) : 0;
}
