using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Status;

namespace FarmTwin.Core.Production;

/// <summary>What a farm's turbines made and lost in some periods.</summary>
internal sealed record FarmSums(ImmutableArray<TurbineSums> Turbines, WindRose Rose)
{
    /// <summary>Set while a long fold is writing the days anew.</summary>
    public string? NotCurrent { get; init; }
}

internal sealed record TurbineSums(string Id, LossSums[] Periods)
{
    /// <summary>With the time of each period, and that of its logged stops. Its records are yet to be added.</summary>
    /// <param name="first">Its first record's start. Logs count from that day on.</param>
    /// <param name="end">The end of its farm's last record.</param>
    public static TurbineSums OfTime(string id, DateTime[] bounds, DateTime first, DateTime end, LoggedTime log)
    {
        LossSums Period(DateTime from, DateTime to)
        {
            static double RecordsBefore(DateTime time) => Math.Ceiling((double)time.Ticks / ScadaRecord.Duration.Ticks);
            var sums = new LossSums
            {
                Intervals = Math.Max(
                    0, RecordsBefore(to < end ? to : end) - RecordsBefore(from > first ? from : first)),
            };
            var logged = log.Between(from > first.Date ? from : first.Date, to);
            foreach (var span in logged.Where(span => span.Category != StopCategory.Unexplained
                && span.End > span.Start))
            {
                sums.AddToCause(span.Category, (span.End - span.Start) / ScadaRecord.Duration, lostKw: 0);
            }

            return sums;
        }

        return new(id, [.. bounds.Zip(bounds.Skip(1), Period)]);
    }
}
