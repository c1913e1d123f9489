using FarmTwin.Core;
using FarmTwin.Core.Studies;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;
using Orleans.Placement;

namespace FarmTwin.Grains.Studies;

/// <summary>
/// Works through one strategy's periods on a timer, saving each, so that a restart loses one at most.
/// </summary>
[GrainType("study-case"), RandomPlacement]
internal sealed class StudyCaseGrain(
    [PersistentState("case")] IPersistentState<Stored<StudyCase>> storage,
    IHistoryStore store,
    ComputePool pool) : Grain, IStudyCaseGrain
{
    private IGrainTimer? _timer;
    private string? _failure;

    private Series<ImmutableArray<PeriodYield>> Yields => CaseHistory.Of(store, this.GetPrimaryKeyString());

    public Task Run(StudyPlan plan, int strategy)
    {
        _failure = null;
        _timer ??= this.RegisterGrainTimer(
            cancel => Step(plan, storage.State.Open() ?? StudyCase.Start(plan, strategy), cancel),
            new GrainTimerCreationOptions(TimeSpan.Zero, TimeSpan.Zero) { Interleave = true, KeepAlive = true });
        return Task.CompletedTask;
    }

    public Task<CaseProgress> GetProgress() =>
        Task.FromResult(new CaseProgress(storage.State.Open()?.Period ?? 0, _timer is not null, _failure));

    public Task Pause()
    {
        _timer?.Dispose();
        _timer = null;
        _failure = null;
        return Task.CompletedTask;
    }

    public async Task Delete()
    {
        await Pause();
        await storage.ClearStateAsync();
        await store.Write([Yields.Truncate(DateOnly.MinValue)]);
        DeactivateOnIdle();
    }

    private async Task Step(StudyPlan plan, StudyCase current, CancellationToken cancel)
    {
        if (current.Period == plan.Periods())
        {
            await Pause();
            return;
        }

        try
        {
            var (next, yields) = await pool.Run(() => current.Step(plan, cancel), cancel);
            cancel.ThrowIfCancellationRequested();
            await store.Write([Yields.Put(DateOnly.FromDayNumber(current.Period), yields)]);
            await storage.Save(next);
        }
        catch (Exception failure) when (!cancel.IsCancellationRequested)
        {
            // After an outage the study tells it to go on.
            await Pause();
            _failure = failure.GetBaseException() is var cause and not (StoreUnreachableException or OrleansException)
                ? cause.Message
                : null;
            throw;
        }
    }
}
