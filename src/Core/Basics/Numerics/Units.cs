namespace FarmTwin.Core.Numerics;

/// <summary>Conversions between SI, used inside the physics, and the field's units, used at the edges.</summary>
internal static class Units
{
    public const double RpmPerRadianPerSecond = 60 / Math.Tau;
    public const double RadiansPerDegree = Math.PI / 180;
    public const double Kilo = 1000;
    public const double Mega = 1e6;
    public const double ZeroCelsiusK = 273.15;
    public const double DaysPerYear = 365.25;
    public const double HoursPerYear = DaysPerYear * 24;
    public const double SecondsPerYear = DaysPerYear * 86_400;

    public const double StandardAirK = 288.15;

    /// <summary>The factor on a wind that gives the same power in standard air as it has in air this warm.</summary>
    public static double WindInStandardAir(double ambientC) => Math.Cbrt(StandardAirK / (ambientC + ZeroCelsiusK));
}
