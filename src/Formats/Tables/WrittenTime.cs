using System.Globalization;
using System.Text.RegularExpressions;
using FarmTwin.Core;
using FarmTwin.Core.Scada;

namespace FarmTwin.Formats.Tables;

/// <summary>Which of day and month comes first in a date like 03/04/2023.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,

    /// <summary>Needed only where the year has two digits.</summary>
    Ymd,
}

/// <summary>A time as a cell gives it: a clock reading, and its offset from UTC if the cell states one.</summary>
internal readonly partial record struct WrittenTime(DateTime Clock, TimeSpan? Offset)
{
    private static readonly string[] Months = "jan feb mar apr may jun jul aug sep oct nov dec".Split(' ');

    /// <summary>Null if the text is not a real date of the twin's years under this order.</summary>
    public static WrittenTime? Parse(string text, DateOrder order, NumberStyle numbers)
    {
        var match = Pattern().Match(text);
        if (!match.Success)
        {
            return FromNumber(text, numbers);
        }

        var (a, b, c) = (match.Groups["a"].Value, match.Groups["b"].Value, match.Groups["c"].Value);
        var (year, month, day) = (a.Length == 4 || order == DateOrder.Ymd) && char.IsDigit(a[0]) ? (a, b, c)
            : char.IsLetter(a[0]) || (order == DateOrder.Mdy && char.IsDigit(b[0])) ? (c, a, b)
            : (c, b, a);
        return Date(year, month, day) is { } date && TimeOfDay(match) is { } time
            ? new(date + time, OffsetOf(match))
            : null;
    }

    /// <summary>A flag's date, year first so that it cannot be misread. Without an offset it is UTC.</summary>
    public static DateTime ParseIso(string text, string flag) =>
        text is [_, _, _, _, '-', ..] && Parse(text, DateOrder.Dmy, NumberStyle.Point) is { } time
            ? time.AsUtc()
            : throw new InvalidInputException($"{flag} takes a date of the years {DataTime.FirstYear}–"
                + $"{DataTime.LastYear}, such as 2016-04-15 or 2016-04-15T12:00Z, not '{text}'.");

    /// <summary>The order that a column's dates show; null if it makes no difference to them.</summary>
    /// <exception cref="InvalidInputException">It does, and no date shows it.</exception>
    public static DateOrder? SurveyOrder(Table table, Header header, int column)
    {
        using var rows = table.Below(header);
        InvalidInputException? doubt = null;
        if (HasShortYearFirst(table, header, column))
        {
            return DateOrder.Ymd;
        }

        while (rows.MoveNext())
        {
            var match = Pattern().Match(rows[column].ToString());
            if (!match.Success)
            {
                continue;
            }

            if (!int.TryParse(match.Groups["a"].ValueSpan, out var a) || match.Groups["a"].Length == 4
                || !int.TryParse(match.Groups["b"].ValueSpan, out var b))
            {
                return doubt is null ? null : throw doubt;
            }

            // Nobody writes the month first with full stops.
            if (a > 12 || b > 12 || match.Groups["mark"].Value == ".")
            {
                return b > 12 ? DateOrder.Mdy : DateOrder.Dmy;
            }

            doubt ??= a == b ? null : rows.Refusal(
                $"nothing tells day from month in '{rows[column]}'. Give --date-order dmy or --date-order mdy.");
        }

        return doubt is null ? null : throw doubt;
    }

    /// <summary>Without an offset, the clock is taken to show UTC.</summary>
    public DateTime AsUtc() => DateTime.SpecifyKind(Clock - (Offset ?? TimeSpan.Zero), DateTimeKind.Utc);

    /// <summary>In dates like 23/01/13, the field that changes first as the rows go on is the day.</summary>
    private static bool HasShortYearFirst(Table table, Header header, int column)
    {
        using var rows = table.Below(header);
        (string A, string C)? first = null;
        while (rows.MoveNext())
        {
            if (Pattern().Match(rows[column].ToString()) is { Success: true, Groups: var fields })
            {
                var date = (A: fields["a"].Value, C: fields["c"].Value);
                if (date.A.Length != 2 || date.C.Length != 2 || (first ??= date) != date)
                {
                    return date.A == first?.A;
                }
            }
        }

        return false;
    }

    private static DateTime? Date(string yearText, string monthText, string dayText)
    {
        var month = char.IsDigit(monthText[0])
            ? Number(monthText)
            : Array.IndexOf(Months, monthText[..3].ToLowerInvariant()) + 1;
        if (!char.IsDigit(yearText[0]))
        {
            return null;
        }

        var year = Number(yearText) + (yearText.Length > 2 ? 0 : Number(yearText) < 80 ? 2000 : 1900);
        var day = char.IsDigit(dayText[0]) ? Number(dayText) : 0;
        return year is >= DataTime.FirstYear and <= DataTime.LastYear
            && month is >= 1 and <= 12
            && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateTime(year, month, day)
            : null;
    }

    /// <summary>24:00 is the next midnight, as exports stamped at the interval's end write it.</summary>
    private static TimeSpan? TimeOfDay(Match match)
    {
        var (hour, minute) = (Number(match.Groups["hour"].Value), Number(match.Groups["minute"].Value));
        var second = match.Groups["second"] is { Success: true } written
            ? double.Parse(written.Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
        if (match.Groups["half"] is { Success: true } half)
        {
            hour = hour > 12 ? 99 : hour % 12 + (half.ValueSpan[0] is 'p' or 'P' ? 12 : 0);
        }

        var time = new TimeSpan(hour, minute, 0) + TimeSpan.FromMilliseconds(Math.Round(second * 1000));
        return minute < 60 && second < 61 && time <= TimeSpan.FromDays(1) ? time : null;
    }

    private static TimeSpan? OffsetOf(Match match)
    {
        if (!match.Groups["sign"].Success)
        {
            return match.Groups["utc"].Success ? TimeSpan.Zero : null;
        }

        var offset = new TimeSpan(Number(match.Groups["hours"].Value), Number(match.Groups["minutes"].Value), 0);
        return match.Groups["sign"].Value == "-" ? -offset : offset;
    }

    /// <summary>Within the twin's years, serial dates, run-together digits and Unix times cannot be confused.</summary>
    private static WrittenTime? FromNumber(string text, NumberStyle numbers)
    {
        string[] runTogether =
            ["yyyyMMdd", "yyyyMMddHH", "yyyyMMddHHmm", "yyyyMMddHHmmss", "yyyyMMdd'T'HHmmss", "yyyyMMdd HHmm"];
        var bare = text.TrimEnd('Z');
        if (DateTime.TryParseExact(bare, runTogether, CultureInfo.InvariantCulture, DateTimeStyles.None, out var clock)
            && DataTime.IsPlausible(clock))
        {
            return new(clock, bare == text ? null : TimeSpan.Zero);
        }

        var value = numbers.Parse(text) ?? NumberStyle.Point.Parse(text) ?? 0;
        if (value is >= 29_221 and < 73_051)
        {
            return new(new DateTime(1899, 12, 30).AddSeconds(Math.Round(value * TimeSpan.SecondsPerDay)), null);
        }

        // Seconds, milliseconds, microseconds or nanoseconds.
        var seconds = Enumerable.Range(0, 4)
            .Select(thousands => value / Math.Pow(1000, thousands))
            .FirstOrDefault(scaled => scaled is > 3.16e8 and < 4.1e9);
        return seconds > 0 ? new(DateTime.UnixEpoch.AddMilliseconds(Math.Round(seconds * 1000)), TimeSpan.Zero) : null;
    }

    private static int Number(string digits) =>
        digits.Length == 0 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        """
        ^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?
        (?<a>[0-9]{4}|[0-9]{1,2}|[a-z]{3,9}) (?<mark>[-/.\s])\s?
        (?<b>[0-9]{1,2}|[a-z]{3,9}) [-/.,\s]\s? (?<c>[0-9]{4}|[0-9]{1,2})
        (?: [T\s,_]{1,3} (?<hour>[0-9]{1,2}) [:.] (?<minute>[0-9]{2}) (?:[:.](?<second>[0-9]{2}(?:[.,][0-9]{1,9})?))?
            \s?(?<half>[ap]\.?m\.?)?
            \s?(?<utc>Z|UTC|GMT)? (?:(?<sign>[+-])(?<hours>[01]?[0-9])(?::?(?<minutes>[0-5][0-9]))?)? )?$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();
}
