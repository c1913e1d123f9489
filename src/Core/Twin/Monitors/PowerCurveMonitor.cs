using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Anemometers;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitors;

/// <summary>A turbine's day against its own curve.</summary>
/// <param name="Yield">Null if it produced too little to tell.</param>
/// <param name="Crossing">The day's first sudden loss, if it had one.</param>
/// <param name="IsLearning">If so, any yield is by the curve from before its restart.</param>
internal sealed record PowerCurveDay(DayYield? Yield, Crossing? Crossing, bool IsLearning, bool KeepsItsCurve);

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

    /// <summary>What the day before says of a turbine's anemometer, if its power is taken to be sound.</summary>
    public ImpliedError? ImpliedWindError(string turbine, FarmDay farm)
    {
        const double LeastSlope = 0.5;
        if (Finished(turbine, farm) is not ({ Yield: { } own, IsLearning: false }, var watch)
            || own.Slope() < LeastSlope)
        {
            return null;
        }

        // A loss that is known to be real must not speak for a wrong anemometer.
        var fair = watch.IsWindCleared() ? watch.AsIfSound(own, windError: 0) : watch.Bias.Fair(own, windError: 0);
        var yield = YieldComparison.Of(fair, Benchmarks(turbine, farm));
        return new(Math.Pow(1 + yield.Excess, -1 / own.Slope()) - 1, watch.Bias.Scatter(yield) / own.Slope());
    }

    /// <summary>A curve that starts anew reads nothing from before that.</summary>
    protected override int LookBackDays(PowerMonitor model, FarmSettings settings) => Math.Max(
        PowerMonitor.WideningDays, model.Baseline is null ? PowerMonitor.LookBackDays(settings.PowerCurve) : 0);

    protected override PowerMonitor Learn(PowerMonitor model, DateOnly day, TurbineRecords past) =>
        model.Learn(day, past.History, past.Settings.PowerCurve);

    protected override (PowerMonitor Model, PowerCurveDay? Day) Step(PowerMonitor model, RecordDay day)
    {
        var (next, yield, crossing) = model.Observe(day.Records, model.Normal(day.Running));

        // An event before the first record gets a step too, and must not start the training period.
        next = day.Totals.Records > 0 ? next : InitialModel;
        return (next, new(yield, crossing, IsLearning: model.Baseline is null, model.KeepsItsCurve));
    }

    protected override PowerMonitor Restarted(PowerMonitor model, DateTime at) => model.Restarted(at);

    protected override PowerWatch Restarted(PowerWatch watch, Restart restart, Thermometers thermometers) =>
        watch.Restarted();

    protected override (PowerWatch Watch, ImmutableArray<Alarm> Cleared) Judge(
        PowerWatch watch, string turbine, FarmDay farm)
    {
        var anemometer = TurbineMonitors.Anemometer.After(turbine, farm);
        var isNewlyWrong = anemometer.Alarm?.RaisedAt > farm.DayBefore?.Start();
        if (isNewlyWrong && farm.Settings.PowerCurve.Method != PowerCurveMethod.Published)
        {
            watch = watch.ExplainedBy(anemometer.Alarm!);
        }
        else if (!farm.WasFarmWide && !anemometer.MayBeRightAgain())
        {
            watch = WithTheDayBefore(turbine, farm, anemometer) ?? watch;
        }

        var cleared = watch.Alarm is { ClearedAt: not null } ? watch.Alarm : null;
        if (cleared is not null)
        {
            watch = watch with { Alarm = null };
        }

        if (!farm.IsDeclared && OwnCrossing(turbine, farm) is { } crossing && anemometer.KnownError() <= 0)
        {
            watch = watch.Observe(crossing);
        }

        return (watch, Alarm.Listed(cleared));
    }

    protected override ImmutableArray<Alarm> OpenAlarms(PowerWatch watch, Thermometers thermometers) =>
        Alarm.Listed(watch.Alarm);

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
            Curve = model.Baseline is { } baseline ? Points(baseline, turbine.ReferenceCurve) : [],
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

    /// <summary>Bins go on learning through the seasons, and a polynomial stays as it was fitted.</summary>
    private static ImmutableArray<CurvePoint> Points(PowerBaseline baseline, BinnedCurve? reference)
    {
        var bins = baseline is { Curve: BinnedCurve, Raw: null } ? reference : null;
        var curve = bins ?? baseline.Curve;
        return
        [
            .. (bins ?? baseline.Normal.Typical).WindsMs
                .Select(windMs => new CurvePoint(windMs.Places(2), curve.PowerKw(windMs).Places(1))),
        ];
    }

    private static ImmutableArray<string?> Notices(PowerMonitor model, MonitorFacts turbine) =>
    [
        turbine.Totals.Channels.Contains(Channel.AmbientTemperature)
            ? null
            : "the power curve lacks the channel ambient-temperature, so air density and icing are ignored.",
        turbine.Totals.Channels.Contains(Channel.WindDirection)
            ? null
            : "the power curve lacks the channel wind-direction, so a wake can pass for a loss and raise an alarm.",
        model.Baseline?.Normal.Typical.TopKw() < WholeCurveShare * turbine.Asset.RatedPowerKw
            ? "the power curve was learned below full load, and stronger winds are judged only once it has them."
            : null,
    ];

    private string? WhyNotJudged(PowerMonitor model, bool isJudged, MonitorFacts turbine)
    {
        if (turbine.Totals.Channels.Lacking(Needs) is { } lacking)
        {
            return $"the power curve lacks {lacking}";
        }

        if (!isJudged && turbine.Totals.LackOfFineRows() is { } finer)
        {
            return $"the power curve {finer}";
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

    /// <summary>Null if that day has nothing to add.</summary>
    private PowerWatch? WithTheDayBefore(string turbine, FarmDay farm, AnemometerWatch anemometer) =>
        Finished(turbine, farm) switch
        {
            ({ IsLearning: true } day, var watch) => watch.WhileLearning(day.Yield, Benchmarks(turbine, farm)),
            ({ Yield: { } own }, var watch) => watch.Observe(
                farm.DayBefore!.Value, own, Benchmarks(turbine, farm), anemometer, farm.Settings.PowerCurve),
            _ => null,
        };

    /// <summary>A turbine's day before, and its watch for that. A day with a restart is one of learning.</summary>
    private (PowerCurveDay? Day, PowerWatch Watch) Finished(string turbine, FarmDay farm)
    {
        var day = DayIn(farm.Before.GetValueOrDefault(turbine)?.Monitors);
        var watch = WatchIn(farm.WatchesOf(turbine));
        if (day is null || day.IsLearning)
        {
            return (day, watch);
        }

        return farm.FinishedDay(turbine, this) is null
            ? (day with { IsLearning = true }, watch)
            : (day, watch.Settled(day.KeepsItsCurve));
    }

    private List<FairYield> Benchmarks(string turbine, FarmDay farm)
    {
        bool IsInAlarm(string id) => WatchIn(farm.WatchesOf(id)).Alarm is not null;
        var benchmarks = farm.Benchmarks(turbine, id => farm.Derived(id, AsIfSound)).ToList();

        // Two in alarm would each make the other look low for good, by the loss that is put back.
        var isLocked = benchmarks is [var only] && IsInAlarm(only.Id) && IsInAlarm(turbine);
        return isLocked ? [] : benchmarks.ConvertAll(other => other.Value);
    }

    private FairYield? AsIfSound(string turbine, FarmDay farm)
    {
        var windError = TurbineMonitors.Anemometer.WatchIn(farm.WatchesOf(turbine)).KnownError();
        return Finished(turbine, farm) is ({ Yield: { } yield }, var watch) ? watch.AsIfSound(yield, windError) : null;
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
