using System.Globalization;
using System.Text.RegularExpressions;
using FarmTwin.Core;
using FarmTwin.Core.Scada;

namespace FarmTwin.Formats.Tables;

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

        var (year, month, day) =
            YearMonthDay(match.Groups["a"].Value, match.Groups["b"].Value, match.Groups["c"].Value, order);
        return Date(year, month, day) is { } date && TimeOfDay(match) is { } time
            ? new(date + time, OffsetOf(match))
            : null;
    }

    /// <summary>
    /// The fast path for 2023-04-30 12:10:00, also with a T or an offset. On null, use <see cref="Parse"/>.
    /// </summary>
    public static WrittenTime? ParseFullIso(ReadOnlySpan<char> text)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ', _, _, ':', _, _, .. var rest])
        {
            return null;
        }

        var second = rest is [':', _, _, ..] ? Digits(rest[1..3]) : 0;
        var zone = rest is [':', _, _, ..] ? rest[3..] : rest;
        var year = Digits(text[..4]);
        var month = Digits(text[5..7]);
        var day = Digits(text[8..10]);
        var hour = Digits(text[11..13]);
        var minute = Digits(text[14..16]);
        var hasOffset = zone is ['+' or '-', _, _, ':', _, _];
        var offsetHours = hasOffset ? Digits(zone[1..3]) : 0;
        var offsetMinutes = hasOffset ? Digits(zone[4..]) : 0;
        var isZone = zone is [] or ['Z'] || (hasOffset && offsetHours < 20 && offsetMinutes < 60);
        var isTimeOfDay = hour < 24 && minute < 60 && second < 60;
        if (!isZone || !isTimeOfDay || !IsDate(year, month, day))
        {
            return null;
        }

        var clock = new DateTime(year, month, day, hour, minute, second);
        return new(clock, zone.IsEmpty ? null : Signed(zone[0], offsetHours, offsetMinutes));
    }

    /// <summary>A flag's date, year first so that it cannot be misread. Without an offset it is UTC.</summary>
    public static DateTime ParseIso(string text, string flag) =>
        text is [_, _, _, _, '-', ..] && Parse(text, DateOrder.Dmy, NumberStyle.Point) is { } time
            ? time.AsUtc()
            : throw new InvalidInputException($"{flag} takes a date of the years {DataTime.FirstYear}–"
                + $"{DataTime.LastYear}, such as 2016-04-15 or 2016-04-15T12:00Z, not '{text}'.");

    /// <summary>Without an offset, the clock is taken to show UTC.</summary>
    public DateTime AsUtc() => DateTime.SpecifyKind(Clock - (Offset ?? TimeSpan.Zero), DateTimeKind.Utc);

    /// <summary>Sorts a date's three fields. A four-digit year or a month's name overrules the order.</summary>
    private static (string Year, string Month, string Day) YearMonthDay(string a, string b, string c, DateOrder order)
    {
        if ((a.Length == 4 || order == DateOrder.Ymd) && char.IsDigit(a[0]))
        {
            return (a, b, c);
        }

        var isMonthFirst = char.IsLetter(a[0]) || (order == DateOrder.Mdy && char.IsDigit(b[0]));
        return isMonthFirst ? (c, a, b) : (c, b, a);
    }

    private static bool IsDate(int year, int month, int day) =>
        year is >= DataTime.FirstYear and <= DataTime.LastYear
        && month is >= 1 and <= 12
        && day >= 1 && day <= DateTime.DaysInMonth(year, month);

    private static DateTime? Date(string yearText, string monthText, string dayText)
    {
        var month = char.IsDigit(monthText[0])
            ? Number(monthText)
            : Array.IndexOf(Months, monthText[..3].ToLowerInvariant()) + 1;
        if (!char.IsDigit(yearText[0]))
        {
            return null;
        }

        var year = Number(yearText);
        if (yearText.Length <= 2)
        {
            year += year < 80 ? 2000 : 1900;
        }

        var day = char.IsDigit(dayText[0]) ? Number(dayText) : 0;
        return IsDate(year, month, day) ? new DateTime(year, month, day) : null;
    }

    /// <summary>24:00 is the next midnight, as exports stamped at the interval's end write it.</summary>
    private static TimeSpan? TimeOfDay(Match match)
    {
        var hour = Number(match.Groups["hour"].Value);
        var minute = Number(match.Groups["minute"].Value);
        var second = match.Groups["second"] is { Success: true } written
            ? double.Parse(written.Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
        if (match.Groups["half"] is { Success: true } half)
        {
            if (hour > 12)
            {
                return null;
            }

            hour = hour % 12 + (half.ValueSpan[0] is 'p' or 'P' ? 12 : 0);
        }

        var time = new TimeSpan(hour, minute, 0) + TimeSpan.FromMilliseconds(Math.Round(second * 1000));
        return minute < 60 && second < 61 && time <= TimeSpan.FromDays(1) ? time : null;
    }

    private static TimeSpan? OffsetOf(Match match)
    {
        var sign = match.Groups["sign"];
        var hours = match.Groups["hours"];
        var minutes = match.Groups["minutes"];
        if (sign.Success)
        {
            return Signed(sign.Value[0], Number(hours.Value), Number(minutes.Value));
        }

        return match.Groups["utc"].Success ? TimeSpan.Zero : null;
    }

    private static TimeSpan Signed(char sign, int hours, int minutes) =>
        TimeSpan.FromMinutes((sign == '-' ? -1 : 1) * (60 * hours + minutes));

    /// <summary>The number that the digits spell. Any other character makes it too large for every field.</summary>
    private static int Digits(ReadOnlySpan<char> text)
    {
        var number = 0;
        foreach (var character in text)
        {
            number = 10 * number + (char.IsAsciiDigit(character) ? character - '0' : 10_000);
        }

        return number;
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

        // A spreadsheet's serial date counts days from 1899-12-30. These bounds are the years 1980 to 2099.
        var value = numbers.Parse(text) ?? NumberStyle.Point.Parse(text) ?? 0;
        if (value is >= 29_221 and < 73_051)
        {
            return new(new DateTime(1899, 12, 30).AddSeconds(Math.Round(value * TimeSpan.SecondsPerDay)), null);
        }

        // A Unix time of about the same years, in seconds, milliseconds, microseconds or nanoseconds.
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
    public static partial Regex Pattern();
}
