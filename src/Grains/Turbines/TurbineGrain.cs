using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Simulation;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using Orleans.Placement;

namespace FarmTwin.Grains.Turbines;

/// <param name="Revision">Of the last fold order taken.</param>
internal sealed record TurbineGrainState(Fold<TurbineTwin> Fold, long Revision, double? ReferenceKw)
{
    public static TurbineGrainState Initial { get; } = new(Fold<TurbineTwin>.From(new()), 0, null);

    /// <summary>
    /// Fitted when the fold reaches the end of the records; null where that is left to the first to ask.
    /// </summary>
    public OperatingClasses? Classes { get; init; } = new();

    /// <summary>
    /// Live records change the last day 144 times, and the state is saved for the first of them only. What the store
    /// has of that day may then be out of date.
    /// </summary>
    public bool IsLastDayOpen { get; init; }
}

[GrainType("turbine"), RandomPlacement]
internal sealed class TurbineGrain(
    [PersistentState("turbine")] IPersistentState<Stored<TurbineGrainState>> storage,
    IHistoryStore store,
    Newcomers newcomers) : Grain, ITurbineGrain
{
    private readonly DiagnosisSession _diagnosis = new();
    private LiveTurbine? _live;

    /// <summary>Of the last day that this activation has folded.</summary>
    private Morning? _morning;

    private TurbineGrainState State => storage.State.Open() ?? TurbineGrainState.Initial;

    private TurbineKey Key => TurbineKey.Parse(this.GetPrimaryKeyString());

    private FarmHistory History => new(store, Key.Farm);

    private bool IsLastDayStale => State.IsLastDayOpen && _morning is null;

    public async Task<bool> Advance(FoldOrder order)
    {
        var model = new TurbineFold(order.Brief);
        var history = History;
        var id = Key.Turbine;
        var start = await Rewind(order);
        var morning = ReferenceEquals(_morning?.Twin, start.State) && _morning!.Day == start.Next ? _morning : null;
        var (days, records, loads, parts, done) =
            await TurbineDays.Read(history, id, model, start.State, start.Next, morning?.Day);
        var (fold, changes) = start.Through(days, history.TwinCheckpoints(id), history.Summaries(id), (twin, day) =>
        {
            morning = morning?.Day == day ? morning : model.Begin(twin, day, records);
            return model.Step(morning, records, loads(day), parts.GetValueOrDefault(day));
        });
        await history.Write(changes);

        var isOpen = done && days.Count == 1 && fold.DiffersOnlyInLastDayFrom(State.Fold);
        var classes = done && !isOpen ? model.Classes(fold.State) : null;
        var next = State with { Fold = fold, Revision = order.Revision, Classes = classes, IsLastDayOpen = isOpen };
        await (isOpen && State.IsLastDayOpen ? storage.Keep(next) : storage.Save(next));
        _morning = morning;
        if (_live is null)
        {
            newcomers.MakeWay();
        }

        return done;
    }

    public async Task<TurbineCondition> GetCondition(TurbineBrief brief)
    {
        if (IsLastDayStale)
        {
            await FoldLastDay(new(brief));
        }

        await storage.Keep(State with { Classes = State.Classes ?? new TurbineFold(brief).Classes(State.Fold.State) });
        return new(State.Fold.State, State.ReferenceKw) { Classes = State.Classes! };
    }

    public Task SetReference(double referenceKw) => storage.Save(State with { ReferenceKw = referenceKw });

    public Task<DiagnosisState> Diagnose(SamplePacket samples, DiagnosisState state) =>
        Task.FromResult(_diagnosis.Take(samples.Unpack(), state));

    public Task StartLive(LiveStart start)
    {
        _live = new(start);
        return Task.CompletedTask;
    }

    public Task<SecondReading> AdvanceLive(SecondOrder order)
    {
        var live = _live ?? throw new InvalidOperationException("The simulation was lost with its silo.");
        var (powerKw, thrust, faults) = live.AdvanceOneSecond(order.Unpack());
        return Task.FromResult(new SecondReading(powerKw, thrust, faults));
    }

    public Task Delete() => storage.ClearStateAsync();

    private async Task<Fold<TurbineTwin>> Rewind(FoldOrder order)
    {
        var fold = State.Fold;
        var checkpoints = History.TwinCheckpoints(Key.Turbine);
        return IsLastDayStale && order.From >= fold.Next ? await fold.Rewind(fold.Next.AddDays(-1), checkpoints, new())
            : IsLastDayStale || order.Revision != State.Revision ? await fold.Rewind(order.From, checkpoints, new())
            : fold;
    }

    /// <summary>Its summary is in the history already, so nothing is written.</summary>
    private async Task FoldLastDay(TurbineFold model)
    {
        var before = State.Fold.BeforeLastDay!;
        var day = State.Fold.Next.AddDays(-1);
        var (_, records, loads, parts, _) = await TurbineDays.Read(History, Key.Turbine, model, before, day, null);
        _morning = model.Begin(before, day, records);
        var (twin, _) = model.Step(_morning, records, loads(day), parts.GetValueOrDefault(day));
        await storage.Keep(State with { Fold = State.Fold with { State = twin }, Classes = null });
    }
}
