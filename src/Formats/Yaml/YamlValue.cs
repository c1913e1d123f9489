using System.Globalization;
using FarmTwin.Core;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Yaml;

/// <summary>A node of a YAML file. Whatever is wrong with it is refused with its file, line and key.</summary>
internal sealed record YamlValue(InputFile File, int Line)
{
    /// <summary>The key that it stands under.</summary>
    public YamlValue? Key { get; init; }

    public string? Scalar { get; init; }

    public List<YamlValue>? Sequence { get; init; }

    public OrderedDictionary<string, YamlValue>? Mapping { get; init; }

    /// <summary>A NetCDF file that is included here. It is read only if its data is needed.</summary>
    public InputFile? NetCdf { get; init; }

    private string Subject => Key is null ? "this" : $"'{Key.Scalar}'";

    /// <summary>Null if the key is absent or empty, or this is no mapping.</summary>
    public YamlValue? this[string key] =>
        Mapping?.GetValueOrDefault(key) is { } value
            && (value.Scalar ?? value.Sequence ?? value.Mapping ?? (object?)value.NetCdf) is not null
            ? value
            : null;

    public InvalidInputException Refusal(string message) => new($"{File.Name}: line {Line}: {message}");

    public YamlValue Required(string key) => this[key] ?? throw Refusal($"{Subject} needs the key '{key}'.");

    /// <summary>Refuses anything but a mapping with none but these keys.</summary>
    public YamlValue Allowing(params string[] keys)
    {
        var given = Mapping ?? throw Refusal($"{Subject} takes keys: {Names.List(keys, keys.Length)}.");
        if (given.Values.FirstOrDefault(value => !keys.Contains(value.Key!.Scalar))?.Key is { Scalar: { } wrong } key)
        {
            throw key.Refusal(
                $"there is no key '{wrong}' here. Did you mean '{keys.MinBy(valid => Names.Distance(wrong, valid))}'? "
                + $"The keys are: {Names.List(keys, keys.Length)}.");
        }

        return this;
    }

    /// <summary>A single value counts as a list of one.</summary>
    public List<YamlValue> Items() => Sequence?.ConvertAll(item => item with { Key = Key }) ?? [this];

    public string Text() => Scalar ?? throw Refusal($"{Subject} takes a single value.");

    public double Number(double minimum = -1e12, double maximum = 1e12)
    {
        if (double.TryParse(Scalar?.Replace("_", ""), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && value >= minimum && value <= maximum)
        {
            return value;
        }

        var given = Scalar is null ? "" : $", not '{Scalar}'";
        throw Refusal($"{Subject} takes a number from {minimum} to {maximum}{given}.");
    }

    /// <summary>Whether it is one of YAML's words for true.</summary>
    public bool IsTrue() => Scalar?.ToUpperInvariant() is "TRUE" or "YES" or "ON";

    public int Whole(int minimum, int maximum) => Number(minimum, maximum) is var value && double.IsInteger(value)
        ? (int)value
        : throw Refusal($"{Subject} takes a whole number, not '{Scalar}'.");

    public List<double> Numbers(double minimum = -1e12, double maximum = 1e12) =>
        Items().ConvertAll(item => item.Number(minimum, maximum));

    public T Choice<T>()
        where T : struct, Enum
    {
        var text = Text();
        return Blame(() => Names.Parse<T>(text, Subject));
    }

    public DateTime Time()
    {
        var text = Text();
        return Blame(() => WrittenTime.ParseIso(text, Subject));
    }

    /// <summary>The file that a path in this one names.</summary>
    public InputFile Named(string path, FileSet files) => files.Beside(File, path) ?? throw Refusal(
        $"there is no file '{path}'. A path is relative to this file; an upload must hold all that it names.");

    /// <summary>Runs a check, and puts this file and line before its refusal unless that has them already.</summary>
    public T Blame<T>(Func<T> check)
    {
        try
        {
            return check();
        }
        catch (InvalidInputException refusal)
            when (!refusal.Message.StartsWith($"{File.Name}: line", StringComparison.Ordinal))
        {
            throw Refusal(refusal.Message);
        }
    }
}
