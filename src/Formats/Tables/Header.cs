using FarmTwin.Core.Farms;

namespace FarmTwin.Formats.Tables;

/// <summary>A table's column names, and the title or comment rows above them.</summary>
/// <param name="Row">How many rows precede it.</param>
internal sealed record Header(int Row, ImmutableArray<ColumnName> Columns, ImmutableArray<string[]> Preamble)
{
    public string Listing() => Names.List(
        Columns.Where(column => column.Text.Length > 0).Select(column => $"'{column.Text}'"), most: 150);
}
