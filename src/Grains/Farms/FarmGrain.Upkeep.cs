using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Farms;

/// <summary>What a farm's intake tells it.</summary>
internal sealed partial class FarmGrain : IFarmUpkeepGrain
{
    /// <summary>
    /// Live records that no reader has asked for are folded after this, so that the turbines keep up.
    /// </summary>
    private static readonly TimeSpan LongestLag = TimeSpan.FromMinutes(1);

    private IGrainTimer? _lateFold;

    public async Task<FarmDefinition?> GetDefinition(bool isRequired)
    {
        await _folding.FinishUpgrade();
        var state = isRequired ? State : _farm.StateIfAny;
        return state is null ? null : state.Definition with { Surfaces = [], OwnLoads = OwnLoads.None };
    }

    public Task Expect(ImportNote note) =>
        _farm.Changes.Take(() => _folding.MakeReadyIfLong((_farm.StateIfAny ?? new()).With(note)));

    public Task<bool> Take(ImportNote note) => _farm.Changes.Take(async () =>
    {
        await _farm.Take(note);
        if (!State.IsBehindByItsLastDay())
        {
            _folding.StartAwaitedJob();
            return false;
        }

        _lateFold ??= this.RegisterGrainTimer(FoldLate, LongestLag, Timeout.InfiniteTimeSpan);
        _newcomers.DeactivateIfSiloJoined();
        return true;
    });

    public Task TakeStoredNote() => _farm.Changes.Take(_farm.TakeStoredNote);

    public Task NoteFindings()
    {
        _views.Invalidate();
        return Task.CompletedTask;
    }

    public Task StartSimulated(FarmDefinition start) => _farm.Changes.Take(async () =>
    {
        if (_farm.Stored is { IsSimulated: false })
        {
            throw new InvalidInputException(
                $"Farm '{_farm.Name}' has records that no simulation made. Give the simulation another 'name'.");
        }

        await Erase();
        await _farm.Save(new() { IsSimulated = true, Definition = start });
    });

    public Task BeginRestore() => _farm.Changes.Take(async () =>
    {
        await Erase();
        await _farm.Save(new() { IsBeingRestored = true });
    });

    public Task<bool> IsBeingRestored() => Task.FromResult(_farm.Stored is { IsBeingRestored: true });

    public Task EndRestore(string state) => _farm.Changes.Take(async () =>
    {
        if (_farm.Stored is not { IsBeingRestored: true })
        {
            // Either this call is a repeat, or the farm has gone.
            _farm.ThrowIfMissing();
            return;
        }

        var restored = FarmGrainState.Open(Stored<FarmGrainState>.Parse(state), _farm.Name)!;
        await SetReferences(restored.AppliedDispatch?.Turbines ?? []);
        await _farm.Save(restored);
    });

    public Task<bool> Delete() => _farm.Changes.Take(Erase);

    private async Task<bool> Erase()
    {
        try
        {
            return await _farm.Delete();
        }
        finally
        {
            _views.Invalidate();
        }
    }

    private Task FoldLate()
    {
        _lateFold?.Dispose();
        _lateFold = null;
        if (_farm.Stored is { IsBeingRestored: false })
        {
            _folding.StartJob();
        }

        return Task.CompletedTask;
    }
}
