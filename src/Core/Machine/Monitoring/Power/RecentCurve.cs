namespace FarmTwin.Core.Monitoring.Power;

/// <summary>
/// What the turbine has lately given at each wind, faults included: the curve that dispatch plans with. Each bin is a
/// running mean that forgets after about 300 of its own records.
/// </summary>
internal sealed record RecentCurve(ImmutableArray<RecentCurve.Bin> Bins)
{
    private const int MemoryRecords = 300;
    private const int BinCount = 61;

    public static RecentCurve Empty { get; } = new([.. new Bin[BinCount]]);

    /// <summary>Starts from a curve, with just enough weight in each of its bins to count.</summary>
    public static RecentCurve From(BinnedCurve curve) => Empty.Observe(curve.WindsMs.SelectMany(windMs =>
        Enumerable.Repeat(new PowerSample(default, windMs, curve.PowerKw(windMs)), BinnedCurve.LeastRecords)));

    public RecentCurve Observe(IEnumerable<PowerSample> samples)
    {
        var bins = Bins.ToArray();
        foreach (var sample in samples)
        {
            ref var bin = ref bins[Math.Min(BinnedCurve.BinOf(sample.WindMs), BinCount - 1)];
            var records = Math.Min(bin.Records + 1, MemoryRecords);
            bin = new(
                records,
                double.Lerp(bin.WindMs, sample.WindMs, 1.0 / records),
                double.Lerp(bin.PowerKw, sample.PowerKw, 1.0 / records));
        }

        return new([.. bins]);
    }

    /// <summary>Null until some bin holds enough records.</summary>
    public BinnedCurve? ToCurve()
    {
        var filled = Bins.Where(bin => bin.Records >= BinnedCurve.LeastRecords).ToList();
        return filled.Count == 0 ? null : new([.. filled.Select(b => b.WindMs)], [.. filled.Select(b => b.PowerKw)]);
    }

    internal readonly record struct Bin(int Records, double WindMs, double PowerKw);
}
