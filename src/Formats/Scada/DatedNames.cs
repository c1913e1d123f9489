using System.Globalization;
using System.Text.RegularExpressions;

namespace FarmTwin.Formats.Scada;

/// <summary>Finds the part of a file's name that stays the same from one month's export to the next.</summary>
internal static class DatedNames
{
    private const string Gap = "[-_. ]";

    /// <summary>
    /// The name without the dates that its own records bear out. So a serial number that looks like a year stays, and
    /// so does a turbine's number that looks like a month.
    /// </summary>
    public static string StablePart(string name, DateOnly first, DateOnly last)
    {
        // Local time, and stamps at a row's end, move the ends by up to a day.
        DateOnly[] ends = [first, first.AddDays(1), last.AddDays(-1), last, last.AddDays(1)];
        var middle = DateOnly.FromDayNumber((first.DayNumber + last.DayNumber) / 2);
        var days = ends.SelectMany(day => new[] { Spelt(day, "yyyy MM dd"), Spelt(day, "dd MM yyyy") });
        string[] months = last.DayNumber - first.DayNumber <= 32
            ? [Spelt(middle, "yyyy MM"), Spelt(middle, "MM yyyy", gap: "[-.]"), .. MonthNames(middle)]
            : [];
        var years = ends.Select(day => $"{day.Year}({Gap}?[QH][1-4])?");
        var date = string.Join('|', days.Concat(months).Concat(years));
        var stable = Regex.Replace(
            name, $"(^|{Gap}+)((to|bis){Gap}+)?({date})(?![\\p{{L}}\\d])", "", RegexOptions.IgnoreCase);
        return stable.Trim('-', '_', '.', ' ') is { Length: > 0 } rest && stable != name ? rest : name;
    }

    private static string Spelt(DateOnly day, string format, string gap = $"{Gap}?") =>
        day.ToString(format, CultureInfo.InvariantCulture).Replace(" ", gap, StringComparison.Ordinal);

    private static IEnumerable<string> MonthNames(DateOnly day) =>
        "yyyy MMMM,MMMM yyyy,yyyy MMM,MMM yyyy".Split(',').Select(format => Spelt(day, format));
}
