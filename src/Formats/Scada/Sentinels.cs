namespace FarmTwin.Formats.Scada;

/// <summary>What loggers write for "no value", and that could pass for one.</summary>
internal static class Sentinels
{
    public static bool MayBe(double written) => written < 0 ? IsNegative(written) : IsPositive(written);

    public static bool IsNegative(double written) =>
        written is -99.9 or -99.99 or -999 or -999.9 or -999.99 or -9999 or -9999.9 or -9999.99 or -99999;

    public static bool IsPositive(double written) => written is 9999 or 99999 or 999999;
}
