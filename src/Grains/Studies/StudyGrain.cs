using FarmTwin.Core;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Studies;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Timers;

namespace FarmTwin.Grains.Studies;

/// <param name="Plan">With its own copy of the farm, so that a study never touches the twin.</param>
internal sealed record StudyGrainState(
    StudyPlan Plan, StudyState State, StudyResult? Result = null, string? Failure = null)
{
    /// <summary>The share of its progress that is the computing of load surfaces.</summary>
    public double SurfaceShare { get; init; }

    /// <summary>The models under which it was begun; 0 for a release that did not note them.</summary>
    public int ModelVersion { get; init; }
}

/// <summary>Keeps a study's cases running until all are done, and then makes its result.</summary>
[GrainType("study")]
internal sealed class StudyGrain(
    [PersistentState("study")] IPersistentState<Stored<StudyGrainState>> storage,
    IHistoryStore store,
    ComputePool pool) : Grain, IStudyGrain, IRemindable
{
    private static readonly TimeSpan WatchPeriod = TimeSpan.FromMilliseconds(200);

    /// <summary>The shortest that Orleans allows.</summary>
    private static readonly TimeSpan ReminderPeriod = TimeSpan.FromMinutes(1);

    private IGrainTimer? _timer;
    private double _surfaceProgress;

    private string Id => this.GetPrimaryKeyString();

    private StudyGrainState State => storage.State.Open() ?? throw (storage.State.IsDamaged
        ? new DamagedException(DamagedStates.Study(Id).Reason)
        : new NotFoundException($"There is no study '{Id}'. {Mends.ListStudies}."));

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
            await Remind();
            await Save(new(plan, StudyState.Running)
            {
                SurfaceShare = plan.LackingSurfaces().IsEmpty ? 0 : 0.8,
                ModelVersion = TwinModels.Version,
            });
        }

        return await GetStatus();
    }

    /// <summary>A case's failure shows at once, since a full store does not let the study save it.</summary>
    public async Task<StudyStatus> GetStatus()
    {
        if (storage.State.IsDamaged)
        {
            return new(Id, Name: "", StudyState.Failed, 0, DamagedStates.Study(Id).Reason);
        }

        if (State.State == StudyState.Done)
        {
            return new(Id, State.Plan.Name, StudyState.Done, 1, null);
        }

        var cases = await Task.WhenAll(Cases.Select(one => one.GetProgress()));
        var progress = double.Lerp(
            cases.Average(one => one.Periods) / State.Plan.Periods(),
            State.Plan.LackingSurfaces().IsEmpty ? 1 : _surfaceProgress,
            State.SurfaceShare);
        var failure = State.Failure ?? FirstFailure(cases);
        return new(
            Id, State.Plan.Name, failure is null ? State.State : StudyState.Failed, Math.Round(progress, 4), failure);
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

    public Task<string> GetBackup() => Task.FromResult(Stored<StudyGrainState>.Text(State));

    public async Task Restore(string state)
    {
        if (storage.State.Open() is null)
        {
            await Remind();
            await Save(Stored<StudyGrainState>.Parse(state).Open()!);
        }
    }

    /// <summary>Being activated is all that a running study needs.</summary>
    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (storage.State.Open()?.State != StudyState.Running && await this.GetReminder(reminderName) is { } reminder)
        {
            await this.UnregisterReminder(reminder);
        }
    }

    private static string? FirstFailure(CaseProgress[] cases) =>
        cases.Select(one => one.Failure).OfType<string>().FirstOrDefault();

    /// <summary>In a cluster a study then outlives its silo unasked. An embedded twin asks as it starts.</summary>
    private Task Remind() => ServiceProvider.GetService<IReminderRegistry>() is null
        ? Task.CompletedTask
        : this.RegisterOrUpdateReminder("resume", ReminderPeriod, ReminderPeriod);

    /// <summary>
    /// A case that is not running has lost its silo, or has not begun; either way it is told to go on.
    /// </summary>
    private async Task Watch(CancellationToken cancel)
    {
        var plan = State.Plan;
        var cases = Cases;
        if (!plan.LackingSurfaces().IsEmpty)
        {
            await GatherSurfaces(plan);
            return;
        }

        var progress = await Task.WhenAll(cases.Select(one => one.GetProgress()));
        if (FirstFailure(progress) is { } failure)
        {
            await End(State with { State = StudyState.Failed, Failure = failure });
        }
        else if (progress.All(one => one.Periods == plan.Periods()))
        {
            await Conclude(plan, cancel);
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

    /// <summary>If a case's yields are damaged, the study stays running, and so works its cases out again.</summary>
    private async Task Conclude(StudyPlan plan, CancellationToken cancel)
    {
        List<(DateOnly Day, ImmutableArray<PeriodYield> Value)>[] histories;
        try
        {
            histories = await Task.WhenAll(CaseKeys.Select(key => CaseHistory.Of(store, key).Read()));
        }
        catch (DamagedException)
        {
            return;
        }

        var periods = histories.Select(history => history.ConvertAll(period => period.Value));
        var result = await pool.Run(() => StudyReport.Of(plan, periods), cancel);
        result = State.ModelVersion == TwinModels.Version ? result : result.BegunUnderOtherModels();
        await Save(State with { State = StudyState.Done, Result = result });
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
