using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Turbines;
using Orleans.Placement;

namespace FarmTwin.Grains.Farms;

/// <summary>A farm's questions and its users' commands. Records and simulation are in the other parts.</summary>
[GrainType("farm"), RandomPlacement]
internal sealed partial class FarmGrain(
    [PersistentState("farm")] IPersistentState<Stored<FarmGrainState>> storage,
    IHistoryStore store,
    Newcomers newcomers) : Grain, IFarmGrain
{
    /// <summary>Null after any change.</summary>
    private FarmSnapshot? _snapshot;

    private Guid _stamp = Guid.NewGuid();

    private string Name => this.GetPrimaryKeyString();

    private FarmHistory History => new(store, Name);

    /// <summary>Null if there is no such farm.</summary>
    private FarmGrainState? StateIfAny => storage.State.Open() is { IsBeingRestored: true }
        ? throw new NotFoundException($"The restore of farm '{Name}' has not ended. If it broke off, run it again.")
        : storage.State.Open();

    private FarmGrainState State => StateIfAny ?? throw new NotFoundException(
        $"There is no farm '{Name}'. {Mends.ListFarms}, and {Mends.MakeFarm}.");

    public async Task<FarmHealth> GetHealth() => HealthReport.Of(await Snapshot());

    public async Task<FarmHealth> GetTurbineHealth(string turbineId)
    {
        State.Definition.RequireTurbine(turbineId);
        var farm = await Snapshot();
        return HealthReport.Of(farm, turbineId, await History.Summaries(turbineId).Read());
    }

    public async Task<DispatchPlan> Dispatch(DispatchRequest request)
    {
        if (request.Apply && State.AppliedRequests.Hold(request))
        {
            return State.AppliedDispatch!;
        }

        var plan = Dispatcher.Plan(await Fork(), request);
        if (request.Apply)
        {
            await SetReferences(plan.Turbines);
            await Save(State with { AppliedDispatch = plan, AppliedRequests = State.AppliedRequests.With(request) });
        }

        return plan;
    }

    public Task<DispatchPlan?> GetAppliedDispatch() => Task.FromResult(State.AppliedDispatch);

    public async Task<RocReport> GetRoc(ImmutableArray<FaultPeriod> faults)
    {
        var replay = new VoteReplay(State.Definition, await GetEvents(), faults);
        await CatchUpFully();
        for (FarmDays? page = null; page is not { IsLast: true };)
        {
            page = await FarmDays.Read(History, TurbineIds(), page?.Days.Keys.Last().AddDays(1) ?? default);
            replay.Take(page.Days);
        }

        return replay.Report();
    }

    public Task<FarmSettings> GetSettings() => Task.FromResult(State.Definition.Settings);

    public Task SetSettings(FarmSettings settings)
    {
        settings.Validate();
        return Save(State.Redefined(State.Definition with { Settings = settings }));
    }

    public async Task<ImmutableArray<FarmEvent>> GetEvents()
    {
        _ = State;
        return [.. (await History.Events.Read()).SelectMany(day => day.Value)];
    }

    public async Task RecordEvent(FarmEvent farmEvent)
    {
        farmEvent = farmEvent.Checked();
        (await Snapshot()).Admit(farmEvent);
        await ChangeEvents(farmEvent, events => [.. events.Where(other => !other.IsSameAs(farmEvent)), farmEvent]);
    }

    public Task WithdrawEvent(FarmEvent farmEvent)
    {
        farmEvent = farmEvent.Checked();
        return ChangeEvents(farmEvent, events => events.Any(farmEvent.IsSameAs)
            ? events.RemoveAll(farmEvent.IsSameAs)
            : throw new NotFoundException(
                $"Farm '{Name}' has no such event. {Mends.ListEvents}."));
    }

    private async Task ChangeEvents(
        FarmEvent subject, Func<ImmutableArray<FarmEvent>, ImmutableArray<FarmEvent>> change)
    {
        var day = subject.At.Day();
        var events = change([.. (await GetEvents()).Where(other => other.At.Day() == day)]);
        await Save(subject.Kind switch
        {
            EventKind.ComponentReplaced => State.Changed(subject.Turbine!, day),
            EventKind.ControllerSet => State.Awaiting(subject.Controller!).Changed(subject.Turbine!, day),
            EventKind.FarmWide => State.Changed(day),
            _ => State,
        });
        await History.Write(History.Events.Put(day, [.. events.OrderBy(other => other.At)]));
    }

    private async Task<FarmSnapshot> Snapshot()
    {
        await CatchUpFully();
        if (_snapshot is null)
        {
            var events = await GetEvents();
            var conditions = await Task.WhenAll(
                TurbineIds().Select(async id => KeyValuePair.Create(id, await Condition(id, events) with
                {
                    Faults = [.. await Faults(id)],
                    Vibration = [.. (await History.Vibration(id).Read()).SelectMany(day => day.Value)],
                })));
            var closedAlarms = (await History.ClosedAlarms.Read()).SelectMany(day => day.Value);
            _snapshot = FarmSnapshot.Of(
                Name, State.Definition, State.Fold.State, conditions.ToDictionary(), closedAlarms, events);
        }

        return _snapshot;
    }

    private async Task<TurbineSnapshot> RequireRecords(string turbineId)
    {
        State.Definition.RequireTurbine(turbineId);
        return (await Snapshot()).Turbines.FirstOrDefault(turbine => turbine.Id == turbineId)
            ?? throw new NotFoundException($"Turbine '{turbineId}' has no records. Import its SCADA first.");
    }

    private Task<TurbineCondition> Condition(string turbineId, ImmutableArray<FarmEvent> events) =>
        Turbine(turbineId).GetCondition(TurbineBrief.Of(turbineId, State.Definition, events));

    private Task SetReferences(ImmutableArray<TurbineReference> references)
    {
        Forget();
        return Task.WhenAll(references.Select(turbine => Turbine(turbine.Id).SetReference(turbine.ReferenceKw)));
    }

    private List<string> TurbineIds() => [.. State.Definition.TurbineIds()];

    private ITurbineGrain Turbine(string id) =>
        GrainFactory.GetGrain<ITurbineGrain>(new TurbineKey(Name, id).ToString());

    private void Forget() => (_snapshot, _stamp) = (null, Guid.NewGuid());

    private Task Save(FarmGrainState next)
    {
        Forget();
        return storage.Save(next);
    }
}
