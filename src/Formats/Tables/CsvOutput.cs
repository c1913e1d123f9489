using nietras.SeparatedValues;

namespace FarmTwin.Formats.Tables;

/// <summary>How the twin writes CSV.</summary>
internal static class CsvOutput
{
    private const string FormulaStarts = "=+-@";

    public static SepWriter Open(TextWriter text, bool withHeader = true) =>
        Sep.New(',')
            .Writer(options => options with { Escape = true, WriteHeader = withHeader })
            .To(text, leaveOpen: true);

    /// <summary>
    /// A user's text with an apostrophe before it if a spreadsheet would otherwise run it as a formula.
    /// </summary>
    public static string Inert(string text) => LooksLikeFormula(text) ? $"'{text}" : text;

    /// <summary>Takes that apostrophe off again.</summary>
    public static ReadOnlySpan<char> Restored(ReadOnlySpan<char> cell) =>
        cell is ['\'', .. var rest] && LooksLikeFormula(rest) ? rest : cell;

    private static bool LooksLikeFormula(ReadOnlySpan<char> text) =>
        text.TrimStart('\'') is [var first, ..] && FormulaStarts.Contains(first);
}
