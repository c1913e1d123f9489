using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Twin;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Farms;

/// <summary>A farm's records: taking them, folding them and deleting them.</summary>
internal sealed partial class FarmGrain : IFarmIntakeGrain
{
    private const int TurbinesACall = 8;

    /// <summary>Spread over a farm, this many find its free wind.</summary>
    private const int TurbinesForWind = 12;

    public override Task OnActivateAsync(CancellationToken cancellationToken) => storage.State.Open() switch
    {
        { IsBeingDeleted: true } => Erase(),
        { ModelVersion: not TwinModels.Version } state => Save(state.WithCurrentModels()),
        _ => Task.CompletedTask,
    };

    public async Task<ImportOutcome> Import(ImportCommand command)
    {
        var state = command.Packets.IsEmpty && command.Layout is null ? State : storage.State.Open() ?? new();
        var turbines = command.Packets.ToLookup(packet => packet.Turbine);
        var about = turbines.Count > 0
            ? turbines.Select(turbine => turbine.Key)
            : state.Definition.TurbineIds(only: command.Turbine);
        var farm = state.Definition.With(about.ToHashSet(), command.Layout, command.Stated);
        state = state.Redefined(farm) with { IsSimulated = state.IsSimulated && command.IsSimulated };

        var merges = new List<RecordMerge>();
        foreach (var packets in turbines.OrderBy(turbine => turbine.Key, StringComparer.Ordinal))
        {
            var batches = packets.Select(packet => packet.Unpack()).ToList();
            batches.ForEach(farm.Admit);
            merges.Add(await RecordMerge.Prepare(History.Records(packets.Key), batches));
            state = merges[^1].Changes is [var first, ..] ? state.Changed(packets.Key, first.Day) : state;
        }

        if (!command.DryRun)
        {
            await Save(state);
            await History.Write([.. merges.SelectMany(merge => merge.Changes)]);
        }

        return ImportOutcome.Of([.. merges.Select(merge => merge.Import)], farm);
    }

    public async Task<bool> CatchUp()
    {
        await CollectSurfaces();
        if (!State.Behind.IsEmpty)
        {
            await AdvanceTurbines();
        }
        else if (State.ChangedFrom is { } from)
        {
            await AdvanceFarm(from);
        }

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

        if (storage.State.Open() is not null)
        {
            await Save(State with { IsBeingDeleted = true });
            await Erase();
        }

        await Save(new() { IsSimulated = true, Definition = FarmDefinition.Empty with { Settings = settings } });
    }

    public async Task<bool> Delete()
    {
        if (storage.State.Open() is null)
        {
            return false;
        }

        // If this fails halfway, the next activation finishes the job.
        DeactivateOnIdle();
        await Save(State with { IsBeingDeleted = true });
        await Erase();
        return true;
    }

    private async Task Erase()
    {
        await Task.WhenAll(TurbineIds().Select(id => Turbine(id).Delete()));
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

    private async Task AdvanceTurbines()
    {
        var events = await GetEvents();
        var finished = await Task.WhenAll(State.Behind.Take(TurbinesACall).Select(async turbine =>
        {
            var order = new FoldOrder(
                State.Revision, turbine.Value, TurbineBrief.Of(turbine.Key, State.Definition, events));
            return await Turbine(turbine.Key).Advance(order) ? turbine.Key : null;
        }));
        await Save(State with { Behind = State.Behind.RemoveRange(finished.OfType<string>()) });
    }

    private async Task AdvanceFarm(DateOnly from)
    {
        var model = new FarmFold(State.Definition, await GetEvents());
        var fold = await State.Fold.Rewind(from, History.WatchCheckpoints, FarmWatch.Initial);
        var (days, isLast) = await FarmDays.Read(History, TurbineIds(), fold.Next);

        (fold, var changes) = fold.Through(
            days.Keys,
            History.WatchCheckpoints,
            History.ClosedAlarms,
            (watch, day) => model.Step(watch, day, days[day]),
            isWorthKeeping: closed => !closed.IsEmpty);
        await History.Write(changes);
        await Save(State with { Fold = fold, ChangedFrom = isLast ? null : fold.Next });
    }
}
