using System.Text.RegularExpressions;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>A column that is neither a time, a turbine nor a channel.</summary>
/// <param name="IsWanted">False for one that is left out unless the user asks for it.</param>
internal sealed record OtherColumn(int Index, NamedSignal Signal, bool IsWanted);

/// <summary>Makes signals of the columns that a <see cref="ColumnMap"/> leaves over.</summary>
internal static partial class SignalHeader
{
    private const int LongestName = 200;

    /// <summary>Units that no channel has, and that exports run into a name as they do the channels' own.</summary>
    private static readonly string[] FurtherUnits =
        ["kvar", "Mvar", "kVA", "MVA", "Hz", "bar", "Nm", "kNm", "kV", "mm"];

    /// <summary>The names that exports and queries have other uses for.</summary>
    private static readonly string[] Reserved =
    [
        ScadaOptions.TimeField,
        ScadaOptions.TurbineField,
        ScadaOptions.ClassColumn,
        .. ScadaOptions.JudgementColumns,
        SignalList.All,
        .. ChannelTable.Rows.Select(row => row.Name),
        .. ChannelTable.Rows.Select(ScadaWriter.HeaderOf),
    ];

    /// <param name="unitRow">The cells of a row of units below the header; none if there is no such row.</param>
    public static List<OtherColumn> Others(Header header, ColumnMap map, string[] unitRow, ScadaOptions options)
    {
        int?[] mapped = [map.Time, map.TimeOfDay, map.Turbine, .. map.Channels.Values];
        HashSet<string> taken = [.. Reserved];
        var others = new List<OtherColumn>();
        foreach (var (index, column) in header.Columns.Index())
        {
            var isOurOwn = ScadaOptions.JudgementColumns.Contains(column.Text)
                && header.Columns.Any(other => other.Text == ScadaOptions.JudgementColumns[^1]);
            if (mapped.Contains(index) || ColumnMap.IsDataFrameIndex(column) || isOurOwn)
            {
                continue;
            }

            var unit = UnitOf(column) ?? UnitIn(unitRow.ElementAtOrDefault(index) ?? "");
            var signal = new NamedSignal(Unique(NameOf(column), taken), unit, AveragingOf(column, unit));
            others.Add(new(index, signal, options.Keeps(column)));
        }

        return others;
    }

    private static string NameOf(ColumnName column)
    {
        var text = CsvOutput.Restored(column.Text).ToString();
        return string.Concat(text.Take(LongestName).Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    /// <summary>A header that comes again, or that is reserved, gets a number.</summary>
    private static string Unique(string name, HashSet<string> taken)
    {
        var unique = name;
        for (var number = 2; !taken.Add(unique); number++)
        {
            unique = $"{name} #{number}";
        }

        return unique;
    }

    private static string? UnitOf(ColumnName column)
    {
        var bracketed = Bracketed().Matches(column.Text).Select(match => UnitIn(match.Groups["inner"].Value));
        if (bracketed.LastOrDefault(unit => unit is not null) is { } stated)
        {
            return stated;
        }

        // A lone letter is as often a phase or a blade as it is a unit.
        var isTemperature = column.Text.Contains("temp", StringComparison.OrdinalIgnoreCase);
        return column.Text.Split('_', ' ').Skip(1)
            .Where(piece => piece.Length > 1 || piece is "%" or "°" || (isTemperature && piece is "C" or "K" or "F"))
            .Select(Known)
            .LastOrDefault(unit => unit is not null);
    }

    /// <summary>Text in a unit's place is one, unless it is a phrase, a number or a statistic.</summary>
    private static string? UnitIn(string cell)
    {
        var text = cell.Trim(' ', '(', ')', '[', ']');
        if (Known(text) is { } known)
        {
            return known;
        }

        return MayBeUnit().IsMatch(text) && !IsStatistic(text) ? text : null;
    }

    private static string? Known(string text) => Unit.Find(text) switch
    {
        null => FurtherUnits.FirstOrDefault(unit => unit.Equals(text, StringComparison.OrdinalIgnoreCase)),

        // The table reads these as metres a second and as megawatts, which is right only for a channel.
        _ when text is "ms" or "mW" => text,
        { Quantity: Quantity.Other or Quantity.Pressure } => text,
        var unit => unit.Name,
    };

    private static bool IsStatistic(string word) =>
        Vocabulary.Translate([word.ToLowerInvariant()]) is ["mean" or "std" or "extreme"];

    private static Averaging AveragingOf(ColumnName column, string? unit) => column.Statistic switch
    {
        Statistic.Deviation => Averaging.Deviation,
        Statistic.Extreme => Minimum().IsMatch(column.Text) ? Averaging.Least : Averaging.Most,
        _ when unit == "deg"
            || (unit is null && column.Words.Any(word => word is "direction" or "angle")) => Averaging.Angle,
        _ => Averaging.Mean,
    };

    [GeneratedRegex(@"\((?<inner>[^()]*)\)|\[(?<inner>[^\[\]]*)\]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^[\p{L}%°]\S{0,7}$")]
    private static partial Regex MayBeUnit();

    [GeneratedRegex(@"(?<!10[ _-]?)m[ií]n|lowest", RegexOptions.IgnoreCase)]
    private static partial Regex Minimum();
}
