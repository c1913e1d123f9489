using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Twin;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Turbines;

/// <param name="Revision">Of the last fold order taken.</param>
internal sealed record TurbineGrainState(Fold<TurbineTwin> Fold, long Revision, double? ReferenceKw)
{
    public static TurbineGrainState Initial { get; } = new(Fold<TurbineTwin>.From(new()), 0, null);

    /// <summary>Fitted again whenever the fold has reached the end of the records.</summary>
    public OperatingClasses Classes { get; init; } = new();
}

[GrainType("turbine")]
internal sealed class TurbineGrain(
    [PersistentState("turbine")] IPersistentState<Stored<TurbineGrainState>> storage,
    IHistoryStore store) : Grain, ITurbineGrain
{
    private readonly DiagnosisSession _diagnosis = new();
    private LiveTurbine? _live;

    private TurbineGrainState State => storage.State.Open() ?? TurbineGrainState.Initial;

    private TurbineKey Key => TurbineKey.Parse(this.GetPrimaryKeyString());

    public async Task<bool> Advance(FoldOrder order)
    {
        var (history, id) = (new FarmHistory(store, Key.Farm), Key.Turbine);
        var model = new TurbineFold(order.Brief);
        var fold = order.Revision == State.Revision
            ? State.Fold
            : await State.Fold.Rewind(order.From, history.TwinCheckpoints(id), new());

        var (days, records, loads, parts, done) = await TurbineDays.Read(history, id, model, fold.Next);
        (fold, var changes) = fold.Through(
            days,
            history.TwinCheckpoints(id),
            history.Summaries(id),
            (twin, day) => model.Step(twin, day, records, loads(day), parts.GetValueOrDefault(day)));
        await history.Write(changes);
        var classes = done ? model.Classes(fold.State) : State.Classes;
        await storage.Save(State with { Fold = fold, Revision = order.Revision, Classes = classes });
        return done;
    }

    public Task<TurbineCondition> GetCondition() =>
        Task.FromResult(new TurbineCondition(State.Fold.State, State.ReferenceKw) { Classes = State.Classes });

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
}
