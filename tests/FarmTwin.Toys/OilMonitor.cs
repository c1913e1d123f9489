using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;

namespace FarmTwin.Toys;

internal sealed record OilModel(int Days);

internal sealed record OilDay(double MeanC);

internal sealed record OilWatch(EvidenceDay? Excess, Alarm? Alarm);

/// <summary>Raises an alarm while a turbine's signal 'oil' is hotter than that of all its benchmarks.</summary>
internal sealed class OilMonitor : DailyMonitor<OilModel, OilDay, OilWatch>
{
    private const double ThresholdK = 5;

    public override string Name => "oil";

    public override ImmutableArray<Channel> Needs => [];



    public override ImmutableArray<Component> RestartedBy => [Component.Gearbox];

    protected override OilModel InitialModel { get; } = new(Days: 0);

    protected override OilWatch InitialWatch { get; } = new(null, null);

    public override bool Reads(NamedSignal signal, Thermometers thermometers) => signal.Name == "oil";

    public override EvidenceScale Scale(FarmSettings settings) =>
        new("Oil above the hottest benchmark", "K", ThresholdK);

    protected override (OilModel Model, OilDay? Day) Step(OilModel model, RecordDay day) =>
        day.Signals.Columns.FirstOrDefault(column => Reads(column.Signal, day.Thermometers)) is { } oil
            ? (new(model.Days + 1), new(oil.Values.Average()))
            : (model, null);

    protected override (OilWatch Watch, ImmutableArray<Alarm> Cleared) Judge(
        OilWatch watch, string turbine, FarmDay farm)
    {
        OilDay? Oil(string id) => DayIn(farm.Today.GetValueOrDefault(id)?.Monitors);

        var hottestC = farm.Benchmarks(turbine, Oil).Max(other => (double?)other.Value.MeanC);
        if (Oil(turbine)?.MeanC - hottestC is not { } excessK)
        {
            return (watch, []);
        }

        var now = farm.Day.Start();
        var excess = new EvidenceDay(farm.Day, excessK);
        if (excessK <= ThresholdK)
        {
            return (new(excess, null), watch.Alarm is null ? [] : [watch.Alarm with { ClearedAt = now }]);
        }

        var raised = new Alarm { Kind = AlarmKind.Gearbox, RaisedAt = now, OnsetAt = now, Evidence = "the oil is hot" };
        return (new(excess, watch.Alarm ?? raised), []);
    }

    protected override ImmutableArray<Alarm> OpenAlarms(OilWatch watch, Thermometers thermometers) =>
        Alarm.Listed(watch.Alarm);

    protected override EvidenceDay? EvidenceOf(OilWatch watch) => watch.Excess;

    protected override MonitorVerdict Conclude(OilModel model, OilWatch watch, MonitorFacts turbine) => new()
    {
        IsJudged = watch.Excess is not null,
        Figures = [.. MonitorFigure.Of("excess", watch.Excess?.Value, "K"), .. MonitorFigure.Of("days", model.Days)],
    };
}
