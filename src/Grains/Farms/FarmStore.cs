using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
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
    private bool _isDamaged;

    /// <summary>Whether the state in memory has taken a note that the stored one must not do without.</summary>
    private bool _isUnsaved;

    public string Name => name;

    public FarmHistory History { get; } = new(store, name);

    /// <summary>Whatever changes the state takes a turn here.</summary>
    public Turns Changes { get; } = new();

    /// <summary>It changes whenever the farm's health may have.</summary>
    public Guid Stamp { get; private set; } = Guid.NewGuid();

    /// <summary>Null if there is no such farm. It may be one that is being restored.</summary>
    public FarmGrainState? Stored => _isDamaged ? throw new DamagedException(DamagedStates.Farm(name).Reason) : _state;

    /// <summary>Null if there is no such farm.</summary>
    public FarmGrainState? StateIfAny => Stored is not { IsBeingRestored: true }
        ? _state
        : throw new NotFoundException($"The restore of farm '{name}' has not ended. If it broke off, run it again.");

    public FarmGrainState State => StateIfAny
        ?? throw new NotFoundException($"There is no farm '{name}'. {Mends.ListFarms}, and {Mends.MakeFarm}.");

    public void ThrowIfMissing() => _ = State;

    public ITurbineWorkGrain Turbine(string id) => grains.GetTurbineWork(name, id);

    public Task ForEachTurbine(Func<ITurbineWorkGrain, Task> call) =>
        Task.WhenAll(State.Definition.TurbineIds().Select(id => call(Turbine(id))));

    public Task SetReferences(ImmutableArray<TurbineReference> references) =>
        Task.WhenAll(references.Select(turbine => Turbine(turbine.Id).SetReference(turbine.ReferenceKw)));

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
                _isDamaged = storage.State.IsDamaged;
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
        _isDamaged = false;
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

    /// <summary>The state goes in with the history, as its note, so that a crash cannot part the two.</summary>
    public async Task TakeRestored(Guid restore, string state)
    {
        _ = OpenRestored(state);
        var note = new ImportNote(restore, [])
        {
            Restored = state,
            Replaced = [.. (await History.ListTurbines()).Union(_state?.AllTurbines() ?? [])],
        };
        await History.Write(History.Incoming.LatestImport.Put(note));

        // If this gets no answer, the next call opens the farm again, and finds out whether it was done.
        _isOpen = false;
        await History.TakeIncoming();
        TakeInMemory(note);
        _isOpen = true;
        await SaveIfUnsaved();

        // Left there, it would bring this state back in place of a later one that gets damaged.
        await History.Write(History.LatestImport.Remove());
    }

    /// <summary>False if there was no such farm.</summary>
    public async Task<bool> Delete()
    {
        if (_state is null && !_isDamaged)
        {
            return false;
        }

        await Save((_state ?? new()) with { IsBeingDeleted = true });

        // If this fails halfway, the next call opens the farm again, and finishes the job.
        _isOpen = false;
        await Erase();
        _isOpen = true;
        return true;
    }

    private Task SaveIfUnsaved() => _isUnsaved ? Save(_state!) : Task.CompletedTask;

    private async Task TakeStoredNoteInMemory()
    {
        ImportNote? note;
        try
        {
            note = await History.LatestImport.ReadOr(null);
        }
        catch (DamagedException)
        {
            // Nothing tells which days it named, so all are folded again.
            await (_state is null ? Task.CompletedTask : Save(_state.Rebuilt()));
            await History.Write(History.LatestImport.Remove());
            return;
        }

        if (note is { Restored: not null } || (note is not null && !_isDamaged && _state?.IsBeingRestored is not true))
        {
            TakeInMemory(note);
        }
    }

    private FarmGrainState OpenRestored(string state) =>
        FarmGrainState.Open(Stored<FarmGrainState>.Parse(state), name)!;

    private void TakeInMemory(ImportNote note)
    {
        if (note.Id == _state?.LatestImport)
        {
            return;
        }

        var before = _state ?? new();
        var next = note.Restored is { } state
            ? OpenRestored(state).Rebuilt(note.Replaced) with { LatestImport = note.Id }
            : before.With(note);
        _isDamaged = false;
        _isUnsaved |= !before.Covers(note);
        _state = next.HasLongBacklog() ? next with { Backlog = next.Backlog with { IsDrafted = true } } : next;
        RenewStamp();
    }

    private async Task Erase()
    {
        await Task.WhenAll(
            _state!.AllTurbines().Union(await History.ListTurbines()).Select(id => Turbine(id).Delete()));
        await History.Delete();
        await storage.ClearStateAsync();
        _state = null;
        _isUnsaved = false;
        RenewStamp();
    }
}
