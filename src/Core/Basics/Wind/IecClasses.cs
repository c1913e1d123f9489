namespace FarmTwin.Core.Wind;

/// <summary>IEC 61400-1 wind class: an annual mean of 10, 8.5, 7.5 or 6 m/s at hub height.</summary>
public enum WindClass
{
    I,
    II,
    III,
    IV,
}

/// <summary>IEC 61400-1 turbulence class: a reference intensity of 0.16, 0.14 or 0.12.</summary>
public enum TurbulenceClass
{
    A,
    B,
    C,
}

internal static class IecClasses
{
    public static double AnnualMeanWindMs(this WindClass windClass) => windClass switch
    {
        WindClass.I => 10,
        WindClass.II => 8.5,
        WindClass.III => 7.5,
        _ => 6,
    };

    /// <summary>The size of the extreme operating gust for a rotor, in a wind with this deviation.</summary>
    /// <remarks>IEC 61400-1's formula, with its turbulence scale Λ = 42 m for hubs above 60 m.</remarks>
    public static double OperatingGustMs(double stdMs, double rotorDiameterM) =>
        3.3 * stdMs / (1 + 0.1 * rotorDiameterM / 42);

    public static double ReferenceIntensity(this TurbulenceClass turbulenceClass) => turbulenceClass switch
    {
        TurbulenceClass.A => 0.16,
        TurbulenceClass.B => 0.14,
        _ => 0.12,
    };
}
