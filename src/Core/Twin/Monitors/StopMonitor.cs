using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Stops;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitors;

/// <summary>Finds a turbine that stands in a working wind while its benchmarks run, without being told to.</summary>
internal sealed class StopMonitor : DailyMonitor<NoModel, RunDay, Standstill>
{
    public override string Name => "stop";

    public override ImmutableArray<Channel> Needs { get; } = [Channel.WindSpeed, Channel.Power];

    public override ImmutableArray<Component> RestartedBy => [];

    public override bool Vouches => false;

    protected override NoModel InitialModel { get; } = new();

    protected override Standstill InitialWatch => Standstill.None;

    public override EvidenceScale Scale(FarmSettings settings) =>
        new("Working wind missed in the standstill that ends the day", "h", settings.Alarms.StopHours);

    protected override (NoModel Model, RunDay? Day) Step(NoModel model, RecordDay day) =>
        (model, day.Records is [] ? null : RunDay.Of(day.Records));

    protected override (Standstill Watch, ImmutableArray<Alarm> Cleared) Judge(
        Standstill watch, string turbine, FarmDay farm)
    {
        DaySummary? Today(string id) =>
            farm.Today.GetValueOrDefault(id) is { } summary && DayIn(summary.Monitors) is not null ? summary : null;

        if (Today(turbine) is not { } own)
        {
            return (watch, []);
        }

        var others = farm.Benchmarks(turbine, Today).Select(other => other.Value).ToList();
        var judgedOn = others is [] ? watch.JudgedOn : farm.Day;
        var day = DayIn(own.Monitors)!;
        var cleared = ImmutableArray.CreateBuilder<Alarm>();
        for (var slot = 0; slot < ScadaRecord.PerDay; slot++)
        {
            if (watch.Since is null && !day.Stands(slot))
            {
                continue;
            }

            var start = farm.Day.Start() + slot * ScadaRecord.Duration;
            if (day.Produces(slot) || IsTold(farm.StopsAndStarts[turbine], start))
            {
                cleared.AddRange(Alarm.Listed(watch.ToAlarm()).Select(alarm => alarm with { ClearedAt = start }));
                watch = Standstill.None;
            }
            else if (day.Stands(slot))
            {
                var isMissed = !farm.IsDeclared && IsMissed(slot, own, others);
                watch = watch.Standing(start, isMissed, farm.Settings.Alarms.StopHours);
            }
        }

        return (watch with { JudgedOn = judgedOn }, cleared.ToImmutable());
    }

    protected override ImmutableArray<Alarm> OpenAlarms(Standstill watch, Thermometers thermometers) =>
        Alarm.Listed(watch.ToAlarm());

    protected override EvidenceDay? EvidenceOf(Standstill watch) =>
        watch.JudgedOn is { } day ? new(day, watch.MissedHours().Places(2)) : null;

    protected override MonitorVerdict Conclude(NoModel model, Standstill watch, MonitorFacts turbine) => new()
    {
        IsJudged = turbine.IsFresh(watch.JudgedOn),
        Reason = turbine.IsFresh(watch.JudgedOn)
            ? null
            : $"telling a stop {turbine.Totals.LackOfFineRows() ?? "needs a benchmark turbine"}",
    };

    /// <summary>Whether the user has said that it stands at the end of this interval.</summary>
    private static bool IsTold(IEnumerable<FarmEvent> stopsAndStarts, DateTime start) =>
        stopsAndStarts.LastOrDefault(e => e.At < start + ScadaRecord.Duration)?.Kind == EventKind.Stopped;

    /// <summary>A turbine that is out may have lost its anemometer too, and then goes by its benchmarks'.</summary>
    private bool IsMissed(int slot, DaySummary own, List<DaySummary> others)
    {
        var running = others.FindAll(other => DayIn(other.Monitors)!.Produces(slot));
        var standing = others.Count(other => DayIn(other.Monitors)!.Stands(slot));
        var windMs = own.Winds?.At(slot) ?? running.Average(other => other.Winds?.At(slot));
        return running.Count > 0 && running.Count >= standing && windMs >= Readings.WorkingWindMs;
    }
}
