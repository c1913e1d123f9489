using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>
/// What a turbine usually does at each wind, and so which records are curtailment or icing and no sign of a fault.
/// It is learned with medians, which those same records do not move.
/// </summary>
/// <param name="Typical">Each bin's median power.</param>
/// <param name="PitchesDeg">Each bin's median pitch; empty without a pitch channel.</param>
/// <param name="ReferenceIsALimit">False where the set-point just trails the power, as some controllers log it.</param>
internal sealed record NormalOperation(
    BinnedCurve Typical,
    ImmutableArray<double> ScattersKw,
    ImmutableArray<double> PitchesDeg,
    bool ReferenceIsALimit)
{
    private const double DeviationsPerMedianError = 1.4826;

    /// <summary>
    /// The least scatter, as a share of the power: air density and the anemometer are never known better.
    /// </summary>
    private const double LeastScatterShare = 0.03;

    /// <summary>Gusts into rated wind move the mean pitch by less than this.</summary>
    private const double CurtailingPitchDeg = 4;

    /// <summary>A power or reference below this share of the usual one counts as lowered.</summary>
    private const double LoweredShare = 0.97;

    private const double IcingBelowC = 1;

    /// <summary>The tenth percentile, below which IEA Wind Task 19 blames a cold turbine's loss on ice.</summary>
    private const double IcingDeviations = 1.28;

    private const double HeldShare = 0.002;

    /// <summary>A cap is taken to hold for this long after the last record that showed it.</summary>
    private static readonly TimeSpan CapLasts = TimeSpan.FromHours(1);

    /// <summary>
    /// Leaves out the records that pitch to stay at a lowered reference. They need no curve to be known, and a farm
    /// that is curtailed most of the time has too many for a median.
    /// </summary>
    public static IEnumerable<PowerSample> WithoutPlainCurtailment(List<PowerSample> samples)
    {
        var loweredKw = LoweredShare * samples.Max(sample => sample.ReferenceKw);
        bool IsPlainlyCurtailed(PowerSample sample) =>
            sample.ReferenceKw < loweredKw && sample.IsAtReference && sample.PitchDeg > 2;

        return samples.Where(sample => !IsPlainlyCurtailed(sample));
    }

    public static NormalOperation Learn(List<List<PowerSample>> bins)
    {
        var typical = new BinnedCurve(
            [.. bins.Select(bin => bin.Select(sample => sample.WindMs).Median())],
            [.. bins.Select(bin => bin.Select(sample => sample.PowerKw).Median())]);
        double Scatter(List<PowerSample> bin) => DeviationsPerMedianError
            * bin.Select(sample => Math.Abs(sample.PowerKw - typical.PowerKw(sample.WindMs))).Median();

        var pitches = bins.ConvertAll(bin => bin.Select(sample => sample.PitchDeg).Median());
        var halfLoadKw = typical.TopKw() / 2;
        var partLoad = bins.SelectMany(bin => bin).Where(sample => sample.PowerKw < halfLoadKw).ToList();
        var trailing = partLoad.Count(sample => sample.ReferenceKw < 1.25 * sample.PowerKw);
        return new(
            typical,
            [.. bins.Select(Scatter)],
            pitches.TrueForAll(double.IsFinite) ? [.. pitches] : [],
            ReferenceIsALimit: trailing <= partLoad.Count / 2);
    }

    /// <summary>This, and then what has been learned of stronger winds.</summary>
    public NormalOperation Then(NormalOperation further) => this with
    {
        Typical = Typical.Then(further.Typical),
        ScattersKw = [.. ScattersKw, .. further.ScattersKw],
        PitchesDeg = PitchesDeg.IsEmpty ? [] : [.. PitchesDeg, .. further.PitchesOrElse(PitchesDeg[^1])],
    };

    public double ScatterKw(double windMs)
    {
        var bin = Typical.Locate(windMs);
        var seenKw = bin.Of(ScattersKw.AsSpan());
        var leastKw = LeastScatterShare * bin.Of(Typical.PowersKw.AsSpan());
        return Math.Sqrt(seenKw * seenKw + leastKw * leastKw);
    }

    public bool Admits(PowerSample sample) => !IsCurtailed(sample) && !IsIced(sample);

    /// <summary>
    /// Those of a day's samples that it admits, less the ones that a cap has picked. In a wind that reaches about the
    /// cap, only the records that fall short stay under it, and they would look like a loss.
    /// </summary>
    public List<PowerSample> Unbiased(List<PowerSample> samples)
    {
        var admitted = new List<PowerSample>(samples.Count);
        PowerSample? capped = null;
        PowerSample? curtailed = null;
        foreach (var sample in samples)
        {
            if (IsCurtailed(sample))
            {
                // A cap holds the power level from one record to the next. A start or a gust does not.
                var isHeld = curtailed is { } last && Math.Abs(sample.PowerKw / last.PowerKw - 1) < HeldShare;
                capped = isHeld ? sample : capped;
                curtailed = sample;
                continue;
            }

            var isNearTheCap = capped is { } cap && sample.Start - cap.Start <= CapLasts
                && Typical.PowerKw(sample.WindMs) + ScatterKw(sample.WindMs) > cap.PowerKw;
            if (!isNearTheCap && !IsIced(sample))
            {
                admitted.Add(sample);
            }
        }

        return admitted;
    }

    public bool IsCurtailed(PowerSample sample)
    {
        var bin = Typical.Locate(sample.WindMs);
        var typicalKw = bin.Of(Typical.PowersKw.AsSpan());
        if (ReferenceIsALimit && sample.IsAtReference
            && sample.ReferenceKw < LoweredShare * typicalKw + ScatterKw(sample.WindMs))
        {
            return true;
        }

        // Without a pitch channel, the only sign of curtailment is a power that stays level.
        var looksHeldBack = sample.PitchDeg is { } pitch && !PitchesDeg.IsEmpty
            ? pitch > bin.Of(PitchesDeg.AsSpan()) + CurtailingPitchDeg
            : sample.IsLevel;
        return looksHeldBack && sample.PowerKw < LoweredShare * typicalKw;
    }

    private IEnumerable<double> PitchesOrElse(double pitchDeg) =>
        PitchesDeg.IsEmpty ? ScattersKw.Select(_ => pitchDeg) : PitchesDeg;

    private bool IsIced(PowerSample sample) =>
        sample.AmbientC < IcingBelowC
        && sample.PowerKw < Typical.PowerKw(sample.WindMs) - IcingDeviations * ScatterKw(sample.WindMs);
}
