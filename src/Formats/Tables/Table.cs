using FarmTwin.Core;

namespace FarmTwin.Formats.Tables;

/// <summary>A table that can be read from its start more than once.</summary>
/// <param name="Sheet">Its name within a workbook.</param>
internal sealed record Table(Func<Rows> Open, string? Sheet = null)
{
    private const int MostColumns = 5000;
    private const int MostRowsAboveHeader = 100;

    /// <summary>Whether its format leaves no room for anything above the header.</summary>
    public bool BeginsWithHeader { get; init; }

    /// <summary>Whether it is text that is not Unicode, and whose code page the user did not name.</summary>
    public bool IsCodePageAssumed { get; init; }

    /// <summary>The first of the top rows that scores best as a header. Null for a table without any text.</summary>
    public Header? FindHeader(Func<ImmutableArray<ColumnName>, int> score)
    {
        using var rows = Open();
        var top = new List<string[]>();
        while (top.Count <= (BeginsWithHeader ? 0 : MostRowsAboveHeader) && rows.MoveNext())
        {
            InvalidInputException.ThrowIfOutside(
                rows.Width, 0, MostColumns, $"line {rows.Line}: the number of columns");
            top.Add(rows.Cells());
        }

        // Taking names apart is slow, so rows that are mostly numbers are not scored.
        static int Names(string[] cells) =>
            cells.Count(cell => cell.TrimStart('#', ' ', '-') is [var first, ..] && !char.IsDigit(first));

        return top.Index()
            .Where(row => 2 * Names(row.Item) > row.Item.Count(cell => cell.Length > 0))
            .Select(row => new Header(row.Index, [.. row.Item.Select(ColumnName.Parse)], [.. top.Take(row.Index)]))
            .MaxBy(header => (score(header.Columns), Names(top[header.Row])));
    }

    /// <summary>The rows, positioned on the header.</summary>
    public Rows Below(Header header)
    {
        var rows = Open();
        for (var row = 0; row <= header.Row; row++)
        {
            rows.MoveNext();
        }

        return rows;
    }
}
