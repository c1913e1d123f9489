using System.Text.Json;
using FarmTwin.Core;

namespace FarmTwin.Formats.Tables;

/// <summary>An array of flat JSON objects, bare or under "records", as a table. Line n is the nth object.</summary>
internal sealed class JsonRows(string[] keys, JsonElement[] records) : Rows
{
    private const int MostMegabytes = 100;

    private int _line = -1;

    public override int Line => _line;

    public override int Width => keys.Length;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            if (column >= Width)
            {
                return [];
            }

            return _line == 0 ? keys[column] : Cell(keys[column]).AsSpan().Trim();
        }
    }

    public static Table Table(Func<Stream> open)
    {
        var root = JsonElement.Parse(TextEncoding.ReadAll(open, MostMegabytes));
        var array = root.ValueKind == JsonValueKind.Object && root.TryGetProperty("records", out var inner)
            ? inner
            : root;
        JsonElement[] records = array.ValueKind == JsonValueKind.Array ? [.. array.EnumerateArray()] : [array];
        if (records.Any(record => record.ValueKind != JsonValueKind.Object))
        {
            throw new InvalidInputException(
                "JSON records are an array of objects, each with time, turbine, windSpeedMs and powerKw.");
        }

        var keys = Guard(() =>
            records.SelectMany(record => record.EnumerateObject()).Select(key => key.Name).Distinct().ToArray());
        return new(() => new JsonRows(keys, records)) { BeginsWithHeader = true };
    }

    public override bool MoveNext() => ++_line <= records.Length;

    public override void Dispose()
    {
    }

    /// <summary>An escape such as \uD800 is found to be no text only when it is read.</summary>
    private string? Cell(string key) =>
        records[_line - 1].TryGetProperty(key, out var value) ? Guard(value.ToString) : null;
}
