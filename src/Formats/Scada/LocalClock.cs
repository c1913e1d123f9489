using System.Text.RegularExpressions;
using FarmTwin.Core;
using FarmTwin.Core.Scada;
using NodaTime;
using NodaTime.TimeZones;

namespace FarmTwin.Formats.Scada;

/// <summary>Turns one turbine's wall-clock times into UTC.</summary>
internal static partial class LocalClock
{
    /// <summary>An IANA or Windows name, or a fixed offset such as UTC+01:00.</summary>
    public static DateTimeZone? FindZone(string name)
    {
        if (FixedOffset().Match(name.Trim()) is { Success: true } match)
        {
            int Part(string group) => int.TryParse(match.Groups[group].ValueSpan, out var value) ? value : 0;
            var offset = Offset.FromHoursAndMinutes(Part("hours"), Part("minutes"));
            return DateTimeZone.ForOffset(match.Groups["sign"].Value == "-" ? -offset : offset);
        }

        var zones = DateTimeZoneProviders.Tzdb;
        var id = zones.Ids.FirstOrDefault(id => id.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? TzdbDateTimeZoneSource.Default.WindowsToTzdbIds.GetValueOrDefault(name.Trim());
        return id is null ? null : zones[id];
    }

    /// <summary>
    /// The UTC of each time, or null for one that the clocks skipped. In the hour that comes twice, a time is on its
    /// second pass if it was seen before, or a later one was.
    /// </summary>
    public static DateTime?[] ToUtc(IReadOnlyList<DateTime> clocks, DateTimeZone zone)
    {
        if (zone.MinOffset == zone.MaxOffset)
        {
            var offset = zone.MinOffset.ToTimeSpan();
            return [.. clocks.Select(clock => DateTime.SpecifyKind(clock - offset, DateTimeKind.Utc))];
        }

        var utc = new DateTime?[clocks.Count];
        var newestFirst = clocks.Zip(clocks.Skip(1)).Count(pair => pair.Second < pair.First) > clocks.Count / 2;
        var latestByDay = new Dictionary<DateOnly, DateTime>();

        // A file that begins inside that hour, and goes through it once and straight on, has only its second pass.
        var start = clocks.DefaultIfEmpty().Min();
        var opening = clocks.Where(clock => clock <= start.AddHours(1)).ToList();
        var opensInSecondPass = opening.Exists(c => c.Hour != start.Hour)
            && opening.Distinct().Count() == opening.Count;
        for (var step = 0; step < clocks.Count; step++)
        {
            var index = newestFirst ? clocks.Count - 1 - step : step;
            var clock = clocks[index];
            var mapping = zone.MapLocal(LocalDateTime.FromDateTime(clock));
            var secondPass = mapping.Count == 2
                && latestByDay.TryGetValue(clock.Day(), out var latest)
                && clock <= latest;
            if (mapping.Count == 2 && !secondPass)
            {
                latestByDay[clock.Day()] = clock;
            }

            secondPass |= opensInSecondPass && clock.Date == start.Date && clock.Hour == start.Hour;
            if (mapping.Count > 0)
            {
                utc[index] = (secondPass ? mapping.Last() : mapping.First()).ToDateTimeUtc();
            }
        }

        return utc;
    }

    /// <summary>
    /// Refuses times that show a clock change: a night hour twice or not at all on a Sunday of the season.
    /// </summary>
    public static void RefuseClockChanges(IEnumerable<DateTime> clocks)
    {
        foreach (var night in clocks.Where(MayChange).GroupBy(clock => clock.Date))
        {
            var times = night.Order().ToList();
            var twice = times.CountBy(time => time).Where(time => time.Value > 1).Select(time => time.Key).ToList();
            var repeatsAnHour = twice.Count > 1
                && twice[0].Hour == twice[^1].Hour
                && (twice[^1] - twice[0]).TotalMinutes >= 40
                && times.Exists(time => time.Hour != twice[0].Hour);
            var skipsAnHour = times.Zip(times.Skip(1)).Any(pair =>
                pair.Second is { Hour: >= 2 and <= 4, Minute: 0 }
                && (pair.Second - pair.First).TotalMinutes is > 60 and <= 70);
            if (repeatsAnHour || (skipsAnHour && IsSpringChange(night.Key)))
            {
                throw new InvalidInputException(
                    $"an hour is {(repeatsAnHour ? "repeated" : "skipped")} on {night.Key.Day().Iso()}, as when the "
                    + "clocks change. Give the zone, such as `timezone` Europe/Paris, or else `timezone` UTC.");
            }
        }
    }

    private static bool MayChange(DateTime clock) =>
        clock is { DayOfWeek: DayOfWeek.Sunday, Hour: <= 4, Month: 3 or 4 or 9 or 10 or 11 };

    /// <summary>Europe's, North America's and south-east Australia's. On other Sundays a gap is just a gap.</summary>
    private static bool IsSpringChange(DateTime sunday) =>
        sunday is { Month: 3, Day: >= 25 or (>= 8 and <= 14) } or { Month: 10, Day: <= 7 };

    [GeneratedRegex(
        @"^(?:Z|UTC|GMT|(?:UTC|GMT)?\s?(?<sign>[+-])(?<hours>0?[0-9]|1[0-4])(?::?(?<minutes>[0-5][0-9]))?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex FixedOffset();
}
