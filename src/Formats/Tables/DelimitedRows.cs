using FarmTwin.Core;
using nietras.SeparatedValues;

namespace FarmTwin.Formats.Tables;

/// <summary>Text with commas, semicolons, tabs or bars between its cells.</summary>
internal sealed class DelimitedRows : Rows
{
    private const int SampleChars = 1 << 17;

    /// <summary>
    /// A wrapped header or a comment takes a few lines. More are rows that a stray quote has swallowed.
    /// </summary>
    private const int MostLinesInARow = 5;

    /// <summary>The comma comes last, since it is also the decimal mark in files that use one of the others.</summary>
    private static readonly char[] Delimiters = ['\t', ';', '|', ','];

    private readonly TextReader _text;
    private readonly SepReader _reader;
    private int _line;

    private DelimitedRows(TextReader text, char delimiter)
    {
        _text = text;
        _reader = Guard(() => Sep.New(delimiter)
            .Reader(options => options with
            {
                HasHeader = false,
                DisableColCountCheck = true,
                Unescape = true,
                Trim = SepTrim.All,
            })
            .From(text));
    }

    public override int Line => _line;

    public override int Width => _reader.Current.ColCount;

    public override ReadOnlySpan<char> this[int column] => column < Width ? _reader.Current[column].Span.Trim() : [];

    public static Table Table(Func<Stream> open)
    {
        var reopen = TextEncoding.Opener(open);
        using var text = reopen();
        var buffer = new char[SampleChars];
        var sample = new string(buffer, 0, text.ReadBlock(buffer));
        if (sample.Contains('\0'))
        {
            throw new InvalidInputException("this is not a table. Save it as CSV, gzipped CSV or xlsx.");
        }

        var delimiter = Delimiter(sample);
        return new(() => new DelimitedRows(reopen(), delimiter));
    }

    public override bool MoveNext()
    {
        if (!Guard(_reader.MoveNext))
        {
            return false;
        }

        var row = _reader.Current;
        _line = row.LineNumberFrom;
        var lines = row.LineNumberToExcl - row.LineNumberFrom;
        return lines == 1 || (lines <= MostLinesInARow && row.Span.Count('"') % 2 == 0)
            ? true
            : throw Refusal("a quote is opened and not closed.");
    }

    public override void Dispose()
    {
        _reader.Dispose();
        _text.Dispose();
    }

    /// <summary>The delimiter that cuts the most lines into the same number of cells, or nearly the most.</summary>
    private static char Delimiter(string sample)
    {
        var unquoted = sample.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Take(200)
            .Select(line => string.Concat(line.Split('"').Where((_, piece) => piece % 2 == 0)))
            .ToList();
        var agreeing = Delimiters.ToDictionary(delimiter => delimiter, delimiter => unquoted
            .CountBy(line => line.AsSpan().Count(delimiter))
            .Where(count => count.Key > 0)
            .Select(count => count.Value)
            .DefaultIfEmpty()
            .Max());
        var most = agreeing.Values.Max();
        return most == 0 ? ',' : Delimiters.First(delimiter => agreeing[delimiter] > 0.6 * most);
    }

    /// <summary>Sep gives up on a row of more than 16 million characters in this way.</summary>
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (NotSupportedException)
        {
            throw new InvalidInputException(
                $"line {_line + 1}: the row is over 16 million characters long. Is a quote left open?");
        }
    }
}
