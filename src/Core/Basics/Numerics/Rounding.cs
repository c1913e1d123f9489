using System.Globalization;

namespace FarmTwin.Core.Numerics;

/// <summary>Trims figures for documents, so that they do not print digits which mean nothing.</summary>
internal static class Rounding
{
    /// <summary>Adding 0 turns a negative zero into a plain one.</summary>
    public static double Places(this double value, int places) => Math.Round(value, places) + 0;

    /// <summary>Six significant digits, for damage and life, which span many orders of magnitude.</summary>
    public static double Trimmed(this double value) =>
        double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
