using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Anemometers;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitors;

/// <summary>Holds each turbine's wind reading against its benchmarks', and its power against that reading.</summary>
internal sealed class AnemometerMonitor : DailyMonitor<NoModel, SectorDay, AnemometerWatch>
{
    public override string Name => "anemometer";

    public override ImmutableArray<Channel> Needs { get; } = [Channel.WindSpeed, Channel.Power];

    public override ImmutableArray<Component> RestartedBy { get; } = [Component.Anemometer];

    public override bool Vouches => false;

    protected override NoModel InitialModel { get; } = new();

    protected override AnemometerWatch InitialWatch { get; } = new();

    public override EvidenceScale Scale(FarmSettings settings) =>
        new("Evidence of a wrong wind reading, or in alarm of a recovery", null, AnemometerWatch.EnoughEvidence);

    /// <summary>A turbine's watch once the day before has been judged. The power curve goes by it too.</summary>
    public AnemometerWatch After(string turbine, FarmDay farm) => farm.Derived(turbine, Observed)!;

    protected override (NoModel Model, SectorDay? Day) Step(NoModel model, RecordDay day)
    {
        var sectors = new byte[ScadaRecord.PerDay];
        foreach (var sample in day.Running)
        {
            var slot = (int)(sample.Start.TimeOfDay / ScadaRecord.Duration);
            sectors[slot] = (byte)(BySector.SectorOf(sample.DirectionDeg) + 1);
        }

        return (model, day.Running is [] ? null : new(sectors));
    }

    protected override (AnemometerWatch Watch, ImmutableArray<Alarm> Cleared) Judge(
        AnemometerWatch watch, string turbine, FarmDay farm)
    {
        var next = After(turbine, farm);
        return next.Alarm is { ClearedAt: not null } cleared ? (next with { Alarm = null }, [cleared]) : (next, []);
    }

    protected override ImmutableArray<Alarm> OpenAlarms(AnemometerWatch watch, Thermometers thermometers) =>
        Alarm.Listed(watch.Alarm);

    protected override EvidenceDay? EvidenceOf(AnemometerWatch watch) =>
        watch.JudgedOn is { } day ? new(day, watch.Evidence().Places(3)) : null;

    protected override MonitorVerdict Conclude(NoModel model, AnemometerWatch watch, MonitorFacts turbine)
    {
        var isJudged = turbine.IsFresh(watch.JudgedOn);
        var lack = turbine.Totals.LackOfFineRows()
            ?? $"needs {Majority.LeastBenchmarks} benchmark turbines, and about a month of running with them";
        return new()
        {
            IsJudged = isJudged,
            Figures = [.. MonitorFigure.Of("reads high by", watch.Alarm?.WindErrorPercent, "%")],
            Reason = isJudged ? null : $"checking the anemometer {lack}",
        };
    }

    private AnemometerWatch Observed(string turbine, FarmDay farm)
    {
        LevelledWinds? Of(string id) => farm.Derived(id, Winds);
        var watch = WatchIn(farm.WatchesOf(turbine));
        if (farm.WasFarmWide || Of(turbine) is not { } own)
        {
            return watch;
        }

        var benchmarks = farm.Benchmarks(turbine, Of).Select(other => other.Value).ToList();
        var implied = TurbineMonitors.PowerCurve.ImpliedWindError(turbine, farm);
        return watch.Observe(farm.DayBefore!.Value, own, benchmarks, implied);
    }

    private LevelledWinds? Winds(string turbine, FarmDay farm)
    {
        var watch = WatchIn(farm.WatchesOf(turbine));
        return farm.FinishedDay(turbine, this) is { Winds: { } winds } summary && DayIn(summary.Monitors) is { } day
            ? new(day, winds.At, watch.Shares, watch.KnownError())
            : null;
    }
}
