using FarmTwin.Core;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Farms;

/// <summary>Decides who waits for a farm's backlog.</summary>
/// <remarks>
/// A reader folds what is left, so it sees every change that was made before it asked. But while the maker of a long
/// change is still waiting for it, other readers get the farm as it was before. Live records of the last day are left
/// for the next reader, which spares the work when nobody asks.
/// </remarks>
internal sealed class FarmFolding(FarmStore farm, FarmViews views, LargeCommits commits)
{
    private const string StillFolding = "A long import or change is still being folded. These figures are from before "
        + "it, and daily trends may lack days.";

    private const string StoreIsBusy =
        "The store is taking a large import, so the latest live records do not show yet.";

    private const string CannotFold = "The latest changes may not show, since they cannot be folded.";

    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(500);

    private readonly FarmSteps _steps = new(farm, views);
    private Task _job = Task.CompletedTask;
    private bool _isJobAwaited;
    private bool _isStopping;

    /// <summary>
    /// Whether it has nothing to show, and someone is waiting until it has, as at the end of a restore.
    /// </summary>
    public bool IsBeingRebuiltForAChange => Backlog.IsRebuilding && IsMakerWaiting;

    private Backlog Backlog => farm.State.Backlog;

    private bool IsMakerWaiting => _isJobAwaited && !_job.IsCompleted;

    /// <param name="isForFleet">If so, it waits for no long backlog, even if nobody else does.</param>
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

            if (commits.IsOneUnderWay && farm.State.IsBehindByItsLastDay())
            {
                return (await views.Current(), StoreIsBusy);
            }

            try
            {
                if (await StepTowardsCurrent(unless: () => MayLag(isForFleet)) is { } view)
                {
                    return (view, null);
                }
            }
            catch (StoreException refusal) when (IsLasting(refusal)
                && Backlog is { IsEmpty: false, IsRebuilding: false })
            {
                return (await views.Current(), $"{CannotFold} {refusal.Message}");
            }
        }
    }

    /// <summary>Waits for whatever is left to fold.</summary>
    public async Task<FarmView> ReadCurrent()
    {
        while (true)
        {
            if (await StepTowardsCurrent(unless: () => false) is { } view)
            {
                return view;
            }
        }
    }

    /// <summary>
    /// Notes what a change leaves to fold, and writes it to the history. It waits for the fold only briefly, since an
    /// Orleans client's call would time out on a long one.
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

            StartJob();
        });
        await Task.WhenAny(_job, Task.Delay(LongestWait));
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

    /// <summary>Has the backlog worked off in the background, if that is not under way already.</summary>
    public void StartJob()
    {
        if (_job.IsCompleted)
        {
            _isJobAwaited = false;
            _job = WorkOff();
        }
    }

    /// <summary>The same for a change whose maker waits for it, so that nobody else need.</summary>
    public void StartAwaitedJob()
    {
        StartJob();
        _isJobAwaited = true;
    }

    public async Task<FoldProgress> CatchUp()
    {
        StartAwaitedJob();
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

    /// <summary>Ends the job after its step. The backlog is stored, so the next activation goes on.</summary>
    public Task Stop()
    {
        _isStopping = true;
        return Task.WhenAny(_job);
    }

    /// <summary>Such as a full disk, or a damaged day. The farm as it was can still be read.</summary>
    private static bool IsLasting(StoreException refusal) =>
        refusal is not (StoreUnreachableException or DamagedFoldException);

    private bool MayLag(bool isForFleet) =>
        Backlog is { IsDrafted: true, IsRebuilding: false } && (isForFleet || IsMakerWaiting);

    /// <summary>The current view, or null if more is left to fold.</summary>
    /// <param name="unless">Is asked once the turn has come, since a long change may have got in before it.</param>
    private async Task<FarmView?> StepTowardsCurrent(Func<bool> unless)
    {
        if (Backlog.IsEmpty && views.HasOne)
        {
            return await views.Current();
        }

        // In a turn, so that no short fold changes the turbines while they are asked.
        return await farm.Changes.Take(async () =>
        {
            if (!unless())
            {
                await _steps.Next();
            }

            return Backlog.IsEmpty ? await views.Current() : null;
        });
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
