using System.Globalization;
using System.Text.RegularExpressions;
using FarmTwin.Core;
using FarmTwin.Core.Life;
using FarmTwin.Formats.Series;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Turbines;

/// <summary>What a column of a load table holds, if that is not a load.</summary>
internal enum LoadInput
{
    Shear,
    Cap,
    Wind,
    Intensity,
    WindDeviation,
    Seed,
    Power,
}

/// <summary>The header of one column of a load table, with the unit that may stand below it.</summary>
internal sealed partial class LoadColumn
{
    /// <summary>
    /// Words that make a column another figure than the equivalent load at a blade's root or a tower's base.
    /// </summary>
    private static readonly string[] NotALoad =
        ["top", "tip", "mid", "yaw", "hub", "shaft", "torsion", "min", "max", "mean", "std", "peak", "force"];

    private readonly HashSet<string> _words;

    public LoadColumn(int index, string name, string unit)
    {
        Index = index;
        Name = name;
        var slope = StatedSlope().Match(name);
        var text = $"{name.Remove(slope.Index, slope.Length)} {unit}";
        Slope = slope.Success ? double.Parse(slope.Groups[1].Value, CultureInfo.InvariantCulture) : null;
        KnmPerUnit = Moment().Match(text) is { Success: true } moment ? LoadFile.KnmPer(moment.Value)!.Value : 1;
        _words = [.. Word().Matches(Moment().Replace(text, " ")).Select(word => word.Value.ToLowerInvariant())];
        Load = Has(NotALoad) ? null : LoadOf(string.Concat(name.Where(char.IsLetter)).ToLowerInvariant());
        Input = Load is null ? InputOf() : null;
    }

    public int Index { get; }

    public string Name { get; }

    public LoadKind? Load { get; }

    public LoadInput? Input { get; }

    /// <summary>Null unless the name states one, as "blade_flap_m10" does.</summary>
    public double? Slope { get; }

    public double KnmPerUnit { get; }

    public bool IsPercent => Has("%", "pct", "percent");

    /// <summary>Null without a unit of power.</summary>
    public double? KwPerUnit => (Has("kw"), Has("mw"), Has("w")) switch
    {
        (true, _, _) => 1,
        (_, true, _) => 1e3,
        (_, _, true) => 1e-3,
        _ => null,
    };

    /// <summary>How much a row looks like the header of a load table.</summary>
    public static int Score(ImmutableArray<ColumnName> names) =>
        names.Select(name => new LoadColumn(0, name.Text, ""))
            .Count(one => one.Load is not null || one.Input is not null);

    public static LoadColumn Only(IEnumerable<LoadColumn> candidates, string role) => candidates.ToList() switch
    {
        [var only] => only,
        var several => throw new InvalidInputException(
            $"{Names.List(several.Select(column => $"'{column.Name}'"))} all give the {role}. Keep one of them."),
    };

    [GeneratedRegex(@"(?<![A-Za-z])m[ _=]{0,3}(\d{1,2}(?:\.\d+)?)(?!\d)")]
    private static partial Regex StatedSlope();

    [GeneratedRegex(@"(?<![A-Z])[kM]?N[ ·*.-]?m(?![a-z])|(?<![A-Za-z])(?i:[km]?nm)(?![A-Za-z])")]
    private static partial Regex Moment();

    [GeneratedRegex(@"[kM]W(?![a-z])|\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|%")]
    private static partial Regex Word();

    private bool Has(params string[] words) => words.Any(_words.Contains);

    /// <param name="letters">The name without its gaps, for OpenFAST's channels.</param>
    private LoadKind? LoadOf(string letters)
    {
        (LoadKind Kind, string[] Words, string Channel)[] loads =
        [
            (LoadKind.Blade, ["flap", "flapwise"], "rootmyb"),
            (LoadKind.Edgewise, ["edge", "edgewise"], "rootmxb"),
            (LoadKind.Tower, ["fa", "fore", "foreaft"], "twrbsmyt"),
            (LoadKind.SideSide, ["ss", "side", "sideside"], "twrbsmxt"),
        ];
        return loads.Where(load => Has(load.Words) || letters.Contains(load.Channel, StringComparison.Ordinal))
            .Select(load => (LoadKind?)load.Kind)
            .FirstOrDefault();
    }

    private LoadInput? InputOf()
    {
        var isWind = Has("wind", "windspeed", "ws", "wsp", "u", "v", "uhub", "vhub");

        // The first that applies decides, since "wind shear" and "power cap" have two such words.
        (bool Applies, LoadInput? Input)[] roles =
        [
            (Has("shear", "alpha", "α"), LoadInput.Shear),
            (Has("cap", "derating", "derate", "setpoint", "limit", "curtailment"), LoadInput.Cap),
            (Has("sigma") || (Has("std") && isWind), LoadInput.WindDeviation),
            (Has("ti", "turbulence", "turb") && !Has("seed", "ref", "reference", "class"), LoadInput.Intensity),
            (Has("seed"), LoadInput.Seed),
            (Has("direction", "dir", "min", "max", "std"), null),
            (isWind, LoadInput.Wind),
            (Has("power"), LoadInput.Power),
        ];
        return roles.FirstOrDefault(role => role.Applies).Input;
    }
}
