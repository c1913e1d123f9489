using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitors;

/// <summary>A turbine's day against its own curve.</summary>
/// <param name="Yield">Null if it produced too little to tell.</param>
/// <param name="Crossing">The day's first sudden loss, if it had one.</param>
internal sealed record PowerCurveDay(DayYield? Yield, Crossing? Crossing);

/// <summary>
/// Learns each turbine's power curve, and holds its daily energy against the benchmark turbines' (after Shaheen 2017).
/// </summary>
internal sealed class PowerCurveMonitor : DailyMonitor<PowerMonitor, PowerCurveDay, PowerWatch>
{
    /// <summary>A learned curve that ends below this share of the rating has not seen its knee.</summary>
    private const double WholeCurveShare = 0.9;

    public override string Name => "power-curve";

    public override ImmutableArray<Channel> Needs { get; } = [Channel.WindSpeed, Channel.Power];

    public override ImmutableArray<Channel> AlsoReads { get; } =
        [Channel.Pitch, Channel.PowerReference, Channel.AmbientTemperature, Channel.WindDirection];

    public override ImmutableArray<Component> RestartedBy { get; } =
        [Component.Gearbox, Component.Anemometer, Component.Blade];

    protected override PowerMonitor InitialModel => PowerMonitor.Initial;

    protected override PowerWatch InitialWatch => PowerWatch.Initial;

    public override EvidenceScale Scale(FarmSettings settings) =>
        new("Evidence of a power loss, or in alarm of a recovery", Unit: null, PowerWatch.EnoughEvidence);

    /// <summary>A curve is learned once, and one that starts anew reads nothing from before that.</summary>
    protected override int LookBackDays(PowerMonitor model, FarmSettings settings) =>
        model.Baseline is null ? PowerMonitor.LookBackDays(settings.PowerCurve) : 0;

    protected override PowerMonitor Learn(PowerMonitor model, DateOnly day, TurbineRecords past) =>
        model.Learn(day, past.History, past.Settings.PowerCurve);

    protected override (PowerMonitor Model, PowerCurveDay? Day) Step(PowerMonitor model, RecordDay day)
    {
        var (next, yield, crossing) = model.Observe(day.Records, model.Normal(day.Running));

        // An event before the first record gets a step too, and must not start the training period.
        return (day.Totals.Records > 0 ? next : InitialModel, new(yield, crossing));
    }

    protected override PowerMonitor Restart(DateTime at) => InitialModel with { LearningSince = at };

    protected override (PowerWatch Watch, Alarm? Cleared) Judge(PowerWatch watch, string turbine, FarmDay farm)
    {
        if (!farm.WasFarmWide && YieldOfTheDayBefore(turbine, farm) is { } yield)
        {
            watch = watch.Observe(farm.DayBefore!.Value, yield, farm.Settings.PowerCurve);
        }

        var cleared = watch.Alarm is { ClearedAt: not null } ? watch.Alarm : null;
        if (cleared is not null)
        {
            watch = watch with { Alarm = null };
        }

        if (!farm.IsDeclared && OwnCrossing(turbine, farm) is { } crossing)
        {
            watch = watch.Observe(crossing);
        }

        return (watch, cleared);
    }

    protected override Alarm? AlarmOf(PowerWatch watch) => watch.Alarm;

    protected override EvidenceDay? EvidenceOf(PowerWatch watch) =>
        watch.JudgedOn is { } day ? new(day, watch.Reached.Places(3)) : null;

    protected override MonitorVerdict Conclude(PowerMonitor model, PowerWatch watch, MonitorFacts turbine)
    {
        var isJudged = turbine.IsFresh(watch.JudgedOn);
        var health = new PowerCurveHealth
        {
            DeviationPercent = isJudged ? (100 * watch.Recent.Mean).Places(2) : null,
            Benchmarks = watch.Benchmarks,
            LearnedOn = model.Baseline?.LearnedOn,
            Fits = [.. (model.Baseline?.Fits ?? []).Select(fit => fit with { RmsErrorKw = fit.RmsErrorKw.Places(2) })],
            Curve = model.Baseline is { } baseline ? Points(baseline) : [],
            Reason = WhyNotJudged(model, isJudged, turbine),
        };
        return new()
        {
            IsJudged = isJudged,
            Figures = [.. MonitorFigure.Of("energy against the yardstick", health.DeviationPercent, "%")],
            Reason = health.Reason,
            Warning = watch.IsSuspicious() ? "evidence of a power loss is building" : null,
            Notices = Notices(model, turbine),
            Detail = health,
        };
    }

    private static ImmutableArray<CurvePoint> Points(PowerBaseline baseline) =>
    [
        .. baseline.Normal.Typical.WindsMs
            .Select(windMs => new CurvePoint(windMs.Places(2), baseline.Curve.PowerKw(windMs).Places(1))),
    ];

    private static ImmutableArray<string?> Notices(PowerMonitor model, MonitorFacts turbine) =>
    [
        turbine.Totals.Channels.Contains(Channel.AmbientTemperature)
            ? null
            : "the power curve lacks the channel ambient-temperature, so air density and icing are ignored.",
        turbine.Totals.Channels.Contains(Channel.WindDirection)
            ? null
            : "the power curve lacks the channel wind-direction, so a wake can pass for a loss and raise an alarm.",
        model.Baseline?.Normal.Typical.TopKw() < WholeCurveShare * turbine.Asset.RatedPowerKw
            ? "the power curve was learned below full load, and stronger winds are not judged. "
                + "A longer powerCurve.trainingDays widens it."
            : null,
    ];

    private string? WhyNotJudged(PowerMonitor model, bool isJudged, MonitorFacts turbine)
    {
        if (turbine.Totals.Channels.Lacking(Needs) is { } lacking)
        {
            return $"the power curve lacks {lacking}";
        }

        if (model.Baseline is null)
        {
            return $"the power curve needs {turbine.Settings.PowerCurve.TrainingDays} days from "
                + $"{model.LearningSince?.Day().Iso()}, with {PowerBaseline.LeastSamples} records of normal operation "
                + "over 4 m/s of wind";
        }

        return isJudged
            ? null
            : $"no recent day with {PowerBaseline.LeastHoursADay} hours of normal production to judge";
    }

    private YieldComparison? YieldOfTheDayBefore(string turbine, FarmDay farm)
    {
        // On the day of a replacement the yield still went by the old curve.
        DayYield? Yield(string id) =>
            farm.Before.GetValueOrDefault(id) is { } summary && !summary.Replacements.Any(IsRestartedBy)
                ? DayIn(summary.Monitors)?.Yield
                : null;

        DayYield? AsIfSound(string id) => Yield(id) is { } yield ? WatchIn(farm.WatchesOf(id)).AsIfSound(yield) : null;

        return Yield(turbine) is { } own
            ? YieldComparison.Of(own, [.. farm.Benchmarks(turbine, AsIfSound).Select(other => other.Value)])
            : null;
    }

    /// <summary>A sudden loss that most of the sound benchmarks share is the weather's or the grid's.</summary>
    private Crossing? OwnCrossing(string turbine, FarmDay farm)
    {
        PowerCurveDay? Today(string id) => DayIn(farm.Today.GetValueOrDefault(id)?.Monitors);
        PowerCurveDay? Before(string id) => DayIn(farm.Before.GetValueOrDefault(id)?.Monitors);

        var crossing = Today(turbine)?.Crossing;
        if (crossing is null || farm.Settings.PowerCurve.Method == PowerCurveMethod.Published)
        {
            return crossing;
        }

        var sound =
            farm.Benchmarks(turbine, id => WatchIn(farm.WatchesOf(id)).Alarm is null ? Today(id) : null).ToList();
        var sharing = sound.Count(other => (other.Value.Crossing ?? Before(other.Id)?.Crossing) is not null);
        return sharing > sound.Count / 2 ? null : crossing;
    }
}
