using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;

namespace FarmTwin.Core.Monitors;

/// <summary>
/// Holds each temperature against the benchmark turbines', its siblings and its own past. The farm keeps the models,
/// since only it knows the ambient temperature to trust, and which days not to learn from.
/// </summary>
internal sealed class TemperatureMonitor : DailyMonitor<NoModel, HeatDay, HeatWatch>
{
    private const int DaysThatShowADeadSensor = 3;

    /// <summary>The wind in standard air goes with the cube root of the density.</summary>
    private const double KelvinForAPercentOfWind = 3 * 288.15 / 100;

    /// <summary>After this, a signal counts as dropped from the exports.</summary>
    private const int DaysToMissASignal = 60;

    public override string Name => "temperature";

    public override ImmutableArray<Channel> Needs { get; } = [Channel.Power];

    public override ImmutableArray<Component> RestartedBy => Thermometers.Components;

    protected override NoModel InitialModel { get; } = new();

    protected override HeatWatch InitialWatch { get; } = new();

    public override bool Reads(NamedSignal signal, Thermometers thermometers) => thermometers.Include(signal);

    public override EvidenceScale Scale(FarmSettings settings) =>
        new("Evidence that a temperature runs hot", Unit: null, SignalWatch.EnoughEvidence);

    protected override (NoModel Model, HeatDay? Day) Step(NoModel model, RecordDay day)
    {
        var temperatures = day.Signals.Columns.Where(column => day.Thermometers.Include(column.Signal));
        return (model, HeatDay.Of(day.AllRecords, temperatures, day.RatedPowerKw));
    }

    protected override HeatWatch Restarted(HeatWatch watch, Restart restart, Thermometers thermometers) =>
        restart.Replaced is { } component ? watch.Without(component, thermometers) : InitialWatch;

    protected override (HeatWatch Watch, ImmutableArray<Alarm> Cleared) Judge(
        HeatWatch watch, string turbine, FarmDay farm)
    {
        HeatResiduals? Of(string id) => farm.Derived(id, Residuals);
        if (farm.WasDeclared || Of(turbine) is not { } own)
        {
            return (watch, []);
        }

        var benchmarks = farm.Benchmarks(turbine, Of).Select(other => other.Value).ToList();
        return new HeatJudgement(farm.DayBefore!.Value, own, benchmarks, farm.Thermometers, VoteOn(turbine, farm))
            .Make(farm.Settings.Alarms.TemperatureK);
    }

    protected override ImmutableArray<Alarm> OpenAlarms(HeatWatch watch, Thermometers thermometers) =>
        watch.OpenAlarms(thermometers);

    protected override EvidenceDay? EvidenceOf(HeatWatch watch) =>
        watch.Signals.Values.Max(signal => signal.Latest?.Day) is { } day
            ? new(day, watch.Signals.Values.Where(signal => signal.Latest?.Day == day)
                .Max(signal => signal.Strongest().Evidence)
                .Places(3))
            : null;

    protected override MonitorVerdict Conclude(NoModel model, HeatWatch watch, MonitorFacts turbine)
    {
        var judged = watch.Signals.Where(one => turbine.IsFresh(one.Value.Latest?.Day)).ToList();
        var ambientErrorK = watch.AmbientError.Mean;
        return new()
        {
            IsJudged = judged.Count > 0,
            Figures = judged is [] ? [] :
            [
                .. MonitorFigure.Of("temperatures watched", judged.Count),
                .. MonitorFigure.Of("highest excess", judged.Max(one => one.Value.Excess.Mean).Places(1), "K"),
            ],
            Reason = judged is [] ? WhyNotJudged(watch) : null,
            Warning = Warning(watch, turbine),
            Notices =
            [
                Math.Abs(ambientErrorK) > HeatConditions.AmbientToleranceK
                    ? $"its ambient temperature reads {ambientErrorK:+0;-0} K from the farm's. Its temperatures "
                        + "go by the farm's, but its air density does not, so its wind counts as about "
                        + $"{-ambientErrorK / KelvinForAPercentOfWind:+0.0;-0.0} % off, which can raise an alarm."
                    : null,
                judged.Count > 0 && watch.AmbientC is null
                    ? "there is no ambient-temperature, so it takes more to raise a temperature alarm."
                    : null,
            ],
        };
    }

    private static GeneratorVote VoteOn(string turbine, FarmDay farm) =>
        TurbineMonitors.Generator.WatchIn(farm.WatchesOf(turbine)) switch
        {
            { Alarm: not null } => GeneratorVote.InAlarm,
            { LatestVote.Day: var day } when day >= farm.Day.AddDays(-7) => GeneratorVote.Held,
            _ => GeneratorVote.NotHeld,
        };

    private static string WhyNotJudged(HeatWatch watch) => watch.Signals.Count == 0
        ? "no temperature has been seen under load yet; `signal` names one that its words do not show"
        : $"temperatures need {SignalWatch.TrainingDays} days with {HeatDay.LeastHours} hours of production to learn, "
            + "and such a day of late";

    /// <summary>The generator's channel has the warnings of data quality for a frozen sensor.</summary>
    private static string? Warning(HeatWatch watch, MonitorFacts turbine)
    {
        var frozen = watch.Signals
            .Where(one => one.Value.Flawed?.IsFrozen() is true && one.Key != Thermometers.GeneratorChannel)
            .Select(one => $"'{one.Key}' has been frozen since {one.Value.Flawed!.Since.Iso()}");
        var cold = watch.Signals.Where(one => one.Value.ColdDays >= DaysThatShowADeadSensor)
            .Select(one => $"'{one.Key}' stays as cold as the air under load, so its sensor may have failed");
        var lastDay = watch.Signals.Values.Max(signal => signal.Latest?.Day);
        var missing = watch.Signals
            .Where(one => one.Key != Thermometers.GeneratorChannel && one.Value.Flawed is null)
            .Where(one => lastDay?.DayNumber - one.Value.Latest?.Day.DayNumber
                is >= DaysThatShowADeadSensor and <= DaysToMissASignal)
            .Select(one => $"'{one.Key}' has had no values since {one.Value.Latest!.Day.Iso()}");
        var rising = watch.Signals
            .Where(one => turbine.IsFresh(one.Value.Latest?.Day) && watch.Alarms.IsEmpty)
            .Where(one => one.Value.Strongest().Evidence >= 2 * SignalWatch.SomeEvidence)
            .OrderByDescending(one => one.Value.Excess.Mean)
            .Select(one => $"'{one.Key}' has begun to run {one.Value.Excess.Mean:F0} K hot");
        var flaws = frozen.Concat(cold).Concat(missing).Take(3);
        return string.Join("; ", rising.Take(1).Concat(flaws)) is { Length: > 0 } words ? words : null;
    }

    /// <summary>Null for a turbine with nothing to judge on the day before, or with a restart on it.</summary>
    private HeatResiduals? Residuals(string turbine, FarmDay farm)
    {
        if (DayIn(farm.FinishedDay(turbine, this)?.Monitors) is not { } day)
        {
            return null;
        }

        var watch = WatchIn(farm.WatchesOf(turbine));
        var others = farm.Benchmarks(turbine, id => DayIn(farm.Before.GetValueOrDefault(id)?.Monitors));
        List<double> ambientsC = [.. others.Select(other => other.Value.AmbientC).OfType<double>()];
        var lossShare = TurbineMonitors.PowerCurve.WatchIn(farm.WatchesOf(turbine)).SuspectedLoss();
        return HeatResiduals.Of(watch, new(day, watch, ambientsC, lossShare));
    }
}
