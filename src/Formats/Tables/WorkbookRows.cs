using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace FarmTwin.Formats.Tables;

/// <summary>One sheet of an Excel workbook, with numbers and dates written out as invariant text.</summary>
/// <remarks>Opening a workbook scans all of it, so the top rows, which are read several times, are kept.</remarks>
internal sealed class WorkbookRows(Func<Stream> open, int sheet, List<string[]> top) : Rows
{
    private const int TopRows = 200;

    private IExcelDataReader? _reader;
    private int _line;

    public override int Line => _line;

    public override int Width => _reader?.FieldCount ?? top[_line - 1].Length;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            if (column >= Width)
            {
                return [];
            }

            return _reader is null ? top[_line - 1][column] : Text(_reader.GetValue(column));
        }
    }

    public static List<Table> Sheets(Func<Stream> open)
    {
        WorkbookLimits.Check(open);
        using var reader = Reader(open());
        var sheets = new List<Table>();
        do
        {
            var sheet = sheets.Count;
            var top = new List<string[]>();
            while (top.Count < TopRows && Guard(reader.Read))
            {
                top.Add([.. Enumerable.Range(0, reader.FieldCount).Select(column => Text(reader.GetValue(column)))]);
            }

            sheets.Add(new(() => new WorkbookRows(open, sheet, top), reader.Name));
        }
        while (Guard(reader.NextResult));
        return sheets;
    }

    public override bool MoveNext()
    {
        _line++;
        if (_line <= top.Count)
        {
            return true;
        }

        // Fewer kept rows than the limit are the whole sheet.
        if (top.Count < TopRows)
        {
            return false;
        }

        _reader ??= BelowTheTop();
        return Guard(_reader.Read);
    }

    public override void Dispose() => _reader?.Dispose();

    private static IExcelDataReader Reader(Stream stream)
    {
        // The library asks for code page 1252 whatever the workbook is.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return Guard(() => ExcelReaderFactory.CreateReader(stream));
    }

    /// <summary>A spreadsheet's serial dates are a few microseconds off, so times are rounded to the second.</summary>
    private static string Text(object? value) => value switch
    {
        DateTime { Year: < 1900 } timeOfDay => Text(timeOfDay.TimeOfDay),
        DateTime { Year: < 9999 } time => time.AddMilliseconds(500).ToString("s", CultureInfo.InvariantCulture),
        TimeSpan span => TimeSpan.FromSeconds(Math.Round(span.TotalSeconds)).ToString("c"),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "",
    };

    private IExcelDataReader BelowTheTop()
    {
        var reader = Reader(open());
        for (var skipped = 0; skipped < sheet; skipped++)
        {
            Guard(reader.NextResult);
        }

        for (var skipped = 0; skipped < TopRows; skipped++)
        {
            Guard(reader.Read);
        }

        return reader;
    }
}
