using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Scada;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Experiments;

/// <summary>Two record-by-record tests for a loss in the gearbox. Each gives the records at which it alarms.</summary>
/// <param name="Thresholds">The standardised test's, one for each size of loss.</param>
internal sealed record GearboxDetectors(ImmutableArray<double> Thresholds)
{
    private const int Resamples = 400;

    /// <summary>The chance, shared among the CUSUMs, of a false alarm within one level's records.</summary>
    private const double FalseAlarmChance = 0.04;

    /// <summary>
    /// A CUSUM is quickest at the size that it is tuned to, so there is one for a large and a small loss.
    /// </summary>
    private static readonly ImmutableArray<double> Losses = [0.1, 0.02];

    /// <summary>
    /// Sets the thresholds on sound records, dealt again and again into a training and a watched level.
    /// </summary>
    public static GearboxDetectors Calibrate(Readings[] sound, int recordsALevel, Random random)
    {
        var highest = Enumerable.Range(0, Resamples).Select(_ =>
        {
            random.Shuffle(sound);
            var baseline = Learn(sound[..recordsALevel], new());
            var watched = baseline.Select(ArtificialScada.InTime(sound[^recordsALevel..]));
            return Losses.Select(loss => Cusum.Highest(watched.Select(s => baseline.EvidenceOfDriveLoss(s, loss))))
                .ToList();
        }).ToList();
        return new(
        [
            .. Losses.Select((_, loss) =>
                highest.Select(one => one[loss]).Quantile(1 - FalseAlarmChance / Losses.Length)),
        ]);
    }

    /// <summary>
    /// As published, with hindsight: model 1 and eq. 44's threshold come from the watched sound records themselves, so
    /// that none of them can alarm, and the shift is the mean that the faulty ones turn out to have.
    /// </summary>
    public static IEnumerable<int> Published(Readings[] sound, Readings[] faulty)
    {
        var baseline = Learn(sound, new() { Method = PowerCurveMethod.Published, Model = PowerCurveModel.Polynomial });
        var shiftKw = baseline.Select(ArtificialScada.InTime(faulty))
            .Select(sample => sample.PowerKw - baseline.Curve.PowerKw(sample.WindMs) - baseline.Raw!.MeanKw)
            .Mean();
        baseline = baseline with { Raw = baseline.Raw! with { ShiftKw = shiftKw } };
        var threshold = Cusum.Threshold(
            baseline.Select(ArtificialScada.InTime(sound)).Select(baseline.LogLikelihoodRatio));
        return Alarms(
            baseline.Select(ArtificialScada.InTime([.. sound, .. faulty])), baseline.LogLikelihoodRatio, threshold);
    }

    /// <summary>The twin's curve and scatter by wind bin, learned beforehand. It knows nothing of the fault.</summary>
    public IEnumerable<int> Standardised(Readings[] training, Readings[] watched)
    {
        var baseline = Learn(training, new());
        var samples = baseline.Select(ArtificialScada.InTime(watched));
        return Losses.Zip(Thresholds)
            .SelectMany(test => Alarms(samples, one => baseline.EvidenceOfDriveLoss(one, test.First), test.Second))
            .Order();
    }

    private static PowerBaseline Learn(Readings[] training, PowerCurveSettings settings) =>
        PowerBaseline.Learn(default, ArtificialScada.InTime(training), settings) ?? throw new InvalidInputException(
            $"A level must give {PowerBaseline.LeastSamples} records with power, over 4 m/s of wind or more.");

    private static IEnumerable<int> Alarms(
        List<PowerSample> samples, Func<PowerSample, double> evidence, double threshold)
    {
        var cusum = default(Cusum);
        foreach (var sample in samples)
        {
            cusum = cusum.Observe(evidence(sample), sample.Start);
            if (cusum.Evidence > threshold)
            {
                cusum = default;
                yield return ArtificialScada.IndexAt(sample.Start);
            }
        }
    }
}
