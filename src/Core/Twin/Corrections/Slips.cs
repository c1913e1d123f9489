using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Corrections;

/// <summary>Tells the usual mistakes of an import, by holding it against what its farm has.</summary>
internal static class Slips
{
    private const int FarDays = 366;

    /// <summary>Six hours. More than this is an export.</summary>
    private const int FewRecords = 36;

    /// <summary>Two turbines do not give the very same wind and power so often by chance.</summary>
    private const int LeastEqualRecords = 12;

    /// <summary>Turbines overshoot their rating by a few per cent.</summary>
    private const double MostOverRating = 1.1;

    /// <summary>
    /// Refuses a few records that lie over a year from all others. Those of today pass, as a feed's must.
    /// </summary>
    /// <param name="imported">How many records each turbine has on each day.</param>
    /// <param name="stored">From the farm's first record to its last; null without any.</param>
    public static void RefuseFarDates(
        IEnumerable<(string Turbine, DateOnly Day, int Records)> imported, TimeRange? stored, DateOnly today)
    {
        var days = imported.OrderBy(one => one.Day).ToArray();
        var stretches = new List<(DateOnly First, DateOnly Last, string Turbine, int Records)>();
        foreach (var run in days.Runs((in before, in next) => next.Day.DayNumber - before.Day.DayNumber <= FarDays))
        {
            var (turbine, records) = days[run].AggregateBy(one => one.Turbine, 0, (sum, one) => sum + one.Records)
                .MaxBy(own => own.Value);
            stretches.Add((days[run.Start].Day, days[run][^1].Day, turbine, records));
        }

        var most = stretches.Max(stretch => (int?)stretch.Records) ?? 0;
        foreach (var (first, last, turbine, records) in stored is null && most < FewRecords ? [] : stretches)
        {
            var around = new TimeRange(first.AddDays(-FarDays).Start(), last.AddDays(FarDays).Start());
            var isFew = records < FewRecords || (records <= ScadaRecord.PerDay && 4 * records < most);
            if (isFew && stored?.Overlaps(around) is not true && Math.Abs(last.DayNumber - today.DayNumber) > 2)
            {
                throw new InvalidInputException(
                    $"Turbine '{turbine}' has {records} {(records == 1
                        ? "record"
                        : "records")} of {first.Iso()}, over a "
                    + "year from the farm's others. If that date is no slip, give `allowFarDates`.");
            }
        }
    }

    /// <summary>Whether one turbine's parts are nearly all another's, where both produce.</summary>
    public static bool Repeat(ScadaPart[] parts, ScadaPart[] others)
    {
        var byStart = others.ToDictionary(part => part.Start, part => (part.Readings.WindMs, part.Readings.PowerKw));
        var shared = Array.FindAll(parts, part => part.Readings.PowerKw > 0 && byStart.ContainsKey(part.Start));
        var equal = shared.Count(part => byStart[part.Start] == (part.Readings.WindMs, part.Readings.PowerKw));
        return equal >= Math.Max(LeastEqualRecords, 0.9 * shared.Length);
    }

    /// <summary>
    /// The power that a hundredth of these parts reach, if a turbine of this rating cannot; else null.
    /// </summary>
    public static double? PowerAbove(IEnumerable<ScadaPart> parts, double ratedKw)
    {
        var powers = parts.Select(part => part.Readings.PowerKw).OfType<double>().OrderDescending().ToList();
        return powers.Count > 0 && powers[powers.Count / 100] > MostOverRating * ratedKw
            ? powers[powers.Count / 100]
            : null;
    }
}
