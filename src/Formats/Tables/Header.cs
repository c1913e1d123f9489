using System.Text.RegularExpressions;
using FarmTwin.Core;

namespace FarmTwin.Formats.Tables;

/// <summary>A table's column names, and the title or comment rows above them.</summary>
/// <param name="Row">How many rows precede it.</param>
internal sealed partial record Header(int Row, ImmutableArray<ColumnName> Columns, ImmutableArray<string[]> Preamble)
{
    public string Listing() => Names.List(
        Columns.Where(column => column.Text.Length > 0).Select(column => $"'{column.Text}'"), most: 150);

    /// <summary>The turbine or the time zone that the rows above state, as in "# Turbine: Kelmarsh 1".</summary>
    public string? Stated(string key) => Preamble
        .Select(cells => Fact().Match(string.Join('\t', cells.Take(2))))
        .FirstOrDefault(match => match.Groups["key"].Value.StartsWith(key, StringComparison.OrdinalIgnoreCase))
        ?.Groups["value"].Value.Split('\t')[0].Trim();

    [GeneratedRegex(
        @"^[#\s]*(?<key>turbine(?:[ _](?:name|id))?|time[ _]?zone)\s{0,20}[:=\t]\s{0,20}(?<value>\S.*)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Fact();
}
