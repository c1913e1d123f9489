using System.Buffers;
using System.Text.Json;
using nietras.SeparatedValues;

namespace FarmTwin.Formats.Tables;

/// <summary>How the twin writes CSV.</summary>
internal static class CsvOutput
{
    private const string FormulaStarts = "=+-@";

    /// <summary>A spreadsheet splits at the separator of its own locale, unless the cell is in quotes.</summary>
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>It writes cells and names as they are given, so any text must go through <see cref="Inert"/>.</summary>
    public static SepWriter Open(TextWriter text, bool withHeader = true) => Sep.New(',')
        .Writer(options => options with { Escape = false, WriteHeader = withHeader })
        .To(text, leaveOpen: true);

    /// <summary>
    /// Text as a cell: in quotes where it needs them, and after an apostrophe if it would otherwise run as a formula.
    /// </summary>
    public static string Inert(string text)
    {
        var cell = LooksLikeFormula(text) ? $"'{text}" : text;
        return cell.AsSpan().ContainsAny(NeedsQuotes)
            ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : cell;
    }

    /// <summary>An array of JSON objects, with a column for each field. Nested ones are joined by dots.</summary>
    public static void Write(TextWriter text, JsonElement rows)
    {
        using var writer = Open(text);
        foreach (var fields in rows.EnumerateArray())
        {
            using var row = writer.NewRow();
            foreach (var (name, value) in Flattened(fields, ""))
            {
                row[Inert(name)].Set(
                    value.ValueKind == JsonValueKind.Number ? value.ToString() : Inert(value.ToString()));
            }
        }
    }

    /// <summary>Takes off the apostrophe that <see cref="Inert"/> added.</summary>
    public static ReadOnlySpan<char> Restored(ReadOnlySpan<char> cell) =>
        cell is ['\'', .. var rest] && LooksLikeFormula(rest) ? rest : cell;

    private static IEnumerable<(string Name, JsonElement Value)> Flattened(JsonElement fields, string prefix) =>
        fields.EnumerateObject().SelectMany(field => field.Value.ValueKind == JsonValueKind.Object
            ? Flattened(field.Value, $"{prefix}{field.Name}.")
            : [(prefix + field.Name, field.Value)]);

    private static bool LooksLikeFormula(ReadOnlySpan<char> text) =>
        text.TrimStart('\'') is [var first, ..] && FormulaStarts.Contains(first);
}
