using FarmTwin.Core.Folds;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Health;

/// <summary>How the turbine's power stands to the curve that it learned.</summary>
public sealed record PowerCurveHealth
{
    /// <summary>About the last week's energy against the yardstick; negative is a loss.</summary>
    public required double? DeviationPercent { get; init; }

    /// <summary>
    /// The benchmark turbines in the yardstick on the last day judged; with 0 it was the curve alone.
    /// </summary>
    public required int Benchmarks { get; init; }

    public required DateOnly? LearnedOn { get; init; }

    public required ImmutableArray<CurveFit> Fits { get; init; }

    /// <summary>The curve in use, at each wind bin of its training records.</summary>
    public required ImmutableArray<CurvePoint> Curve { get; init; }

    /// <summary>Why figures are null.</summary>
    public required string? Reason { get; init; }

    internal static PowerCurveHealth Of(TurbineSnapshot turbine)
    {
        var monitor = turbine.Twin.Power;
        var watch = turbine.Watch.Power;
        var baseline = monitor.Baseline;
        var judged = watch.JudgedOn >= turbine.Twin.Totals.Last!.Value.Day().AddDays(-HealthReport.StaleDays);
        var lacking = turbine.Twin.Totals.Channels.Lacking(Channel.WindSpeed, Channel.Power);
        return new()
        {
            DeviationPercent = judged ? (100 * watch.Recent.Mean).Places(2) : null,
            Benchmarks = watch.Benchmarks,
            LearnedOn = baseline?.LearnedOn,
            Fits = [.. (baseline?.Fits ?? []).Select(fit => fit with { RmsErrorKw = fit.RmsErrorKw.Places(2) })],
            Curve =
            [
                .. (baseline?.Normal.Typical.WindsMs ?? [])
                    .Select(windMs => new CurvePoint(windMs.Places(2), baseline!.Curve.PowerKw(windMs).Places(1))),
            ],
            Reason = lacking is not null ? $"the power curve lacks {lacking}"
                : baseline is null ? $"the power curve needs {turbine.Brief.Settings.PowerCurve.TrainingDays} days "
                    + $"from {monitor.LearningSince?.Day().Iso()}, with {PowerBaseline.LeastSamples} records of "
                    + "normal operation over 4 m/s of wind"
                : !judged ? $"no recent day with {PowerBaseline.LeastHoursADay} hours of normal production to judge"
                : null,
        };
    }
}

public sealed record CurvePoint(double WindMs, double PowerKw);
