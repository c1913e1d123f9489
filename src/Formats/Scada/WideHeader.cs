using System.Text.RegularExpressions;
using FarmTwin.Core;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>A header as one turbine sees it: its own columns without its name, and the others' blank.</summary>
/// <param name="Turbine">Null where the table is not wide.</param>
internal sealed record TurbineHeader(string? Turbine, Header Header);

/// <summary>
/// Finds the turbines of a table that has a column for each turbine and channel. A turbine's name is a run of words
/// that leaves one column named for power, and another for wind speed, when it is taken out of theirs.
/// </summary>
internal sealed partial class WideHeader(ScadaOptions options)
{
    private const int MostPiecesInAName = 6;
    private const int MostPiecesInAColumn = 20;

    private static readonly ColumnName Blank = ColumnName.Parse("");

    /// <summary>What a mast may measure for all turbines.</summary>
    private static readonly Channel[] Shareable = [Channel.AmbientTemperature, Channel.WindDirection];

    private readonly Dictionary<string, ColumnName> _parsed = [];

    /// <summary>The header as it is, if the table is not wide. Its names may also stand in two rows.</summary>
    public List<TurbineHeader> Split(Table table, Header header) =>
        (ColumnMap.NamesTurbines(header, options) && !IsRepetitive(header)
            ? null
            : Stackings(table, header).Prepend(header).Select(Split).FirstOrDefault(split => split is not null))
        ?? [new(null, header)];

    /// <summary>
    /// As the lower of two rows is, whose first cell may be pandas' label 'turbine' for the upper one.
    /// </summary>
    private static bool IsRepetitive(Header header) =>
        header.Columns.Where(name => !name.Words.IsEmpty).CountBy(name => name.Text).Count(same => same.Value > 1) > 1;

    /// <summary>Merged cells leave a name over only the first of its columns.</summary>
    private static IEnumerable<string> Filled(string[] cells) =>
        cells.Select((_, column) => cells.Take(column + 1).LastOrDefault(cell => cell.Length > 0) ?? "");

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{L}+?(?=\p{Lu}\p{Ll})|\p{L}+|\d+")]
    private static partial Regex Piece();

    private IEnumerable<Header> Stackings(Table table, Header header)
    {
        string[] own = [.. header.Columns.Select(name => name.Text)];
        ImmutableArray<ColumnName> Joined(string[] upper, string[] lower) =>
        [
            .. Filled([.. upper, .. Enumerable.Repeat("", Math.Max(0, lower.Length - upper.Length))])
                .Select((top, column) => Parse($"{top} {lower.ElementAtOrDefault(column)}")),
        ];

        if (header.Preamble is [.., var above])
        {
            // Over its index, which is the time, pandas writes what the two rows are.
            var names = Joined(above, own);
            yield return header with { Columns = names.Any(ColumnMap.IsTime) ? names : names.SetItem(0, Blank) };
        }

        using var rows = table.Below(header);
        if (!table.BeginsWithHeader && rows.MoveNext() && rows.Cells() is var below && !below.Any(IsTime))
        {
            yield return header with { Row = header.Row + 1, Columns = Joined(own, below) };
        }

        static bool IsTime(string cell) => WrittenTime.Parse(cell, DateOrder.Dmy, NumberStyle.Point) is not null
            || WrittenTime.Parse(cell, DateOrder.Mdy, NumberStyle.Point) is not null;
    }

    private List<TurbineHeader>? Split(Header header)
    {
        // Of the names that claim one column of power, the one that explains the most is its turbine's.
        var turbines = header.Columns.SelectMany((name, column) => Cuts(name.Text, column))
            .GroupBy(cut => cut.Name)
            .Where(cuts => cuts.Count() > 1 && MayNameATurbine(Parse(cuts.Key)))
            .Select(cuts => Claim(
                cuts.Key, cuts.DistinctBy(cut => cut.Column).ToDictionary(cut => cut.Column, cut => Parse(cut.Left))))
            .OfType<Candidate>()
            .GroupBy(candidate => candidate.PowerColumn)
            .Select(rivals => rivals.MinBy(one => (one.Misfit, -one.Name.Length))!)
            .ToList();
        var owned = turbines.SelectMany(turbine => turbine.Columns.Keys).ToHashSet();
        var shared = header.Columns.Select((name, column) => owned.Contains(column) ? Blank : name).ToList();

        // "Power 1" and "Wind speed 1" beside a plain "Power" are one turbine's phases and sensors.
        var areSensors = turbines.TrueForAll(turbine => turbine.Name.Length == 1)
            && shared.Exists(name => ColumnMap.Misfit(name, Channel.Power, options) is not null);
        if (turbines.Count < 2 || areSensors)
        {
            return null;
        }

        RefuseHalfTurbines(turbines[0], header, shared);
        return turbines.ConvertAll(
            turbine => new TurbineHeader(turbine.Name, header with { Columns = [.. View(turbine, shared)] }));
    }

    /// <summary>
    /// A column that is named as a turbine's power is, but for a number, would be lost without a word.
    /// </summary>
    private static void RefuseHalfTurbines(Candidate turbine, Header header, List<ColumnName> shared)
    {
        static string Pattern(ColumnName name) => string.Concat(name.Text.Where(character => !char.IsDigit(character)));
        if (shared.Find(name => Pattern(name) == Pattern(header.Columns[turbine.PowerColumn])) is { } alone)
        {
            throw new InvalidInputException($"'{alone.Text}' is a turbine's power, and no column has its wind speed.");
        }
    }

    /// <summary>Each run of pieces in a column's name, with what is left of that.</summary>
    private static IEnumerable<(string Name, int Column, string Left)> Cuts(string text, int column)
    {
        var pieces = Piece().Matches(text).Take(MostPiecesInAColumn).ToList();
        return from first in pieces.Index()
               from last in pieces.Skip(first.Index).Take(MostPiecesInAName)
               let run = first.Item.Index..(last.Index + last.Length)
               let rest = $"{text[..run.Start]} {text[run.End..]}".Replace("( )", "").Replace("[ ]", "")
               select (text[run], column, rest.Trim(' ', '_', '-', '.', ':', '/', '|', ','));
    }

    /// <summary>"Maximum", "Measured" and "Forecast" also stand in the names of both a power and a wind.</summary>
    private static bool MayNameATurbine(ColumnName name) => name.Statistic == Statistic.Mean
        && !name.Words.IsEmpty
        && !ChannelSpec.Of(Channel.WindSpeed).Forbids(name)
        && name.Words.All(word => word is "turbine" || !ChannelSpec.IsHarmless(word))
        && !Piece().Matches(name.Text).Any(piece => Vocabulary.Translate([piece.Value.ToLowerInvariant()]) is ["mean"]);

    private Candidate? Claim(string name, Dictionary<int, ColumnName> columns)
    {
        (int Column, int Misfit)? Only(Channel channel) => columns
            .Select(column => (column.Key, Misfit: ColumnMap.Misfit(column.Value, channel, options)))
            .Where(column => column.Misfit is not null)
            .GroupBy(column => column.Misfit!.Value, column => column.Key)
            .MinBy(equals => equals.Key) is { } best && best.Count() == 1 ? (best.First(), best.Key) : null;
        return Only(Channel.Power) is { } power && Only(Channel.WindSpeed) is { } wind
            ? new(name, columns, power.Column, power.Misfit + wind.Misfit)
            : null;
    }

    private IEnumerable<ColumnName> View(Candidate turbine, List<ColumnName> shared)
    {
        bool Fits(ColumnName name, Channel channel) => ColumnMap.Misfit(name, channel, options) is not null;
        var barred = ChannelSet.AllChannels.RemoveAll(
            channel => Shareable.Contains(channel) && !turbine.Columns.Values.Any(own => Fits(own, channel)));
        return shared.Select((name, column) => turbine.Columns.GetValueOrDefault(column)
            ?? (name.Words.IsEmpty || !barred.Any(channel => Fits(name, channel)) ? name : Blank));
    }

    private ColumnName Parse(string text) =>
        _parsed.TryGetValue(text, out var name) ? name : _parsed[text] = ColumnName.Parse(text);

    private sealed record Candidate(string Name, Dictionary<int, ColumnName> Columns, int PowerColumn, int Misfit);
}
