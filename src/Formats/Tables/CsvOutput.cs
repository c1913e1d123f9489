using System.Text.Json;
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

    /// <summary>An array of JSON objects, with a column for each field. Nested ones are joined by dots.</summary>
    public static void Write(TextWriter text, JsonElement rows)
    {
        using var writer = Open(text);
        foreach (var fields in rows.EnumerateArray())
        {
            using var row = writer.NewRow();
            foreach (var (name, value) in Flattened(fields, ""))
            {
                row[name].Set(value.ValueKind == JsonValueKind.String ? Inert(value.GetString()!) : value.ToString());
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
