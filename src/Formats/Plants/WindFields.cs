using FarmTwin.Formats.NetCdf;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Plants;

/// <summary>The named fields of a windIO wind resource, whether YAML or NetCDF holds them.</summary>
internal sealed class WindFields(YamlValue resource)
{
    public const string Time = "time";
    public const string Speed = "wind_speed";
    public const string Direction = "wind_direction";
    public const string Height = "height";

    private readonly Dictionary<string, Field>? _netCdf = resource.NetCdf is { } file ? NetCdfFile.Read(file) : null;

    public IEnumerable<string> Keys => _netCdf?.Keys ?? resource.Mapping?.Keys.AsEnumerable() ?? [];

    /// <summary>Whether it lists moments, and not probabilities.</summary>
    public bool IsSeries => !Keys.Contains("probability") && !Keys.Contains("weibull_a");

    /// <summary>Null if it is absent.</summary>
    public Field? this[string key]
    {
        get
        {
            var field = _netCdf is null ? FromYaml(key) : _netCdf.GetValueOrDefault(key);
            return field?.Values is [] ? throw resource.Refusal($"'{key}' has no values.") : field;
        }
    }

    private Field? FromYaml(string key)
    {
        if (resource[key] is not { } given)
        {
            return null;
        }

        var data = given.Mapping is null ? given : given.Required("data");
        var lengths = new List<int>();
        for (var level = data; level?.Sequence is { } items; level = items.FirstOrDefault())
        {
            lengths.Add(items.Count);
        }

        NetCdfFile.ThrowIfTooMany(lengths.Aggregate(1.0, (count, length) => count * length));

        // A plain list runs along time in a series, and is otherwise a dimension's own coordinate.
        string[] unnamed = IsSeries && key != Height ? [Time, Height] : [key];
        var names = given["dims"]?.Items().ConvertAll(name => name.Text()) ?? [];
        if (names.Count == 0 || names.TrueForAll(name => name.All(char.IsAsciiDigit)))
        {
            names = [.. unnamed.Take(lengths.Count)];
        }

        return names.Count == lengths.Count
            ? new([.. names.Zip(lengths, (name, length) => new Dimension(name, length))], [.. Flat(data, lengths, key)])
            : throw given.Refusal($"'{key}' has data over {lengths.Count} dimensions, and 'dims' names {names.Count}.");
    }

    private static IEnumerable<double> Flat(YamlValue data, List<int> lengths, string key)
    {
        if (lengths.Count == 0)
        {
            var isMissing = data.Sequence is null && data.Scalar?.ToUpperInvariant() is null or ".NAN" or "NAN";
            return [isMissing ? double.NaN : data.Number()];
        }

        var inner = lengths[1..];
        return data.Sequence?.Count == lengths[0]
            ? data.Items().SelectMany(item => Flat(item, inner, key))
            : throw data.Refusal($"the rows of '{key}' differ in length.");
    }
}
