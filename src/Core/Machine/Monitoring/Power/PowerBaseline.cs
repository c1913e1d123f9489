using FarmTwin.Core.Monitoring.Anemometers;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>How well one of the three models fits the training records.</summary>
/// <param name="Degree">Null for the binned curve.</param>
public sealed record CurveFit(PowerCurveModel Model, int? Degree, double RmsErrorKw);

/// <summary>
/// A turbine's power curve from its training period, with the record-by-record test calibrated on it.
/// </summary>
/// <param name="Raw">The residuals' statistics, for the published method only.</param>
/// <param name="Threshold">The CUSUM's h.</param>
internal sealed record PowerBaseline(
    DateOnly LearnedOn,
    PowerCurve Curve,
    ImmutableArray<CurveFit> Fits,
    NormalOperation Normal,
    PowerBaseline.RawResiduals? Raw,
    double Threshold)
{
    public const int LeastSamples = 500;
    public const int LeastHoursADay = 3;

    /// <summary>Four metres a second of curve, and more points than a sixth degree has coefficients.</summary>
    public const int LeastBins = 8;

    /// <summary>The loss that the record-by-record test looks for. Smaller ones drown in the weather.</summary>
    private const double SuddenLossShare = 0.3;

    /// <summary>
    /// Residuals are correlated, so a record counts for 1 at most and an alarm takes six hours at least.
    /// </summary>
    private const double LeastThreshold = 6 * ScadaRecord.PerHour;

    /// <summary>
    /// Shares of the curve's top below which a record says little about a sudden loss or a day's yield.
    /// </summary>
    private const double SuddenFromShare = 0.25;
    private const double YieldFromShare = 0.05;

    /// <summary>The share of a residual's variance that lasts all day. The rest is taken to last an hour.</summary>
    private const double DayLongVarianceShare = 0.1;

    private const double SlopeStep = 0.03;

    /// <summary>The top of the curve before it was widened, which the shares above are of.</summary>
    public double TrainedTopKw { get; init; } = Normal.Typical.TopKw();

    /// <summary>Null if the records are too few, or span too little wind.</summary>
    public static PowerBaseline? Learn(DateOnly day, ReadOnlySpan<ScadaRecord> records, PowerCurveSettings settings)
    {
        var published = settings.Method == PowerCurveMethod.Published;
        var samples = published ? PowerSample.Raw(records) : PowerSample.Running(records);
        var bins = BinnedCurve.Bins(NormalOperation.WithoutPlainCurtailment(samples));
        if (bins.Count < LeastBins)
        {
            return null;
        }

        var normal = NormalOperation.Learn(bins);
        if (!published)
        {
            samples = samples.FindAll(normal.Admits);
        }

        bins = BinnedCurve.Bins(samples);
        if (samples.Count < LeastSamples || bins.Count < LeastBins)
        {
            return null;
        }

        var curves = FitCurves(samples, BinnedCurve.Fit(bins));
        var curve = curves[settings.Model];
        var residuals = samples.ConvertAll(sample => sample.PowerKw - curve.PowerKw(sample.WindMs));
        var raw = new RawResiduals(
            residuals.Mean(),
            Math.Max(1e-3, residuals.StandardDeviation()),
            -settings.LossShare * samples.Average(sample => sample.PowerKw));
        var fits = curves.OrderBy(pair => pair.Key).Select(pair => new CurveFit(
            pair.Key, (pair.Value as PolynomialCurve)?.Degree(), Math.Sqrt(pair.Value.MeanSquaredError(samples))));

        var baseline = new PowerBaseline(day, curve, [.. fits], normal, published ? raw : null, Threshold: 0);
        var threshold = Cusum.Threshold(baseline.Select(records).Select(baseline.LogLikelihoodRatio));
        return baseline with { Threshold = published ? threshold : Math.Max(LeastThreshold, threshold) };
    }

    /// <summary>
    /// With the stronger winds of later records added. A polynomial says nothing beyond its training, and the published
    /// method keeps its first curve.
    /// </summary>
    public PowerBaseline Widened(ReadOnlySpan<ScadaRecord> records)
    {
        var lastBin = BinnedCurve.BinOf(Normal.Typical.WindsMs[^1]);
        var samples = PowerSample.Running(records);
        if (Curve is not BinnedCurve curve || Raw is not null || samples is [])
        {
            return this;
        }

        // A bin that falls short of the one before holds a cap or the cut-out.
        var topKw = curve.TopKw();
        var bins = BinnedCurve.Bins(NormalOperation.WithoutPlainCurtailment(samples))
            .Where(bin => BinnedCurve.BinOf(bin[0].WindMs) > lastBin)
            .TakeWhile(bin =>
            {
                var medianKw = bin.Select(sample => sample.PowerKw).Median();
                topKw = Math.Max(topKw, medianKw);
                return medianKw > 0.97 * topKw;
            })
            .ToList();
        if (bins is [])
        {
            return this;
        }

        var further = NormalOperation.Learn(bins);
        return this with { Curve = curve.Then(further.Typical), Normal = Normal.Then(further) };
    }

    /// <summary>Whether a later curve differs from it by no more than a month's weather could make it.</summary>
    public bool IsLike(PowerBaseline later)
    {
        const double WindShare = 0.05;
        const double PowerShare = 0.025;
        var curve = Normal.Typical;
        var slackKw = PowerShare * curve.TopKw();
        var (windsMs, powersKw) = later.Normal.Typical;
        var shared = windsMs.Zip(powersKw, (windMs, powerKw) => (windMs, powerKw))
            .Where(bin => curve.Covers(bin.windMs));
        var misfits = shared.Count(bin => bin.powerKw < curve.PowerKw(bin.windMs * (1 - WindShare)) - slackKw
            || bin.powerKw > curve.PowerKw(bin.windMs * (1 + WindShare)) + slackKw);
        return misfits <= 1;
    }

    /// <summary>The records that may be held against the curve.</summary>
    public List<PowerSample> Select(ReadOnlySpan<ScadaRecord> records) =>
        Select(records, PowerSample.Running(records).FindAll(Normal.Admits));

    /// <param name="normal">The records' running samples that <see cref="Normal"/> admits.</param>
    public List<PowerSample> Select(ReadOnlySpan<ScadaRecord> records, List<PowerSample> normal) =>
        (Raw is null ? normal : PowerSample.Raw(records)).FindAll(sample => Normal.Typical.Covers(sample.WindMs));

    /// <summary>One record's evidence of a loss: raw as published, or standardised by its wind bin.</summary>
    public double LogLikelihoodRatio(PowerSample sample)
    {
        var expectedKw = Curve.PowerKw(sample.WindMs);
        var residualKw = sample.PowerKw - expectedKw;
        if (Raw is not null)
        {
            return Cusum.LogLikelihoodRatio(residualKw - Raw.MeanKw, Raw.ShiftKw, Raw.DeviationKw);
        }

        var ratio = Cusum.LogLikelihoodRatio(
            residualKw, -SuddenLossShare * expectedKw, Normal.ScatterKw(sample.WindMs));
        return expectedKw < SuddenFromShare * TrainedTopKw ? 0 : Math.Clamp(ratio, -1, 1);
    }

    /// <summary>
    /// One record's evidence that the drive train loses this share, standardised by its wind bin. Such a turbine gives
    /// what a sound one does in a wind with that much less power, and so loses nothing above rated wind.
    /// </summary>
    public double EvidenceOfDriveLoss(PowerSample sample, double lossShare)
    {
        var expectedKw = Curve.PowerKw(sample.WindMs);
        var shiftKw = Curve.PowerKw(sample.WindMs * Math.Cbrt(1 - lossShare)) - expectedKw;
        return Cusum.LogLikelihoodRatio(sample.PowerKw - expectedKw, shiftKw, Normal.ScatterKw(sample.WindMs));
    }

    /// <summary>Null for a day with under three hours of useful wind.</summary>
    public DayYield? Yield(List<PowerSample> day)
    {
        var leastKw = YieldFromShare * TrainedTopKw;
        var sectors = new SectorYield[BySector.Sectors];
        var scatterKw = 0.0;
        foreach (var sample in day)
        {
            if (Curve.PowerKw(sample.WindMs) is var curveKw && curveKw > leastKw)
            {
                var index = BySector.SectorOf(sample.DirectionDeg);
                var (_, records, givenKw, expectedKw, slopeKw) = sectors[index];
                slopeKw += (Curve.PowerKw(sample.WindMs * (1 + SlopeStep)) - curveKw) / SlopeStep;
                sectors[index] = new(index, records + 1, givenKw + sample.PowerKw, expectedKw + curveKw, slopeKw);
                scatterKw += Normal.ScatterKw(sample.WindMs);
            }
        }

        var seen = Array.FindAll(sectors, sector => sector.Records > 0);
        var useful = seen.Sum(sector => sector.Records);
        if (useful < LeastHoursADay * ScadaRecord.PerHour)
        {
            return null;
        }

        var varianceLeft = DayLongVarianceShare + (1 - DayLongVarianceShare) * ScadaRecord.PerHour / useful;
        var allKw = seen.Sum(sector => sector.ExpectedKw);
        static SectorYield Short(SectorYield sums) => sums with
        {
            GivenKw = sums.GivenKw.Places(1),
            ExpectedKw = sums.ExpectedKw.Places(1),
            SlopeKw = sums.SlopeKw.Places(0),
        };
        return new(
            seen.Sum(sector => sector.GivenKw) / allKw,
            scatterKw / allKw * Math.Sqrt(varianceLeft),
            [.. seen.Select(Short)]);
    }

    private static Dictionary<PowerCurveModel, PowerCurve> FitCurves(List<PowerSample> samples, BinnedCurve binned) =>
        new()
        {
            [PowerCurveModel.Binned] = binned,
            [PowerCurveModel.Polynomial] = PolynomialCurve.Fit(samples),
            [PowerCurveModel.CappedPolynomial] =
                PolynomialCurve.FitCapped(samples, Math.Max(binned.RatedWindMs(), binned.WindsMs[LeastBins - 2])),
        };

    /// <summary>Shaheen's μ₀, σ and μ₁ − μ₀.</summary>
    internal sealed record RawResiduals(double MeanKw, double DeviationKw, double ShiftKw);
}
