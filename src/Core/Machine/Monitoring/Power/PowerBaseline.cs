using System.Numerics;
using FarmTwin.Core.Scada;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>How well one of the three models fits the training records.</summary>
/// <param name="Degree">Null for the binned curve.</param>
public sealed record CurveFit(PowerCurveModel Model, int? Degree, double RmsErrorKw);

/// <summary>A day's energy over what the curve promised for it.</summary>
/// <param name="Scatter">How far the ratio would stray by chance, judged by the day's winds and its length.</param>
/// <param name="DirectionDeg">Where its energy mostly came from; null without a wind direction.</param>
internal sealed record DayYield(double Ratio, double Scatter, double? DirectionDeg);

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
        return expectedKw < SuddenFromShare * Normal.Typical.TopKw() ? 0 : Math.Clamp(ratio, -1, 1);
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
        var leastKw = YieldFromShare * Normal.Typical.TopKw();
        var useful = 0;
        var givenKw = 0.0;
        var expectedKw = 0.0;
        var scatterKw = 0.0;
        var heading = Complex.Zero;
        foreach (var sample in day)
        {
            if (Curve.PowerKw(sample.WindMs) is var curveKw && curveKw > leastKw)
            {
                useful++;
                givenKw += sample.PowerKw;
                expectedKw += curveKw;
                scatterKw += Normal.ScatterKw(sample.WindMs);
                heading += sample.DirectionDeg is { } degrees
                    ? Complex.FromPolarCoordinates(curveKw, double.DegreesToRadians(degrees))
                    : 0;
            }
        }

        if (useful < LeastHoursADay * ScadaRecord.PerHour)
        {
            return null;
        }

        var varianceLeft = DayLongVarianceShare + (1 - DayLongVarianceShare) * ScadaRecord.PerHour / useful;
        return new(
            givenKw / expectedKw,
            scatterKw / expectedKw * Math.Sqrt(varianceLeft),
            heading == Complex.Zero ? null : (double.RadiansToDegrees(heading.Phase) + 360) % 360);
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
