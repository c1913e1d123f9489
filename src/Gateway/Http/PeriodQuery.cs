using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;
using NodaTime;

namespace FarmTwin.Gateway.Http;

/// <summary>The time that a query asks about. It includes its start, and excludes its end.</summary>
/// <param name="From">A date is the farm's own midnight. A time without an offset is UTC.</param>
/// <param name="Period">
/// In place of the two: a month, as 2024-03, or a name that counts back from the last record.
/// </param>
internal sealed record PeriodQuery(string? From = null, string? To = null, string? Period = null)
{
    private static readonly string[] PeriodNames =
        ["last-30-days", "this-month", "last-month", "last-12-months", "all"];

    public bool IsGiven() => (From ?? To ?? Period) is not null;

    public static DateTimeZone ZoneOf(FarmSettings settings) => LocalClock.FindZone(settings.Timezone ?? "")
        ?? throw new InvalidInputException(
            $"The setting timezone takes a name such as Europe/Paris, UTC or UTC+01:00, not '{settings.Timezone}'.");

    /// <param name="first">The start of the first record that is asked about.</param>
    /// <param name="end">The end of the last.</param>
    public FarmTime Resolve(DateTimeZone zone, DateTime first, DateTime end)
    {
        if (Period is not null && (From ?? To) is not null)
        {
            throw new InvalidInputException("Give `period`, or `from` and `to`, but not both.");
        }

        var all = FarmTime.OfDays(
            zone, FarmTime.DateOf(first, zone), FarmTime.DateOf(end.AddTicks(-1), zone).PlusDays(1));
        if (Period is not null)
        {
            return Named(Period, all, FarmTime.DateOf(end, zone));
        }

        var from = From is null ? (DateTime?)null : Parse(From, "`from`", zone);
        var to = To is null ? (DateTime?)null : Parse(To, "`to`", zone);
        if (to < from)
        {
            throw new InvalidInputException($"`to` must not lie before `from`, and {To} does before {From}.");
        }

        return new(zone, from ?? new[] { all.From, to }.Min()!.Value, to ?? new[] { all.To, from }.Max()!.Value);
    }

    private static DateTime Parse(string text, string name, DateTimeZone zone)
    {
        var time = WrittenTime.ParseIso(text, name);
        return text.AsSpan().ContainsAny(':', 'T') ? time : FarmTime.StartOf(LocalDate.FromDateTime(time), zone);
    }

    /// <param name="today">The day in which the next record will lie.</param>
    private static FarmTime Named(string name, FarmTime all, LocalDate today)
    {
        var zone = all.Zone;
        var after = FarmTime.DateOf(all.To, zone);
        var thisMonth = after.PlusDays(-1).With(DateAdjusters.StartOfMonth);
        var lastMonth = today.With(DateAdjusters.StartOfMonth).PlusMonths(-1);
        FarmTime Month(LocalDate first) => FarmTime.OfDays(zone, first, first.PlusMonths(1));
        FarmTime Since(LocalDate day) => all with { From = new[] { all.From, FarmTime.StartOf(day, zone) }.Max() };
        return name switch
        {
            "last-30-days" => Since(after.PlusDays(-30)),
            "this-month" => Month(thisMonth),
            "last-month" => Month(lastMonth).To > all.From ? Month(lastMonth) : Month(thisMonth),
            "last-12-months" => Since(thisMonth.PlusMonths(-11)),
            "all" => all,
            [>= '0' and <= '9', _, _, _, '-', _, _] =>
                Month(LocalDate.FromDateTime(WrittenTime.ParseIso($"{name}-01", "`period`"))),
            _ => throw new InvalidInputException(
                $"`period` takes a month such as 2024-03, or one of {Names.List(PeriodNames)}, not '{name}'."),
        };
    }
}
