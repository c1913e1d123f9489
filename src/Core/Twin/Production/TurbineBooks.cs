using FarmTwin.Core.Numerics;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Status;

namespace FarmTwin.Core.Production;

/// <summary>What the twin made of a record.</summary>
/// <param name="LostKw">Against the reference curve; null where that is unknown.</param>
/// <param name="LeftOut">Why it does not count as free running; null if it does.</param>
internal sealed record JudgedRecord(DateTime Start, double? ExpectedKw, double? LostKw, string? LeftOut);

/// <summary>A time for which a turbine stood or was curtailed for one cause, to the nearest records.</summary>
/// <param name="Message">With the code, the log's; null where no log has the stop.</param>
internal sealed record Stop(
    string Turbine, DateTime From, DateTime To, StopCategory Category, double? LostMwh, string? Code, string? Message);

/// <param name="Total">How many the period has.</param>
internal sealed record StopList(int Total, ImmutableArray<Stop> Stops);

/// <summary>Reads a turbine's days of production against its curves.</summary>
/// <param name="Days">In order, each with the records that were lent a wind, if any.</param>
internal sealed record TurbineBooks(
    string Id, ImmutableArray<Yardstick> Yardsticks, List<(DateOnly Day, DayBook Own, DayBook? Lent)> Days)
{
    /// <summary>Less than this share of a record, lost to a start or a stop, is the wind's doing.</summary>
    private const double LeastStoodRecords = 0.5;

    /// <summary>Adds each record to the sums of its period, and to the rose.</summary>
    /// <param name="bounds">Each period lies between two of them.</param>
    public void AddTo(LossSums[] periods, DateTime[] bounds, double? ratedKw, WindRose rose)
    {
        var period = 0;
        foreach (var (day, own, lent) in Days)
        {
            var yardstick = YardstickOf(own);
            var records = own.With(lent).Records;
            var dayTicks = day.Start().Ticks;
            for (var index = 0; index < records.Length; index++)
            {
                var record = records[index];
                var ticks = dayTicks + record.Slot * ScadaRecord.Duration.Ticks;
                while (period < periods.Length && ticks >= bounds[period + 1].Ticks)
                {
                    period++;
                }

                if (period == periods.Length || ticks < bounds[0].Ticks)
                {
                    continue;
                }

                var sums = periods[period];
                sums.MadeKw += record.PowerKw;
                sums.RatedKw += ratedKw ?? double.NaN;
                if (record.HasWind)
                {
                    sums.Judge(record.ToEntry(), yardstick, record.Cause);
                    sums.BorrowedRecords += own.Records[index].HasWind ? 0 : 1;
                    rose.Add(record);
                }
            }
        }
    }

    public IEnumerable<JudgedRecord> Judgements() =>
        from one in Records()
        let record = one.Record
        select new JudgedRecord(
            one.Start, (record.PowerKw + one.LostKw)?.Places(2), one.LostKw?.Places(2), WhyLeftOut(record));

    /// <summary>Runs of records that follow each other, with the same cause.</summary>
    public IEnumerable<Stop> Stops(LoggedTime log, DateTime from, DateTime to)
    {
        static StopCategory CategoryOf(BookedRecord record) =>
            record.Activity == Activity.Curtailed ? StopCategory.PartialPerformance : record.Cause;
        var held = Records()
            .Where(one => one.Record.Activity != Activity.Running && from <= one.Start && one.Start < to)
            .Where(one => one.Record.Cause != StopCategory.Unexplained || IsWorking(one.Record))
            .ToArray();
        var stops = new List<Stop>();
        foreach (var range in held.Runs((in before, in next) =>
            next.Start == before.Start + ScadaRecord.Duration && CategoryOf(next.Record) == CategoryOf(before.Record)))
        {
            var run = held[range];
            var category = CategoryOf(run[0].Record);
            var end = run[^1].Start + ScadaRecord.Duration;
            var entry = log.Between(run[0].Start, end).FirstOrDefault(span => span.Category == category)?.Entry;
            var isStop = run.Sum(one => one.Record.StoodPercent / 100.0) >= LeastStoodRecords;
            if (isStop || entry is not null || category == StopCategory.PartialPerformance)
            {
                var lostKw = run.Any(one => one.LostKw is not null) ? run.Sum(one => one.LostKw) : null;
                var lostMwh = lostKw is { } known ? Availability.Mwh(known) : (double?)null;
                stops.Add(new(Id, run[0].Start, end, category, lostMwh, entry?.Code, entry?.Message));
            }
        }

        return stops;
    }

    private static bool IsWorking(BookedRecord record) => record.HasWind && Yardstick.IsWorking(record.ToEntry().Bin);

    private static string? WhyLeftOut(BookedRecord record) => record switch
    {
        { Cause: not StopCategory.Unexplained } => record.Cause.Kebab(),
        { HasWind: false } => "no-wind-to-judge-by",
        { Activity: Activity.Running } => null,
        { Activity: Activity.Curtailed } => "curtailed",
        _ when !IsWorking(record) => "no-working-wind",
        { Activity: Activity.Starting } => "start-or-stop",
        _ => "unexplained-stop",
    };

    /// <summary>During a long fold, a day may already belong to an account that the view does not know.</summary>
    private Yardstick YardstickOf(DayBook book) =>
        Yardsticks.LastOrDefault(yardstick => yardstick.Since == book.Since) ?? Yardsticks[^1];

    private IEnumerable<(DateTime Start, BookedRecord Record, double? LostKw)> Records() =>
        from day in Days
        let yardstick = YardstickOf(day.Own)
        from record in day.Own.With(day.Lent).Records
        let start = day.Day.Start() + record.Slot * ScadaRecord.Duration
        select (start, record, record.HasWind ? yardstick.ShortfallKw(record.ToEntry()) : null);
}
