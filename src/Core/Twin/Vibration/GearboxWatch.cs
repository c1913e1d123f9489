using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Operation;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Vibration;

/// <summary>What a twin keeps of a vibration recording.</summary>
/// <param name="Stage">Its teeth, which tell one stage of a gearbox from another.</param>
/// <param name="Seconds">How much was averaged; null if that was not kept.</param>
internal sealed record VibrationReading(
    DateTime At, string Stage, OperatingClass Class, double Fm0, double? Seconds = null);

/// <summary>One stage's FM0 in one operating class, since the gearbox was new.</summary>
public sealed record VibrationTrend
{
    /// <summary>Its teeth: sun, planets and ring.</summary>
    public required string Stage { get; init; }

    public required OperatingClass Class { get; init; }

    public required int Recordings { get; init; }

    public required DateTime LatestAt { get; init; }

    public required double LatestFm0 { get; init; }

    /// <summary>The median of the first recordings.</summary>
    public double? BaselineFm0 { get; init; }

    public double? LimitFm0 { get; init; }

    /// <summary>A shorter recording is not held against the limit.</summary>
    public double? LeastSeconds { get; init; }

    /// <summary>Why there is no limit.</summary>
    public string? Reason { get; init; }
}

/// <summary>Holds each class of a turbine's recordings against its own first ones.</summary>
internal sealed class GearboxWatch
{
    public const int BaselineRecordings = 10;

    /// <summary>This many in a row beyond the limit raise an alarm, and as many within it clear one.</summary>
    private const int InARow = 3;

    /// <summary>The limit is this many deviations above the baseline, and at least this share.</summary>
    private const double Deviations = 4;

    private const double LeastRise = 0.1;

    /// <summary>
    /// Of the baseline's median length. Less noise averages out of a shorter recording, and at this share that alone
    /// raises FM0 by nearly the least rise.
    /// </summary>
    private const double LeastLengthShare = 0.8;

    private readonly List<Alarm> _alarms = [];

    /// <param name="renewals">When the gearbox was replaced. Each gearbox has baselines of its own.</param>
    public GearboxWatch(IEnumerable<VibrationReading> readings, ImmutableArray<DateTime> renewals)
    {
        var series = readings.OrderBy(reading => reading.At).GroupBy(reading =>
            (reading.Stage, reading.Class, Until: renewals.Where(at => at > reading.At).Min(at => (DateTime?)at)));
        foreach (var own in series.OrderBy(own => own.Key.Stage, StringComparer.Ordinal).ThenBy(own => own.Key.Class))
        {
            var trend = Trend([.. own]);
            Watch(own.Skip(BaselineRecordings).Where(reading => !IsTooShort(reading, trend)), trend, own.Key.Until);
            if (own.Key.Until is null)
            {
                Trends = Trends.Add(trend);
            }
        }
    }

    /// <summary>Of the gearbox that is installed now.</summary>
    public ImmutableArray<VibrationTrend> Trends { get; } = [];

    public ImmutableArray<Alarm> Alarms => [.. _alarms];

    /// <summary>A recording of unknown length counts.</summary>
    private static bool IsTooShort(VibrationReading reading, VibrationTrend trend) =>
        reading.Seconds < trend.LeastSeconds;

    private static VibrationTrend Trend(List<VibrationReading> readings)
    {
        var latest = readings[^1];
        var first = readings.Take(BaselineRecordings).Select(one => one.Fm0).ToList();
        var reason = latest.Class switch
        {
            OperatingClass.III => "speed and load vary in class III, so its figures are less sure and raise no alarm",
            _ when first.Count < BaselineRecordings => $"its baseline needs {BaselineRecordings} recordings",
            _ => null,
        };
        var rise = Math.Max(Deviations * first.StandardDeviation(), LeastRise * first.Median());
        var seconds = readings.Take(BaselineRecordings).Select(one => one.Seconds).OfType<double>().ToList();
        return new()
        {
            Stage = latest.Stage,
            Class = latest.Class,
            Recordings = readings.Count,
            LatestAt = latest.At,
            LatestFm0 = latest.Fm0,
            BaselineFm0 = first.Count < BaselineRecordings ? null : first.Median().Trimmed(),
            LimitFm0 = reason is null ? (first.Median() + rise).Trimmed() : null,
            LeastSeconds = reason is null && seconds.Count > 0 ? (LeastLengthShare * seconds.Median()).Places(1) : null,
            Reason = reason,
        };
    }

    private static Alarm Raised(List<VibrationReading> beyond, VibrationTrend trend) => new()
    {
        Kind = AlarmKind.Gearbox,
        RaisedAt = beyond[^1].At,
        OnsetAt = beyond[0].At,
        Evidence = $"FM0 of the stage {trend.Stage} was about {beyond.Average(one => one.Fm0):F2} in "
            + $"{InARow} recordings of class {trend.Class}, against a baseline of {trend.BaselineFm0:F2}",
    };

    private void Watch(IEnumerable<VibrationReading> readings, VibrationTrend trend, DateTime? replacedAt)
    {
        Alarm? open = null;

        // Those in a row that speak against the present state: beyond the limit without an alarm, or within it in one.
        var against = new List<VibrationReading>();
        foreach (var reading in readings)
        {
            var isBeyond = reading.Fm0 > trend.LimitFm0;
            if (isBeyond == (open is not null))
            {
                against.Clear();
                continue;
            }

            against.Add(reading);
            if (against.Count < InARow)
            {
                continue;
            }

            if (open is null)
            {
                open = Raised(against, trend);
            }
            else
            {
                _alarms.Add(open with { ClearedAt = reading.At });
                open = null;
            }

            against.Clear();
        }

        if (open is not null)
        {
            _alarms.Add(open with { ClearedAt = replacedAt });
        }
    }
}
