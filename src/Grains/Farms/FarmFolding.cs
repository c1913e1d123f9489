using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Farms;

/// <summary>Decides who waits for a farm's backlog.</summary>
/// <remarks>
/// Whoever changes the farm waits until that has been folded, so its next read shows it. Other readers wait for a short
/// backlog, and while a long one is worked off they get the farm as it was before. Live records of the last day are
/// left for the next reader to fold, which spares the work when nobody asks.
/// </remarks>
internal sealed class FarmFolding(FarmStore farm, FarmViews views)
{
    private const string StillFolding =
        "A long import or change is still being folded, and these figures are from before it.";

    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(500);

    private readonly FarmSteps _steps = new(farm, views);
    private Task _job = Task.CompletedTask;

    /// <summary>Whether the job serves a change whose maker is waiting, and not one that a crash has left.</summary>
    private bool _isJobForAChange;

    private bool _isStopping;

    private Backlog Backlog => farm.State.Backlog;

    /// <param name="isForFleet">If so, it does not even wait for a long backlog that a crash has left.</param>
    /// <returns>With the reason why it is not current, if it is not.</returns>
    public async Task<(FarmView View, string? NotCurrent)> Read(bool isForFleet = false)
    {
        while (true)
        {
            if (MayLag(isForFleet))
            {
                StartJob();
                var earlier = await views.Current();
                return (earlier, Backlog.IsEmpty && await views.Current() == earlier ? null : StillFolding);
            }

            if (Backlog.IsEmpty && views.HasOne)
            {
                return (await views.Current(), null);
            }

            // In a turn, so that no short fold changes the turbines while they are asked.
            var view = await farm.Changes.Take(async () =>
            {
                if (!MayLag(isForFleet))
                {
                    await _steps.Next();
                }

                return Backlog.IsEmpty ? await views.Current() : null;
            });
            if (view is not null)
            {
                return (view, null);
            }
        }
    }

    /// <summary>
    /// Notes what a change leaves to fold, writes it to the history, and waits until it has been folded.
    /// </summary>
    public async Task Change(Func<FarmGrainState, FarmGrainState> note, Func<Task<HistoryChange>>? prepare = null)
    {
        await farm.Changes.Take(async () =>
        {
            var change = prepare is null ? null : await prepare();
            var isLong = await MakeReadyIfLong(note(farm.State));
            var next = note(farm.State);
            await farm.Save(isLong ? next with { Backlog = next.Backlog with { IsDrafted = true } } : next);
            if (change is not null)
            {
                await farm.History.Write(change);
            }

            Start();
        });
        await _job;
    }

    /// <summary>
    /// Before a long change, folds and saves what live records have left open. Once the history holds the change, the
    /// farm as it was before could no longer be worked out. Call it in a turn.
    /// </summary>
    public async Task<bool> MakeReadyIfLong(FarmGrainState next)
    {
        var isLong = next.HasLongBacklog();
        if (isLong && farm.StateIfAny?.Backlog is { IsDrafted: false, IsRebuilding: false })
        {
            while (!Backlog.IsEmpty)
            {
                await _steps.Next();
            }

            await farm.ForEachTurbine(turbine => turbine.Settle());
        }

        return isLong;
    }

    /// <summary>For a change whose maker waits for it.</summary>
    public void Start()
    {
        StartJob();
        _isJobForAChange = true;
    }

    public async Task<FoldProgress> CatchUp()
    {
        if (Backlog.IsEmpty)
        {
            return new(IsDone: true, 0);
        }

        Start();
        var job = _job;
        if (await Task.WhenAny(job, Task.Delay(LongestWait)) != job)
        {
            return new(IsDone: false, Backlog.Turbines.Count);
        }

        // Later live records may have come in since, and are not the caller's to wait for.
        await job;
        return new(Backlog.IsEmpty || farm.State.IsBehindByItsLastDay(), Backlog.Turbines.Count);
    }

    /// <summary>Imports merge with the stored records, so those must be in today's format first.</summary>
    public async Task FinishUpgrade()
    {
        while (farm.StateIfAny is { Backlog.InFormat1.IsEmpty: false })
        {
            await farm.Changes.Take(_steps.Next);
        }
    }

    /// <summary>
    /// Ends the job after its step. The backlog is stored, so the next activation goes on from there.
    /// </summary>
    public async Task Stop()
    {
        _isStopping = true;
        await _job.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
    }

    private bool MayLag(bool isForFleet) =>
        Backlog is { IsDrafted: true, IsRebuilding: false } && (isForFleet || (_isJobForAChange && !_job.IsCompleted));

    private void StartJob()
    {
        if (_job.IsCompleted)
        {
            _isJobForAChange = false;
            _job = WorkOff();
        }
    }

    private async Task WorkOff()
    {
        while (!Backlog.IsEmpty)
        {
            if (_isStopping)
            {
                throw new OperationCanceledException($"Farm '{farm.Name}' has been deactivated during a fold.");
            }

            await farm.Changes.Take(_steps.Next);
        }
    }
}
