using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;
using Orleans.Concurrency;
using Orleans.Placement;

namespace FarmTwin.Grains.Farms;

/// <summary>
/// A farm's layout, settings, calibration, votes, alarms and dispatch. It is reentrant, so that reads pass its long
/// work by; its changes take turns.
/// </summary>
[GrainType("farm"), RandomPlacement, Reentrant]
internal sealed partial class FarmGrain : Grain, IFarmGrain, IIncomingGrainCallFilter
{
    private readonly FarmStore _farm;
    private readonly FarmViews _views;
    private readonly FarmFolding _folding;
    private readonly FarmCalibrating _calibration;
    private readonly FarmSteering _steering;
    private readonly Newcomers _newcomers;

    /// <summary>A ramp counts from the references before, so orders and renewals go one at a time.</summary>
    private readonly Turns _orders = new();

    public FarmGrain(
        [PersistentState("farm")] IPersistentState<Stored<FarmGrainState>> storage,
        IHistoryStore store,
        LargeCommits commits,
        Newcomers newcomers)
    {
        _farm = new(this.GetPrimaryKeyString(), storage, store, GrainFactory);
        _views = new(_farm);
        _folding = new(_farm, _views, commits);
        _calibration = new(_farm);
        _steering = new(_farm, _calibration, _orders);
        _newcomers = newcomers;
    }

    private FarmGrainState State => _farm.State;

    private FarmHistory History => _farm.History;

    public async Task Invoke(IIncomingGrainCallContext context)
    {
        await _farm.Open();
        try
        {
            await context.Invoke();
        }
        catch (DamagedFoldException)
        {
            await _farm.Changes.Take(() => _farm.Save(State.Rebuilt()));
            await context.Invoke();
        }
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken) =>
        _folding.Stop();

    public async Task<FarmHealth> GetHealth() => (await GetHealthEdition(known: null, isForFleet: false)).Health!;

    public async Task<FarmHealth> GetTurbineHealth(string turbineId)
    {
        State.Definition.RequireTurbine(turbineId);
        var (view, notCurrent) = await Read();
        var days = await OwnThread.Run(async () => HealthReport.Trend(await History.Summaries(turbineId).Read()));
        var alone = view.Turbines.Select(turbine => turbine.Report)
            .Where(report => report.Health.Id == turbineId)
            .Select(report => report with
            {
                Health = report.Health with
                {
                    // A long fold is writing the summaries anew, and may have come to days that the view lacks.
                    Days = notCurrent is null ? days : days.RemoveAll(day => day.Day > report.Health.Last.Day()),
                },
            });
        return HealthReport.Of(_farm.Name, view.Definition.Settings.Design, [.. alone]).Lagging(notCurrent);
    }

    public Task<DispatchPlan> Dispatch(DispatchRequest request) =>
        request.Apply ? _orders.Take(() => Apply(request)) : Plan(request);

    public Task<DispatchPlan?> GetAppliedDispatch() => Task.FromResult(State.AppliedDispatch);

    public async Task<RocReport> GetRoc(ImmutableArray<FaultPeriod> faults) =>
        await new FarmReplays(History, await ReadCurrent()).Roc(faults);

    public Task<FarmSettings> GetSettings() => Task.FromResult(State.Definition.Settings);

    public Task SetSettings(FarmSettings settings)
    {
        settings.Validate();
        return _folding.Change(state => state.Redefined(state.Definition with { Settings = settings }));
    }

    public Task<ImmutableArray<FarmEvent>> GetEvents()
    {
        _farm.ThrowIfMissing();
        return History.ReadEvents();
    }

    public async Task RecordEvent(FarmEvent farmEvent)
    {
        farmEvent = farmEvent.Checked();
        if (farmEvent.Turbine is { } turbineId)
        {
            State.Definition.RequireTurbine(turbineId);
        }

        (await ReadCurrent()).Health.Admit(farmEvent);
        await ChangeEvents(farmEvent, events => [.. events.Where(other => !other.IsSameAs(farmEvent)), farmEvent]);
    }

    public Task WithdrawEvent(FarmEvent farmEvent)
    {
        farmEvent = farmEvent.Checked();
        return ChangeEvents(farmEvent, events => events.Any(farmEvent.IsSameAs)
            ? events.RemoveAll(farmEvent.IsSameAs)
            : throw new NotFoundException($"Farm '{_farm.Name}' has no such event. {Mends.ListEvents}."));
    }

    private Task ChangeEvents(FarmEvent subject, Func<ImmutableArray<FarmEvent>, ImmutableArray<FarmEvent>> change) =>
        _folding.Change(state => state.With(subject), async () =>
        {
            var day = subject.At.Day();
            var events = change([.. (await GetEvents()).Where(other => other.At.Day() == day)]);
            return History.Events.Put(day, [.. events.OrderBy(other => other.At)]);
        });

    private async Task<DispatchPlan> Plan(DispatchRequest request)
    {
        var (model, notCurrent) = await ModelToPlanOn();
        var plan = await OwnThread.Run(() => Dispatcher.Plan(model, request));
        return notCurrent is null ? plan : plan with { Notices = [notCurrent, .. plan.Notices] };
    }

    private async Task<(FarmModel Model, string? NotCurrent)> ModelToPlanOn()
    {
        var (view, notCurrent) = await Read();
        var calibration = notCurrent is null ? await _calibration.Current(view) : _calibration.Earlier();
        return (calibration.AppliedTo(view.ToModel()), notCurrent);
    }

    private async Task<DispatchPlan> Apply(DispatchRequest request)
    {
        if (State.AppliedRequests.Include(request))
        {
            return State.AppliedDispatch!;
        }

        var plan = await Plan(request);
        await _farm.Changes.Take(async () =>
        {
            // The farm may have been deleted while the plan was made.
            _farm.ThrowIfMissing();
            await _views.Change(() => _farm.SetReferences(plan.Turbines));
            await _farm.Save(State with
            {
                AppliedDispatch = plan,
                AppliedRequests = State.AppliedRequests.With(request),
                Orders = State.Orders.WithDemand(request),
            });
        });
        return plan;
    }

    private async Task<(FarmView View, string? NotCurrent)> Read(bool isForFleet = false)
    {
        await TakeReadySurfaces();
        return await _folding.Read(isForFleet);
    }

    /// <summary>
    /// For the few questions to which an answer from before a long change would be wrong, and not just old.
    /// </summary>
    private async Task<FarmView> ReadCurrent()
    {
        await TakeReadySurfaces();
        return await _folding.ReadCurrent();
    }
}
