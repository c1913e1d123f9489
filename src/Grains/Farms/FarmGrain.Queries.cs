using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Production;
using FarmTwin.Core.Scheduling;
using FarmTwin.Core.Signals;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Farms;

/// <summary>What the gateway and the fleet ask of a farm.</summary>
internal sealed partial class FarmGrain : IFarmQueryGrain
{
    public Task<Guid> GetStamp() => Task.FromResult(_farm.Stamp);

    public async Task<HealthEdition> GetHealthEdition(string? known, bool isForFleet)
    {
        if (isForFleet && _folding.IsBeingRebuiltForAChange)
        {
            var empty = HealthReport.Of(_farm.Name, State.Definition.Settings.Design, []);
            return new(
                "rebuilding", empty.Lagging("Its history is being folded again, and it has no figures till then."));
        }

        var (view, notCurrent) = await Read(isForFleet);
        var edition = $"{view.Edition} {notCurrent}";
        return new(edition, edition == known ? null : view.Health.Lagging(notCurrent));
    }

    public async Task<FoldProgress> CatchUp()
    {
        await TakeReadySurfaces();
        return await _folding.CatchUp();
    }

    public Task<FarmSite> GetSite() => Task.FromResult(FarmSite.Of(State.Definition));

    public async Task<SignalList> GetSignals()
    {
        var turbines = (await Read()).View.Health.Turbines;
        var stored = await Task.WhenAll(turbines.Select(one => _farm.Turbine(one.Id).GetSignals()));
        return SignalList.Of(_farm.Name, stored, State.Definition.Thermometers.ComponentOf);
    }

    public Task<ReadingHints> GetReadingHints() => Task.FromResult<ReadingHints>(
        _farm.StateIfAny is { } state ? new(state.Mappings, [.. state.Definition.Turbines.Keys]) : new([], []));

    public async Task<TurbineEvidence> GetEvidence(string turbineId, DateOnly month)
    {
        var (view, notCurrent) = await Read();
        return await new FarmReplays(History, view).Evidence(turbineId, month) with { NotCurrent = notCurrent };
    }

    public async Task<ImmutableArray<SurfaceStatus>> CollectSurfaces()
    {
        var (controllers, own) = await TakeReadySurfaces();
        var farm = State.Definition;
        return
        [
            .. farm.Surfaces.Concat(controllers)
                .Select(surface => new SurfaceStatus(surface.Controller, Math.Round(surface.Progress(), 4))),
            .. own.UnionBy(farm.OwnLoads.Surfaces.Values, surface => surface.Key).Select(surface =>
                new SurfaceStatus(ControllerSetting.Baseline, Math.Round(surface.Progress(), 4))
                {
                    TurbineFile = surface.Spec.Name,
                    Failure = surface.Failure,
                }),
        ];
    }

    public async Task<FarmModel> Fork() => (await Read()).View.ToModel();

    public async Task<TwinCopy> GetCopy() => await _calibration.Copy(await ReadCurrent());

    public async Task<BacktestReport> GetBacktest(DateOnly? split) =>
        await _calibration.RunBacktest(await ReadCurrent(), split);

    public async Task<Schedule> PlanSchedule(ScheduleRequest request)
    {
        var (model, notCurrent) = await ModelToPlanOn();
        var outages = PlannedOutage.Among(await History.ReadEvents());
        var schedule = await OwnThread.Run(() => Scheduler.Plan(model, request, outages));
        if (request.Apply)
        {
            await _steering.SetSchedule(schedule);
        }

        return notCurrent is null ? schedule : schedule with { Notices = [notCurrent, .. schedule.Notices] };
    }

    public Task<Schedule?> GetAppliedSchedule()
    {
        _farm.ThrowIfMissing();
        return History.AppliedSchedule.ReadOr(null);
    }

    public async Task<FarmSums> GetProduction(DateTime[] bounds, string? turbineId)
    {
        var (view, notCurrent) = await Read(isForFleet: true);
        return await new FarmBooks(History, view).Sums(bounds, turbineId) with { NotCurrent = notCurrent };
    }

    public async Task<StopList> GetStops(DateTime from, DateTime to, string? turbineId, int most) =>
        await new FarmBooks(History, (await Read()).View).Stops(from, to, turbineId, most);

    public async Task<ImmutableArray<JudgedRecord>> GetJudgements(
        string turbineId, DateOnly firstDay, DateOnly lastDay) =>
        await new FarmBooks(History, (await Read()).View).Judgements(turbineId, firstDay, lastDay);

    public Task<SignalTraces> GetTraces(TraceRequest request) =>
        new FarmTraces(History, State.Definition).Read(request);

    public Task<string> GetStateToBackUp() => Task.FromResult(Stored<FarmGrainState>.Text(State.Unfolded()));

    /// <summary>Until its surfaces have come, a turbine counts as the generic one under the baseline.</summary>
    /// <returns>Those that are still being computed.</returns>
    private async Task<(IEnumerable<ControllerSurface>, IEnumerable<OwnSurface>)> TakeReadySurfaces()
    {
        var surfaces = await GrainFactory.RequireSurfaces(State.AwaitedSurfaces);
        foreach (var surface in surfaces.Where(surface => surface.IsComplete()))
        {
            var events = await History.ReadEvents();

            // Another call may have taken it meanwhile.
            await _folding.Change(state =>
                state.AwaitedSurfaces.Contains(surface.Controller) ? state.With(surface, events) : state);
        }

        var own =
            await GrainFactory.RequireSurfaces(State.Definition.OwnLoads.Surfaces.Values.Where(one => one.IsAwaited()));
        foreach (var surface in own.Where(surface => !surface.IsAwaited()))
        {
            await _folding.Change(state => state.With(surface));
        }

        return (surfaces.Where(surface => !surface.IsComplete()), own.Where(surface => surface.IsAwaited()));
    }
}
