using FarmTwin.Core.Fatigue;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Series;

/// <summary>
/// Reads channels of a fast recording from a table, from WAV, or from OpenFAST's text or binary output.
/// </summary>
internal static class RecordingReader
{
    private const int MostTitleLines = 100;

    /// <param name="wanted">Channels that the file lacks are left out.</param>
    public static Recording Read(InputFile file, params IReadOnlyCollection<string> wanted) => file.ReadBytes(open =>
    {
        using (var stream = open())
        {
            var start = new byte[12];
            start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
            if (WavFile.Begins(start))
            {
                using var wav = open();
                return WavFile.Read(wav, wanted);
            }

            if (OpenFastBinary.Begins(start.AsSpan(0, Math.Min(2, start.Length))))
            {
                return OpenFastBinary.Read(open(), wanted);
            }
        }

        IReadOnlyList<Table> tables = IsSpaced(open) ? [new(() => new SpacedRows(TextEncoding.Reader(open)))]
            : file.Tables();
        var sheets = tables.Select(table => RecordingTable.Read(table, wanted));
        return sheets.FirstOrDefault(sheet => sheet.Signals.Count > 0) ?? sheets.First();
    });

    /// <summary>
    /// Whether it is OpenFAST's text output: title lines, then a row of names over a row of units, parted by blanks.
    /// </summary>
    private static bool IsSpaced(Func<Stream> open)
    {
        if (!TextEncoding.IsText(open))
        {
            return false;
        }

        using var rows = new SpacedRows(TextEncoding.Reader(open));
        var namesAbove = 0;
        while (rows.Line < MostTitleLines && rows.MoveNext())
        {
            if (rows.Width == namesAbove && rows[0] is "(s)" or "(sec)")
            {
                return true;
            }

            namesAbove = rows[0].Equals("Time", StringComparison.OrdinalIgnoreCase) ? rows.Width : -1;
        }

        return false;
    }
}
