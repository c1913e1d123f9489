using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Farms;

/// <summary>
/// What the parts of a farm grain share: its state, its history, its turbines and the turns of its changes.
/// </summary>
internal sealed class FarmStore(
    string name, IPersistentState<Stored<FarmGrainState>> storage, IHistoryStore store, IGrainFactory grains)
{
    /// <summary>It changes only once the store has, so no reader sees a change that then fails.</summary>
    private FarmGrainState? _state;

    private bool _isOpen;

    /// <summary>Whether the state in memory has taken a note that the stored one must not do without.</summary>
    private bool _isUnsaved;

    public string Name => name;

    public FarmHistory History { get; } = new(store, name);

    /// <summary>Whatever changes the state takes a turn here.</summary>
    public Turns Changes { get; } = new();

    /// <summary>It changes whenever the farm's health may have.</summary>
    public Guid Stamp { get; private set; } = Guid.NewGuid();

    /// <summary>Null if there is no such farm. It may be one that is being restored.</summary>
    public FarmGrainState? Stored => _state;

    /// <summary>Null if there is no such farm.</summary>
    public FarmGrainState? StateIfAny => _state is not { IsBeingRestored: true }
        ? _state
        : throw new NotFoundException($"The restore of farm '{name}' has not ended. If it broke off, run it again.");

    public FarmGrainState State => StateIfAny
        ?? throw new NotFoundException($"There is no farm '{name}'. {Mends.ListFarms}, and {Mends.MakeFarm}.");

    public void ThrowIfMissing() => _ = State;

    public ITurbineWorkGrain Turbine(string id) => grains.GetTurbineWork(name, id);

    public Task ForEachTurbine(Func<ITurbineWorkGrain, Task> call) =>
        Task.WhenAll(State.Definition.TurbineIds().Select(id => call(Turbine(id))));

    /// <summary>
    /// Every call awaits this first. It finishes what a crash has left half done, and is not part of the activation,
    /// where a failure would lose its cause.
    /// </summary>
    public async Task Open()
    {
        if (_isOpen)
        {
            return;
        }

        await Changes.Take(async () =>
        {
            if (!_isOpen)
            {
                _state = FarmGrainState.Open(storage.State, name);
                if (_state is { IsBeingDeleted: true })
                {
                    await Erase();
                }

                await TakeStoredNoteInMemory();
                _isOpen = true;
            }
        });
    }

    public void RenewStamp() => Stamp = Guid.NewGuid();

    public async Task Save(FarmGrainState next)
    {
        await storage.Save(next);
        _state = next;
        _isUnsaved = false;
        RenewStamp();
    }

    /// <summary>The note is in the history already, so the farm goes by it even if saving fails.</summary>
    public async Task Take(ImportNote note)
    {
        TakeInMemory(note);
        await SaveIfUnsaved();
    }

    public async Task TakeStoredNote()
    {
        await TakeStoredNoteInMemory();
        await SaveIfUnsaved();
    }

    /// <summary>False if there was no such farm.</summary>
    public async Task<bool> Delete()
    {
        if (_state is null)
        {
            return false;
        }

        await Save(_state with { IsBeingDeleted = true });

        // If this fails halfway, the next call opens the farm again, and finishes the job.
        _isOpen = false;
        await Erase();
        _isOpen = true;
        return true;
    }

    private Task SaveIfUnsaved() => _isUnsaved ? Save(_state!) : Task.CompletedTask;

    private async Task TakeStoredNoteInMemory()
    {
        if (_state is not { IsBeingRestored: true } && await History.LatestImport.ReadOr(null) is { } note)
        {
            TakeInMemory(note);
        }
    }

    private void TakeInMemory(ImportNote note)
    {
        if (note.Id == _state?.LatestImport)
        {
            return;
        }

        var before = _state ?? new();
        var next = before.With(note);
        _isUnsaved |= !before.Covers(note);
        _state = next.HasLongBacklog() ? next with { Backlog = next.Backlog with { IsDrafted = true } } : next;
        RenewStamp();
    }

    private async Task Erase()
    {
        await Task.WhenAll(_state!.Definition.TurbineIds().Select(id => Turbine(id).Delete()));
        await History.Delete();
        await storage.ClearStateAsync();
        _state = null;
        _isUnsaved = false;
        RenewStamp();
    }
}
