using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;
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

    public async Task<FarmBasis?> GetBasis(bool isRequired) => await Upgraded(isRequired) is { } state
        ? new(state.Definition with { Surfaces = [], OwnLoads = OwnLoads.None }, state.RecordedRange())
        : null;

    public async Task<FarmFacts> GetFacts(bool isRequired) =>
        await Upgraded(isRequired) is { } state ? FarmFacts.Of(state.Definition, state.Mappings) : FarmFacts.None;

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

    public Task<Guid?> TakeStoredNote() => _farm.Changes.Take(async () =>
    {
        await _farm.TakeStoredNote();
        return _farm.Stored?.LatestImport;
    });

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

    public Task TakeRestored(Guid restore, string state) =>
        _farm.Changes.Take(() => _farm.TakeRestored(restore, state));

    public Task<bool> Delete() => _farm.Changes.Take(Erase);

    private async Task<FarmGrainState?> Upgraded(bool isRequired)
    {
        await _folding.FinishUpgrade();
        return isRequired ? State : _farm.StateIfAny;
    }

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
