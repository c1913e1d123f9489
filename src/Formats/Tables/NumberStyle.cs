using System.Globalization;
using FarmTwin.Core;

namespace FarmTwin.Formats.Tables;

/// <summary>How a file writes numbers. It is settled once for the file, by the first number that can tell.</summary>
internal sealed class NumberStyle
{
    private const int LongestNumber = 64;
    private const int ExactDigits = 15;

    private readonly char _decimalMark;

    private NumberStyle(char decimalMark) => _decimalMark = decimalMark;

    public static NumberStyle Point { get; } = new('.');

    public static NumberStyle Comma { get; } = new(',');

    /// <exception cref="InvalidInputException">Only numbers like 1,234 were found, which could be either.</exception>
    public static NumberStyle Survey(Table table, Header header, IReadOnlyCollection<int> columns)
    {
        using var rows = table.Below(header);
        InvalidInputException? doubt = null;
        while (rows.MoveNext())
        {
            foreach (var column in columns)
            {
                var cell = rows[column];
                var byPoint = Point.Parse(cell);
                var byComma = Comma.Parse(cell);
                if (byPoint.HasValue != byComma.HasValue)
                {
                    return byPoint is null ? Comma : Point;
                }

                if (doubt is null && byPoint != byComma && cell.Contains(','))
                {
                    doubt = rows.Refusal($"nothing tells whether the comma in '{cell}' marks decimals or thousands. "
                        + "Save the file with decimal points.");
                }
            }
        }

        return doubt is null ? Point : throw doubt;
    }

    /// <summary>Whether the cell is a number only in the other style: a sign of two files joined together.</summary>
    public bool IsContradictedBy(ReadOnlySpan<char> cell) => (this == Point ? Comma : Point).Parse(cell) is not null;

    /// <summary>
    /// Null for anything but a finite number whose thousands marks, if any, stand three digits apart.
    /// </summary>
    public double? Parse(ReadOnlySpan<char> cell)
    {
        var plain = TryParseShort(cell) ?? (_decimalMark == '.' ? TryParsePlain(cell) : null);
        return plain is not null || cell.IsEmpty ? plain : TryParseMarked(cell);
    }

    /// <summary>
    /// The fast path for nearly every cell: a few digits around a decimal mark. The digits and the power of ten are
    /// both exact in a double, so their quotient is rounded just as the general parser would round it.
    /// </summary>
    private double? TryParseShort(ReadOnlySpan<char> cell)
    {
        var digits = cell is ['-', .. var rest] ? rest : cell;
        var whole = 0L;
        var scale = 0L;
        foreach (var character in digits)
        {
            if (char.IsAsciiDigit(character))
            {
                whole = 10 * whole + (character - '0');
                scale = 10 * scale;
            }
            else if (character == _decimalMark && scale == 0 && digits.Length > 1)
            {
                scale = 1;
            }
            else
            {
                return null;
            }
        }

        if (digits.Length is 0 or > ExactDigits)
        {
            return null;
        }

        var size = (double)whole / Math.Max(1, scale);
        var isNegative = digits.Length < cell.Length;
        return isNegative ? -size : size;
    }

    private double? TryParseMarked(ReadOnlySpan<char> cell)
    {
        if (cell.Length > LongestNumber)
        {
            return null;
        }

        if (cell.ContainsAnyInRange('０', '９'))
        {
            return Parse(string.Concat(cell.ToString().Select(Narrowed)));
        }

        Span<char> clean = stackalloc char[LongestNumber];
        var length = 0;
        var grouped = false;
        for (var i = 0; i < cell.Length; i++)
        {
            if (cell[i] != _decimalMark && cell[i] is '.' or ',' or ' ' or '\'' or '’' or '\u00A0' or '\u202F')
            {
                if (!MarksThousands(clean[..length], cell[(i + 1)..], isFirst: !grouped))
                {
                    return null;
                }

                grouped = true;
            }
            else if (cell[i] == _decimalMark)
            {
                clean[length++] = '.';
            }
            else
            {
                // The typographic minus sign becomes the ASCII one.
                clean[length++] = cell[i] == '−' ? '-' : cell[i];
            }
        }

        return TryParsePlain(clean[..length]);
    }

    /// <summary>East Asian keyboards type full-width forms of ASCII.</summary>
    private static char Narrowed(char wide) => wide is >= '！' and <= '～' ? (char)(wide - '！' + '!') : wide;

    private static bool MarksThousands(ReadOnlySpan<char> before, ReadOnlySpan<char> after, bool isFirst) =>
        before.TrimStart("+-") is [not '0', ..] digits
        && (digits.Length <= 3 || !isFirst)
        && !digits.ContainsAnyExceptInRange('0', '9')
        && after.Length - after.TrimStart("0123456789").Length == 3;

    private static double? TryParsePlain(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;
}
