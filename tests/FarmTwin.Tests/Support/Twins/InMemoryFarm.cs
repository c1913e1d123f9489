using FarmTwin.Core.Assets;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;

namespace FarmTwin.Tests.Support;

/// <summary>A farm at the end of its records.</summary>
internal sealed record FoldedFarm(FarmDefinition Definition, List<TurbineSnapshot> Turbines)
{
    public FarmHealth Health() =>
        HealthReport.Of("farm", Definition.Settings.Design, Turbines.ConvertAll(TurbineReport.Of));

    public FarmModel Model() => FarmModel.Of("farm", Definition, Turbines.Select(ModelTurbine.Of));
}

/// <summary>Core's folds run straight through, with no grains, checkpoints or store.</summary>
internal static class InMemoryFarm
{
    public static FarmHealth Health(
        Dictionary<string, ScadaRecord[]> records, FarmSettings? settings = null, params FarmEvent[] events) =>
        Fold(records, _ => Samples.TwoMegawatts, settings, null, events).Health();

    public static FoldedFarm Fold(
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
        return Fold(records, farm, events);
    }

    /// <summary>The health of a lone turbine.</summary>
    public static TurbineHealth Alone(
        ScadaRecord[] records, Asset? asset = null, FarmSettings? settings = null, LoadTable? table = null)
    {
        var described = (asset ?? Samples.TwoMegawatts) with { LoadTable = table?.Key };
        var farm = new FarmDefinition(
            Layout.Empty, FarmDefinition.Empty.Turbines.Add("T1", described), settings ?? new())
        {
            OwnLoads = OwnLoads.Of(table, null),
        };
        return Fold(new() { ["T1"] = records }, farm).Health().Turbines[0];
    }

    public static FoldedFarm Fold(
        Dictionary<string, ScadaRecord[]> records, FarmDefinition farm, params FarmEvent[] events) =>
        Fold(records, _ => null, farm, events);

    /// <param name="signals">Each turbine's by day; null for none.</param>
    public static FoldedFarm Fold(
        Dictionary<string, ScadaRecord[]> records,
        Func<string, Dictionary<DateOnly, SignalDay>?> signals,
        FarmDefinition farm,
        params FarmEvent[] events)
    {
        var days = new SortedDictionary<DateOnly, ImmutableDictionary<string, DaySummary>>();
        var turbines = new Dictionary<string, (TurbineFold Model, TurbineTwin Twin)>();
        void FoldTurbine(string id, ImmutableArray<FaultSpell> spells)
        {
            var model = new TurbineFold(TurbineBrief.Of(id, farm, events) with { Spells = spells });
            var stretch = new TurbineRecords(
                new(records[id]), farm.Settings, model.Brief.Asset.RatedPowerKw, signals(id));
            var twin = new TurbineTwin();
            foreach (var day in records[id].Select(record => record.Start.Day()).Union(model.EventDays).Order())
            {
                (twin, var summary, _) = model.Step(TurbineFold.Begin(twin, day, stretch), stretch, LoadDay.None(day));
                days[day] = (days.GetValueOrDefault(day) ?? []).SetItem(id, summary);
            }

            turbines[id] = (model, twin);
        }

        foreach (var id in records.Keys)
        {
            FoldTurbine(id, []);
        }

        var fold = new FarmFold(farm, events);
        var watch = FarmWatch.Initial;
        var closed = new List<ClosedAlarm>();
        foreach (var (day, summaries) in days)
        {
            (watch, var alarms, _) = fold.Step(watch, day, summaries);
            closed.AddRange(alarms);
        }

        foreach (var (id, spells) in FaultSpell.OfAll(watch, closed))
        {
            FoldTurbine(id, spells);
        }

        var last = turbines.Values.Max(turbine => turbine.Twin.Totals.Last);
        var snapshots =
            from one in Standing.OfAll(farm, watch, closed, events, last)
            let own = turbines[one.Turbine]
            where own.Twin.Totals.Records > 0
            select new TurbineSnapshot(one.Turbine, own.Model.Brief, own.Twin, one.Standing, Findings.None)
            {
                Classes = own.Model.Classes(own.Twin),
            };
        return new(farm, [.. snapshots]);
    }
}
