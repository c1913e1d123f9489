using System.Globalization;
using NodaTime;

namespace FarmTwin.Gateway.Http;

internal enum PeriodStep
{
    Day,
    Month,
    Year,
}

/// <summary>A stretch of time in UTC, with the zone whose calendar divides it.</summary>
internal sealed record FarmTime(DateTimeZone Zone, DateTime From, DateTime To)
{
    public static FarmTime OfDays(DateTimeZone zone, LocalDate first, LocalDate after) =>
        new(zone, StartOf(first, zone), StartOf(after, zone));

    public static LocalDate DateOf(DateTime time, DateTimeZone zone) =>
        Instant.FromDateTimeUtc(DateTime.SpecifyKind(time, DateTimeKind.Utc)).InZone(zone).Date;

    /// <summary>Some zones change their clocks at midnight, and one has left out a whole day.</summary>
    public static DateTime StartOf(LocalDate date, DateTimeZone zone) =>
        zone.AtLeniently(date.AtMidnight()).ToDateTimeUtc();

    /// <summary>Its first and last day, or its month if it is just that.</summary>
    public string Label()
    {
        var first = DateOf(From, Zone);
        var last = DateOf(To > From ? To.AddTicks(-1) : To, Zone);
        var isMonth = first.Day == 1 && this == OfDays(Zone, first, first.PlusMonths(1));
        return isMonth
            ? Label(first, PeriodStep.Month)
            : $"{Label(first, PeriodStep.Day)} to {Label(last, PeriodStep.Day)}";
    }

    public static string Label(LocalDate date, PeriodStep step) => date.ToString(
        step switch { PeriodStep.Day => "yyyy-MM-dd", PeriodStep.Month => "yyyy-MM", _ => "yyyy" },
        CultureInfo.InvariantCulture);

    /// <summary>The first day of each day, month or year that it touches.</summary>
    public IEnumerable<LocalDate> Starts(PeriodStep step)
    {
        var first = DateOf(From, Zone);
        var (start, length) = step switch
        {
            PeriodStep.Day => (first, Period.FromDays(1)),
            PeriodStep.Month => (first.With(DateAdjusters.StartOfMonth), Period.FromMonths(1)),
            _ => (new LocalDate(first.Year, 1, 1), Period.FromYears(1)),
        };
        do
        {
            yield return start;
            start += length;
        }
        while (StartOf(start, Zone) < To);
    }

    /// <summary>Its start, the starts of these days but the first, and its end.</summary>
    public DateTime[] Bounds(List<LocalDate> starts)
    {
        DateTime Within(DateTime time) => new(Math.Clamp(time.Ticks, From.Ticks, To.Ticks), DateTimeKind.Utc);
        return [From, .. starts.Skip(1).Select(day => Within(StartOf(day, Zone))), To];
    }
}
