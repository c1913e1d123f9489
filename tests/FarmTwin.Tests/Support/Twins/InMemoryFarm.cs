using FarmTwin.Core.Assets;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Support;

/// <summary>Core's folds run straight through, with no grains, checkpoints or store.</summary>
internal static class InMemoryFarm
{
    public static FarmHealth Health(
        Dictionary<string, ScadaRecord[]> records, FarmSettings? settings = null, params FarmEvent[] events) =>
        HealthReport.Of(Fold(records, _ => Samples.TwoMegawatts, settings, null, events));

    public static FarmSnapshot Fold(
        Dictionary<string, ScadaRecord[]> records,
        Func<string, Asset> asset,
        FarmSettings? settings = null,
        ControllerSurface[]? surfaces = null,
        params FarmEvent[] events)
    {
        var farm = new FarmDefinition(
            Layout.Empty, records.Keys.ToImmutableDictionary(id => id, asset), settings ?? new())
        {
            Surfaces = [.. surfaces ?? []],
        };
        var days = new SortedDictionary<DateOnly, ImmutableDictionary<string, DaySummary>>();
        var conditions = new Dictionary<string, TurbineCondition>();
        foreach (var (id, own) in records)
        {
            var model = new TurbineFold(TurbineBrief.Of(id, farm, events));
            var history = new RecordHistory(own);
            var twin = new TurbineTwin();
            foreach (var day in own.Select(record => record.Start.Day()).Union(model.EventDays).Order())
            {
                (twin, var summary) = model.Step(twin, day, history);
                days[day] = (days.GetValueOrDefault(day) ?? []).Add(id, summary);
            }

            conditions[id] = new(twin, null) { Classes = model.Classes(twin) };
        }

        var fold = new FarmFold(farm, events);
        var watch = FarmWatch.Initial;
        var closed = new List<TurbineAlarm>();
        foreach (var (day, summaries) in days)
        {
            (watch, var alarms) = fold.Step(watch, day, summaries);
            closed.AddRange(alarms);
        }

        return FarmSnapshot.Of("farm", farm, watch, conditions, closed, events);
    }
}
