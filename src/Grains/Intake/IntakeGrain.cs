using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Core.Vibration;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;
using Orleans.Placement;

namespace FarmTwin.Grains.Intake;

/// <summary>
/// Merges what comes into a farm with what is stored, commits it in one transaction, and tells the farm which days have
/// changed. Nothing reads through it, so an import holds up only the next import.
/// </summary>
[GrainType("intake"), PreferLocalPlacement]
internal sealed class IntakeGrain(IHistoryStore store, LargeCommits commits, Newcomers newcomers) : Grain, IIntakeGrain
{
    /// <summary>False until it is certain that the farm has the note of the latest commit.</summary>
    private bool _isFarmTold;

    private string Name => this.GetPrimaryKeyString();

    private FarmHistory History => new(store, Name);

    private IFarmUpkeepGrain Farm => GrainFactory.GetGrain<IFarmUpkeepGrain>(Name);

    public async Task<ImportOutcome> Import(ImportCommand command)
    {
        if (!command.DryRun)
        {
            await TellFarmOfLatestCommit();
        }

        // Sizes alone make no farm.
        var hasFiles = !command.Packets.IsEmpty || !command.Logs.IsEmpty();
        var before = await Farm.GetDefinition(isRequired: !hasFiles && command.Layout is null);
        var known = before ?? FarmDefinition.Empty;
        var batches = command.Packets.Select(packet => packet.Unpack()).ToLookup(batch => batch.Turbine);
        var describesNone = batches.Count > 0 || (hasFiles && command.Stated == new Asset());
        var about = describesNone ? batches.Select(turbine => turbine.Key) : known.TurbineIds(command.Turbine);
        var farm = known.With(about.ToHashSet(), command.Layout, command.Stated);
        var merges = await RecordMerge.PrepareAll(History, farm, batches);
        var outcome =
            ImportOutcome.Of([.. merges.Select(merge => merge.Import)], farm, command.OwnLoads.TableOf(command.Stated));
        var codes = command.Logs.Codes.Over(known.Codes);
        var (logs, notices) = await LogMerge.PrepareAll(History, farm with { Codes = codes }, command.Logs);
        outcome =
            outcome with { Logs = [.. logs.Select(log => log.Import)], Notices = [.. outcome.Notices, .. notices] };
        if (command.DryRun)
        {
            return outcome;
        }

        var isRedefined = before is null
            || command.Layout is not null
            || farm.Turbines.Except(known.Turbines).Any()
            || !command.Thermometers.Over(known.Thermometers).IsSameAs(known.Thermometers)
            || !codes.IsSameAs(known.Codes);
        var changed =
            merges.Select(merge => merge.Changed).Concat(logs.Select(log => log.Changed)).OfType<ChangedDays>();
        var note = new ImportNote(Guid.NewGuid(), [.. changed.Where(days => farm.Turbines.ContainsKey(days.Turbine))])
        {
            Layout = isRedefined ? farm.Layout : null,
            Turbines = isRedefined ? farm.Turbines : null,
            OwnLoads = command.OwnLoads,
            Thermometers = command.Thermometers,
            Codes = command.Logs.Codes,
            Mappings = command.Mappings,
            IsReal = !command.IsSimulated,
        };
        var canWait =
            await Commit(note, [.. merges.SelectMany(one => one.Changes), .. logs.SelectMany(one => one.Changes)]);
        newcomers.DeactivateIfSiloJoined();
        return outcome with { CanWait = canWait };
    }

    public async Task<LoadReceipt> ImportLoads(string turbineId, ImmutableArray<LoadPacket> packets, bool withdraw)
    {
        await TellFarmOfLatestCommit();
        var receipt = await (await Turbine(turbineId)).AdmitLoads(packets, withdraw);
        var changes = new List<HistoryChange>();
        var taken = packets.Where(packet => receipt.Loads.Any(load => load.Load == packet.Kind));
        foreach (var batch in taken.Select(packet => packet.Unpack()))
        {
            var stored = History.Loads(turbineId, batch.Kind);
            foreach (var (day, line) in batch.Days)
            {
                var older = await stored.Read(day, day) is [var entry] ? entry.Value : LoadLine.Empty;
                var merged = withdraw ? older.Without(line) : line.Over(older);
                changes.Add(merged.Stretches is [] ? stored.Remove(day) : stored.Put(day, merged));
            }
        }

        var days = new ChangedDays(turbineId, changes.Min(change => change.Day), changes.Max(change => change.Day));
        await Commit(new(Guid.NewGuid(), [days]), changes);
        return receipt;
    }

    public async Task<DiagnosisStep> Diagnose(string turbineId, SamplePacket samples)
    {
        var step = await (await Turbine(turbineId)).Diagnose(samples);
        await Farm.NoteFindings();
        return step;
    }

    public async Task KeepFaults(string turbineId, DiagnosisState state)
    {
        await (await Turbine(turbineId)).KeepFaults(state);
        await Farm.NoteFindings();
    }

    public async Task KeepVibration(string turbineId, VibrationReading reading)
    {
        await (await Turbine(turbineId)).KeepVibration(reading);
        await Farm.NoteFindings();
    }

    public Task StartSimulated(FarmDefinition start) => Farm.StartSimulated(start);

    public Task BeginRestore() => Farm.BeginRestore();

    public async Task RestorePage(SeriesPage page)
    {
        if (!await Farm.IsBeingRestored())
        {
            throw new InvalidInputException($"Farm '{Name}' was deleted or made anew during its restore.");
        }

        var series = new SeriesKey(Name, page.Turbine, page.Series);
        await History.Write([.. page.Days.Select(day => new HistoryChange.Put(series, day.Key, day.Value))]);
    }

    public Task EndRestore(string state) => Farm.EndRestore(state);

    public Task<bool> Delete() => Farm.Delete();

    private async Task<ITurbineWorkGrain> Turbine(string id)
    {
        (await Farm.GetDefinition(isRequired: true))!.RequireTurbine(id);
        return GrainFactory.GetTurbineWork(Name, id);
    }

    /// <summary>The history holds one note, so the farm must have it before the next commit writes over it.</summary>
    private async Task TellFarmOfLatestCommit()
    {
        if (!_isFarmTold)
        {
            await Farm.TakeStoredNote();
            _isFarmTold = true;
        }
    }

    /// <returns>Whether folding it can wait.</returns>
    private async Task<bool> Commit(ImportNote note, IEnumerable<HistoryChange> changes)
    {
        await Farm.Expect(note);
        _isFarmTold = false;
        await commits.Write(History, [.. changes, History.LatestImport.Put(note)]);
        var canWait = await Farm.Take(note);
        _isFarmTold = true;
        return canWait;
    }
}
