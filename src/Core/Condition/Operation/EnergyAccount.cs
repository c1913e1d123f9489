namespace FarmTwin.Core.Operation;

/// <summary>The sums of the records of one activity in one bin of wind.</summary>
/// <param name="StoodRecords">The time for which the turbine stood in them.</param>
internal readonly record struct AccountEntry(
    Activity Activity, int Bin, int Records, double WindSumMs, double PowerSumKw, double StoodRecords);

/// <summary>
/// A turbine's records by activity and wind, for as long as it has had one power curve. The curve is held against them
/// only when they are read, so the days before there was one count too.
/// </summary>
/// <param name="Since">The restart that began it; null for the turbine's first.</param>
internal sealed record EnergyAccount(DateTime? Since)
{
    private const int Activities = (int)Activity.Still + 1;

    public ImmutableArray<AccountEntry> Entries { get; init; } = [];

    /// <summary>What its losses are held against.</summary>
    public ReferenceCurve Reference { get; init; } = new();

    /// <summary>In order of wind, and then of activity.</summary>
    public static ImmutableArray<AccountEntry> Sum(
        ReadOnlySpan<AccountEntry> first, ReadOnlySpan<AccountEntry> second = default)
    {
        var sums = new AccountEntry[Activities * (Math.Max(TopBin(first), TopBin(second)) + 1)];
        Add(first, sums);
        Add(second, sums);
        var kept = 0;
        foreach (var sum in sums)
        {
            sums[kept] = sum;
            kept += sum.Records > 0 ? 1 : 0;
        }

        return [.. sums.AsSpan(0, kept)];
    }

    /// <summary>Records without a wind are left out.</summary>
    public static ImmutableArray<AccountEntry> EntriesOf(BookedRecord[] day) =>
        Sum([.. day.Where(record => record.HasWind).Select(record => record.ToEntry())]);

    public EnergyAccount Plus(ImmutableArray<AccountEntry> day) =>
        this with { Entries = Sum(Entries.AsSpan(), day.AsSpan()) };

    private static int TopBin(ReadOnlySpan<AccountEntry> entries)
    {
        var top = 0;
        foreach (var entry in entries)
        {
            top = Math.Max(top, entry.Bin);
        }

        return top;
    }

    private static void Add(ReadOnlySpan<AccountEntry> entries, Span<AccountEntry> sums)
    {
        foreach (var (activity, bin, records, windSumMs, powerSumKw, stood) in entries)
        {
            ref var sum = ref sums[bin * Activities + (int)activity];
            sum = new(
                activity,
                bin,
                sum.Records + records,
                sum.WindSumMs + windSumMs,
                sum.PowerSumKw + powerSumKw,
                sum.StoodRecords + stood);
        }
    }
}
