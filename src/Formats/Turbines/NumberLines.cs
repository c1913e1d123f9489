using FarmTwin.Core;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Turbines;

/// <summary>A line of numbers, with the comment that stands last above it.</summary>
internal sealed record NumberLine(int Line, string Comment, double[] Numbers)
{
    public InvalidInputException Refusal(string message) => new($"line {Line}: {message}");
}

/// <summary>Reads the input files of OpenFAST and ROSCO that are lines of numbers between comments.</summary>
internal static class NumberLines
{
    private const string CommentMarks = "!#%";
    private const int MostNumbers = 20_000_000;

    public static List<NumberLine> Read(Func<Stream> open)
    {
        var lines = new List<NumberLine>();
        var comment = "";
        var count = 0;
        using var rows = new SpacedRows(TextEncoding.Reader(open), alsoBetween: ";\"");
        while (rows.MoveNext())
        {
            var cells = rows.Cells().TakeWhile(cell => !CommentMarks.Contains(cell[0])).ToArray();
            var numbers = Numbers(cells).Select(cell => Number(cell, rows)).ToArray();
            if (cells.Length == 0 && rows.Width > 0)
            {
                comment = rows.Text;
            }

            count += numbers.Length;
            if (count > MostNumbers)
            {
                throw rows.Refusal($"the file may hold {MostNumbers:N0} numbers.");
            }

            if (numbers.Length > 0)
            {
                lines.Add(new(rows.Line, comment, numbers));
            }
        }

        return lines;
    }

    /// <summary>A comma parts numbers, unless blanks do that and it stands between digits as a decimal mark.</summary>
    private static IEnumerable<string> Numbers(string[] cells) =>
        cells.Length > 1 && cells.All(cell => !cell.Contains('.') && cell.Split(',') is [_] or [[_, ..], [_, ..]])
            ? cells.Select(cell => cell.Replace(',', '.'))
            : cells.SelectMany(cell => cell.Split(',', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Fortran writes the exponent of a double with a D.</summary>
    private static double Number(string cell, Rows rows) =>
        NumberStyle.Point.Parse(cell.Replace('D', 'E').Replace('d', 'e')) ?? throw rows.Refusal(
            $"'{cell[..Math.Min(cell.Length, 40)]}' is not a number. Start a comment with one of {CommentMarks}.");
}
