using FarmTwin.Core;
using FarmTwin.Core.Studies;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Studies;

/// <param name="Plan">With its own copy of the farm, so that a study never touches the twin.</param>
internal sealed record StudyGrainState(
    StudyPlan Plan, StudyState State, StudyResult? Result = null, string? Failure = null)
{
    /// <summary>The share of its progress that is the computing of load surfaces.</summary>
    public double SurfaceShare { get; init; }
}

/// <summary>Keeps a study's cases running until all are done, and then makes its result.</summary>
[GrainType("study")]
internal sealed class StudyGrain(
    [PersistentState("study")] IPersistentState<Stored<StudyGrainState>> storage,
    IHistoryStore store,
    ComputePool pool) : Grain, IStudyGrain
{
    private static readonly TimeSpan WatchPeriod = TimeSpan.FromMilliseconds(200);

    private IGrainTimer? _timer;
    private double _surfaceProgress;

    private string Id => this.GetPrimaryKeyString();

    private StudyGrainState State => storage.State.Open()
        ?? throw new NotFoundException($"There is no study '{Id}'. 'farmtwin study --list' shows the studies.");

    private IEnumerable<string> CaseKeys =>
        State.Plan.Strategies.Select((_, strategy) => CaseHistory.Key(Id, strategy));

    private List<IStudyCaseGrain> Cases => [.. CaseKeys.Select(key => GrainFactory.GetGrain<IStudyCaseGrain>(key))];

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        WatchWhileRunning();
        return Task.CompletedTask;
    }

    public async Task<StudyStatus> Start(StudyPlan plan)
    {
        if (storage.State.Open()?.State is not (StudyState.Running or StudyState.Done))
        {
            await Save(new(plan, StudyState.Running) { SurfaceShare = plan.LackingSurfaces().IsEmpty ? 0 : 0.8 });
        }

        return await GetStatus();
    }

    public async Task<StudyStatus> GetStatus()
    {
        var progress = State.State == StudyState.Done ? 1 : double.Lerp(
            (await Task.WhenAll(Cases.Select(c => c.GetProgress()))).Average(c => c.Periods) / State.Plan.Periods(),
            State.Plan.LackingSurfaces().IsEmpty ? 1 : _surfaceProgress,
            State.SurfaceShare);
        return new(Id, State.Plan.Name, State.State, Math.Round(progress, 4), State.Failure);
    }

    public Task<StudyResult> GetResult() => Task.FromResult(
        State.Result ?? throw new NotFoundException(
            $"Study '{Id}' has no result: it is {State.State.ToString().ToLowerInvariant()}."));

    public async Task<StudyStatus> Cancel()
    {
        if (State.State == StudyState.Running)
        {
            await End(State with { State = StudyState.Cancelled });
        }

        return await GetStatus();
    }

    /// <summary>
    /// A case that is not running has lost its silo, or has not begun; either way it is told to go on.
    /// </summary>
    private async Task Watch(CancellationToken cancel)
    {
        var (plan, cases) = (State.Plan, Cases);
        if (!plan.LackingSurfaces().IsEmpty)
        {
            await GatherSurfaces(plan);
            return;
        }

        var progress = await Task.WhenAll(cases.Select(one => one.GetProgress()));
        if (progress.Select(one => one.Failure).OfType<string>().FirstOrDefault() is { } failure)
        {
            await End(State with { State = StudyState.Failed, Failure = failure });
        }
        else if (progress.All(one => one.Periods == plan.Periods()))
        {
            var histories = await Task.WhenAll(CaseKeys.Select(key => CaseHistory.Of(store, key).Read()));
            var periods = histories.Select(history => history.ConvertAll(period => period.Value));
            var result = await pool.Run(() => StudyReport.Of(plan, periods), cancel);
            await Save(State with { State = StudyState.Done, Result = result });
            await Task.WhenAll(cases.Select(one => one.Delete()));
        }
        else
        {
            await Task.WhenAll(cases.Select((one, strategy) =>
                progress[strategy].IsRunning || progress[strategy].Periods == plan.Periods()
                    ? Task.CompletedTask
                    : one.Run(plan, strategy)));
        }
    }

    private async Task GatherSurfaces(StudyPlan plan)
    {
        var surfaces = await GrainFactory.RequireSurfaces(plan.LackingSurfaces());
        _surfaceProgress = surfaces.Average(surface => surface.Progress());
        if (surfaces.All(surface => surface.IsComplete()))
        {
            var farm = plan.Farm with { Surfaces = plan.Farm.Surfaces.AddRange(surfaces) };
            await Save(State with { Plan = plan with { Farm = farm } });
        }
    }

    private async Task End(StudyGrainState state)
    {
        await Save(state);
        await Task.WhenAll(Cases.Select(one => one.Pause()));
    }

    private async Task Save(StudyGrainState state)
    {
        await storage.Save(state);
        WatchWhileRunning();
    }

    private void WatchWhileRunning()
    {
        _timer?.Dispose();
        _timer = storage.State.Open()?.State == StudyState.Running
            ? this.RegisterGrainTimer(
                Watch, new GrainTimerCreationOptions(TimeSpan.Zero, WatchPeriod) { KeepAlive = true })
            : null;
    }
}
