using FarmTwin.Core.Monitoring.Power;

namespace FarmTwin.Core.Operation;

/// <summary>The sums of the records of one activity in one bin of wind.</summary>
internal readonly record struct AccountEntry(
    Activity Activity, int Bin, int Records, double WindSumMs, double PowerSumKw);

/// <summary>
/// A turbine's records by activity and wind. A curve is held against it only when it is read, so the days before there
/// was a curve count too.
/// </summary>
/// <param name="First">
/// Its free running in each wind, up to the day on which that had enough records for a curve.
/// </param>
internal sealed record EnergyAccount(ImmutableArray<AccountEntry> Entries, ImmutableArray<AccountEntry> First)
{
    private const int EnoughRecords = 50;

    public static EnergyAccount Empty { get; } = new([], []);

    public static ImmutableArray<AccountEntry> Sum(IEnumerable<AccountEntry> entries) =>
    [
        .. entries.GroupBy(entry => (entry.Bin, entry.Activity))
            .OrderBy(same => same.Key)
            .Select(same => same.Aggregate((a, b) => a with
            {
                Records = a.Records + b.Records,
                WindSumMs = a.WindSumMs + b.WindSumMs,
                PowerSumKw = a.PowerSumKw + b.PowerSumKw,
            })),
    ];

    /// <summary>Records without a wind are left out.</summary>
    public EnergyAccount Plus(IEnumerable<ActiveRecord> day)
    {
        var added = Sum(day.Where(record => record.WindMs is not null).Select(record => new AccountEntry(
            record.Activity, BinnedCurve.BinOf(record.WindMs!.Value), 1, record.WindMs.Value, record.PowerKw)));
        var full = First.Where(entry => entry.Records >= EnoughRecords).Select(entry => entry.Bin).ToHashSet();
        var wanted = added.Where(entry => entry.Activity == Activity.Running && !full.Contains(entry.Bin));
        return new(Sum(Entries.Concat(added)), Sum(First.Concat(wanted)));
    }
}
