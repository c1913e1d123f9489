using System.Runtime.InteropServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>The method of bins (IEC 61400-12-1): straight lines between each bin's mean wind and mean power.</summary>
internal sealed record BinnedCurve(ImmutableArray<double> WindsMs, ImmutableArray<double> PowersKw) : PowerCurve
{
    public const double BinWidthMs = 0.5;

    /// <summary>More than the standard's three, since a bin must also give a scatter.</summary>
    public const int LeastRecords = 10;

    public static int BinOf(double windMs) => (int)(windMs / BinWidthMs + 0.5);

    /// <summary>The bins that hold enough records, by rising wind.</summary>
    public static List<List<PowerSample>> Bins(IEnumerable<PowerSample> samples) =>
    [
        .. samples.GroupBy(sample => BinOf(sample.WindMs))
            .OrderBy(bin => bin.Key)
            .Select(bin => bin.ToList())
            .Where(bin => bin.Count >= LeastRecords),
    ];

    public static BinnedCurve Fit(List<List<PowerSample>> bins) => new(
        [.. bins.Select(bin => bin.Average(sample => sample.WindMs))],
        [.. bins.Select(bin => bin.Average(sample => sample.PowerKw))]);

    public override double PowerKw(double windMs) => Locate(windMs).Of(PowersKw.AsSpan());

    /// <summary>This curve, and then one of stronger winds.</summary>
    public BinnedCurve Then(BinnedCurve further) =>
        new([.. WindsMs, .. further.WindsMs], [.. PowersKw, .. further.PowersKw]);

    public Bracket Locate(double windMs) => Bracket.Find(WindsMs.AsSpan(), windMs);

    public double TopKw() => ImmutableCollectionsMarshal.AsArray(PowersKw)!.Max();

    public bool Covers(double windMs) => windMs >= WindsMs[0] && windMs <= WindsMs[^1];

    /// <summary>Where the curve levels off: the first bin within 2 % of the highest.</summary>
    public double RatedWindMs()
    {
        var levelKw = 0.98 * TopKw();
        return WindsMs.Where((_, bin) => PowersKw[bin] >= levelKw).First();
    }
}
