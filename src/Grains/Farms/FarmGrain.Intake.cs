using System.Diagnostics;
using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Farms;

/// <summary>A farm's records: taking them, folding them and deleting them.</summary>
internal sealed partial class FarmGrain : IFarmIntakeGrain
{
    private const int TurbinesAtOnce = 8;

    /// <summary>Spread over a farm, this many find its free wind.</summary>
    private const int TurbinesForWind = 12;

    /// <summary>After this long a call begins no more turbines, so that other calls get their turn.</summary>
    private static readonly TimeSpan LongestTurn = TimeSpan.FromMilliseconds(500);

    public override Task OnActivateAsync(CancellationToken cancellationToken) => storage.State.Open() switch
    {
        { IsBeingDeleted: true } state => Erase(state),
        { ModelVersion: not TwinModels.Version } state => Save(state.UnderCurrentModels()),
        _ => Task.CompletedTask,
    };

    public async Task<ImportOutcome> Import(ImportCommand command)
    {
        var state = command.Packets.IsEmpty && command.Layout is null ? State : StateIfAny ?? new();
        var turbines = command.Packets.ToLookup(packet => packet.Turbine);
        var about = turbines.Count > 0
            ? turbines.Select(turbine => turbine.Key)
            : state.Definition.TurbineIds(only: command.Turbine);
        var farm = state.Definition.With(about.ToHashSet(), command.Layout, command.Stated);
        state = state.Redefined(farm) with
        {
            IsSimulated = state.IsSimulated && command.IsSimulated,
            Mappings = RememberedMapping.Latest([.. command.Mappings, .. state.Mappings]),
        };

        var merges = await RecordMerge.PrepareAll(History, farm, turbines);
        state = merges.Where(merge => merge.Changes.Count > 0)
            .Aggregate(state, (noted, merge) => noted.Changed(merge.Import.Id, merge.Changes[0].Day));
        if (!command.DryRun)
        {
            await Save(state);
            await History.Write([.. merges.SelectMany(merge => merge.Changes)]);
        }

        if (_live is null)
        {
            newcomers.MakeWay();
        }

        var outcome = ImportOutcome.Of([.. merges.Select(merge => merge.Import)], farm);
        var isLastDayAlone = state.ChangedFrom?.AddDays(1) == state.Fold.Next;
        return outcome with
        {
            CanWait = isLastDayAlone && outcome.Turbines.All(turbine => turbine.Last.Day() < state.Fold.Next),
        };
    }

    public Task<ImmutableArray<RememberedMapping>> GetMappings() => Task.FromResult(StateIfAny?.Mappings ?? []);

    public Task<int> CountBehind() => Task.FromResult(State.Behind.Count);

    public async Task<bool> CatchUp()
    {
        await CollectSurfaces();
        if (State.ChangedFrom is not { } from)
        {
            return true;
        }

        var state = State;
        var events = await GetEvents();
        var start = Stopwatch.GetTimestamp();
        while (!state.Behind.IsEmpty && Stopwatch.GetElapsedTime(start) < LongestTurn)
        {
            state = await AdvanceTurbines(state, events);
        }

        await Save(state.Behind.IsEmpty ? await AdvanceFarm(state, from, events) : state);
        return State.ChangedFrom is null;
    }

    public async Task<FarmModel> Fork() => FarmModel.Of(await Snapshot());

    public async Task<byte[]> GetFreeWind()
    {
        var turbines = (await Snapshot()).Turbines;
        var from = turbines.Max(turbine => turbine.Twin.Totals.Last)?.Day().AddYears(-2) ?? default;
        var spread = turbines.Where((_, index) => index % (turbines.Length / (TurbinesForWind + 1) + 1) == 0);
        var histories = await Task.WhenAll(spread.Select(turbine => History.Records(turbine.Id).Read(from)));
        var wind = Weather.FreeWind(histories.SelectMany(days => days).SelectMany(day => DayBlock.Records(day.Value)));
        return PartCodec.Encode([.. wind.Select(record => record.ToPart())]);
    }

    public async Task StartSimulated(FarmSettings settings)
    {
        if (storage.State.Open() is { IsSimulated: false })
        {
            throw new InvalidInputException(
                $"Farm '{Name}' has records that no simulation made. Give the simulation another 'name'.");
        }

        await EraseIfThere();
        await Save(new() { IsSimulated = true, Definition = FarmDefinition.Empty with { Settings = settings } });
    }

    public Task<bool> Delete() => EraseIfThere();

    private async Task<bool> EraseIfThere()
    {
        if (storage.State.Open() is not { } state)
        {
            return false;
        }

        // If this fails halfway, the next activation finishes the job.
        DeactivateOnIdle();
        await Save(state with { IsBeingDeleted = true });
        await Erase(state);
        return true;
    }

    private async Task Erase(FarmGrainState state)
    {
        await Task.WhenAll(state.Definition.TurbineIds().Select(id => Turbine(id).Delete()));
        await History.Delete();
        await storage.ClearStateAsync();
    }

    private async Task CatchUpFully()
    {
        for (var done = false; !done;)
        {
            done = await CatchUp();
        }
    }

    private async Task<FarmGrainState> AdvanceTurbines(FarmGrainState state, ImmutableArray<FarmEvent> events)
    {
        var finished = await Task.WhenAll(state.Behind.Take(TurbinesAtOnce).Select(async turbine =>
        {
            var order = new FoldOrder(
                state.Revision, turbine.Value, TurbineBrief.Of(turbine.Key, state.Definition, events));
            return await Turbine(turbine.Key).Advance(order) ? turbine.Key : null;
        }));
        return state with { Behind = state.Behind.RemoveRange(finished.OfType<string>()) };
    }

    private async Task<FarmGrainState> AdvanceFarm(
        FarmGrainState state, DateOnly from, ImmutableArray<FarmEvent> events)
    {
        var model = new FarmFold(state.Definition, events);
        var fold = await state.Fold.Rewind(from, History.WatchCheckpoints, FarmWatch.Initial);
        var (days, isLast) = await FarmDays.Read(History, TurbineIds(), fold.Next);
        (fold, var changes) = fold.Through(
            days.Keys,
            History.WatchCheckpoints,
            History.ClosedAlarms,
            (watch, day) => model.Step(watch, day, days[day]),
            isWorthKeeping: closed => !closed.IsEmpty);
        await History.Write(changes);
        return state with { Fold = fold, ChangedFrom = isLast ? null : fold.Next };
    }
}
