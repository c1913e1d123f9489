using System.Text.Json;
using FarmTwin.Core;

namespace FarmTwin.Formats.Tables;

/// <summary>An array of flat JSON objects, bare or under "records", as a table. Line n is the nth object.</summary>
internal sealed class JsonRows(string[] keys, JsonElement[] records) : Rows
{
    private int _line = -1;

    public override int Line => _line;

    public override int Width => keys.Length;

    public override ReadOnlySpan<char> this[int column] =>
        column >= Width ? []
        : _line == 0 ? keys[column]
        : records[_line - 1].TryGetProperty(keys[column], out var value) ? value.ToString().AsSpan().Trim()
        : [];

    public static Table Table(Func<Stream> open)
    {
        using var stream = open();
        var root = JsonSerializer.Deserialize<JsonElement>(stream);
        var array = root.ValueKind == JsonValueKind.Object && root.TryGetProperty("records", out var inner)
            ? inner
            : root;
        JsonElement[] records = array.ValueKind == JsonValueKind.Array ? [.. array.EnumerateArray()] : [array];
        if (records.Any(record => record.ValueKind != JsonValueKind.Object))
        {
            throw new InvalidInputException(
                "JSON records are an array of objects, each with time, turbine, windSpeedMs and powerKw.");
        }

        string[] keys = [.. records.SelectMany(record => record.EnumerateObject()).Select(key => key.Name).Distinct()];
        return new(() => new JsonRows(keys, records));
    }

    public override bool MoveNext() => ++_line <= records.Length;

    public override void Dispose()
    {
    }
}
