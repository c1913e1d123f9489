using System.Text;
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
    private int _width;

    private DelimitedRows(TextReader text, char delimiter)
    {
        _text = text;
        var options = Sep.New(delimiter).Reader(usual =>
            usual with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.All });
        try
        {
            _reader = options.From(text);
        }
        catch (NotSupportedException)
        {
            throw TooLong();
        }
    }

    public override int Line => _line;

    public override int Width => _width;

    public override ReadOnlySpan<char> this[int column] => column < Width ? _reader.Current[column].Span.Trim() : [];

    public static Table Table(Func<Stream> open, Encoding? legacy)
    {
        var reopen = TextEncoding.Opener(open, legacy);
        using var text = reopen();
        var buffer = new char[SampleChars];
        var sample = new string(buffer, 0, text.ReadBlock(buffer));
        if (sample.Contains('\0'))
        {
            throw new InvalidInputException("this is not a table. Save it as CSV, xlsx or Parquet.");
        }

        var delimiter = Delimiter(sample);
        return new(() => new DelimitedRows(reopen(), delimiter))
        {
            IsCodePageAssumed = legacy is null && text.CurrentEncoding.IsSingleByte,
        };
    }

    public override bool MoveNext()
    {
        if (!Advance())
        {
            return false;
        }

        var row = _reader.Current;
        _line = row.LineNumberFrom;
        _width = row.ColCount;
        var lines = row.LineNumberToExcl - row.LineNumberFrom;
        if (lines != 1 && (lines > MostLinesInARow || row.Span.Count('"') % 2 != 0))
        {
            throw Refusal("a quote is opened and not closed.");
        }

        return true;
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

    /// <summary>Sep gives up on such a row with a <see cref="NotSupportedException"/>.</summary>
    private InvalidInputException TooLong() =>
        new($"line {_line + 1}: the row is over 16 million characters long. Is a quote left open?");

    private bool Advance()
    {
        try
        {
            return _reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            throw TooLong();
        }
    }
}
