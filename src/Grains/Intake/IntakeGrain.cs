using FarmTwin.Core;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Core.Vibration;
using FarmTwin.Grains.Corrections;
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
internal sealed class IntakeGrain(IHistoryStore store, LargeCommits commits, Newcomers newcomers, TimeProvider clock)
    : Grain, IIntakeGrain
{
    /// <summary>False until it is certain that the farm has the note of the latest commit.</summary>
    private bool _isFarmTold;

    private string Name => this.GetPrimaryKeyString();

    private FarmHistory History => new(store, Name);

    private ImportJournal Journal => new(History, () => Farm.GetFacts(isRequired: false));

    private IFarmUpkeepGrain Farm => GrainFactory.GetGrain<IFarmUpkeepGrain>(Name);

    public async Task<ImportOutcome> Import(ImportCommand command)
    {
        if (!command.DryRun)
        {
            await TellFarmOfLatestCommit();
        }

        // Sizes alone make no farm.
        var hasFiles = !command.Packets.IsEmpty || !command.Logs.IsEmpty();
        var before = await Farm.GetBasis(isRequired: !hasFiles && command.Layout is null);
        var repeated = await Journal.IdOf(command.Request);
        var id = repeated ?? await Journal.NextId();
        var (outcome, doubts, note, entry, changes) =
            await PreparedImport.Of(command, History, before, id, clock.GetUtcNow().UtcDateTime);
        if (command.DryRun)
        {
            return outcome with { Notices = [.. outcome.Notices, .. doubts] };
        }

        var canWait = repeated is null && await Commit(note, [.. changes, .. await Journal.Append(entry)]);
        newcomers.DeactivateIfSiloJoined();
        return outcome with
        {
            Id = id,
            CanWait = canWait,
            Notices = [.. outcome.Notices, .. doubts.Select(doubt => $"{doubt} {Mends.Undo(Name, id)}")],
        };
    }

    public async Task<ImportList> GetImports()
    {
        await Farm.GetBasis(isRequired: true);
        return (await Journal.Read()).List();
    }

    public async Task<CorrectionReport> Correct(Correction correction)
    {
        if (await Farm.TakeStoredNote() == correction.Request)
        {
            return new(Name, DryRun: false, [], ["It is done. The list of its changes was lost in an outage."]);
        }

        var before = await Farm.GetFacts(isRequired: true);
        var draft = new Draft(before);
        var journal = new ImportJournal(History, () => Task.FromResult(before));
        var corrector = new Corrector(History, journal, draft);
        await Task.Run(() => corrector.Prepare(correction, clock.GetUtcNow().UtcDateTime));
        if (before.Definition.Turbines.Keys.Except(draft.Facts.Definition.Turbines.Keys).Any())
        {
            await WithdrawOrders(draft);
        }

        var report = new CorrectionReport(Name, correction.DryRun, draft.Affected, [.. draft.Notices])
        {
            Import = correction.Kind == CorrectionKind.Undo ? correction.Import : null,
            DeletesFarm = correction.Kind == CorrectionKind.Undo && await IsBlank(draft.Facts.Definition),
        };
        if (!correction.DryRun && (draft.Changes.Count > 0 || correction.Kind == CorrectionKind.Mend))
        {
            await Commit(new(correction.Request, []) { Corrected = draft.Facts }, draft.Changes);
        }

        return report;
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

    public async Task BeginRestore(Guid restore)
    {
        await History.Incoming.Delete();
        await History.Write(History.Incoming.LatestImport.Put(new(restore, [])));
    }

    public async Task RestorePage(Guid restore, SeriesPage page)
    {
        if ((await History.Incoming.LatestImport.ReadOr(null))?.Id != restore)
        {
            throw RestoreOvertaken();
        }

        var series = History.Incoming.Raw(page.Turbine, page.Series).Key;
        await History.Write([.. page.Days.Select(day => new HistoryChange.Put(series, day.Key, day.Value))]);
    }

    public async Task EndRestore(Guid restore, string state)
    {
        // A repeated call finds nothing left to take in.
        var isOurs = (await History.Incoming.LatestImport.ReadOr(null))?.Id == restore;
        if (isOurs)
        {
            await Farm.TakeRestored(restore, state);
        }
        else if (await Farm.TakeStoredNote() != restore)
        {
            throw RestoreOvertaken();
        }
    }

    public async Task<bool> Delete()
    {
        var existed = await Farm.Delete();
        if (existed)
        {
            await History.Incoming.Delete();
        }

        return existed;
    }

    private InvalidInputException RestoreOvertaken() =>
        new($"Farm '{Name}' was deleted or restored by another during this restore.");

    /// <summary>A plan is about the turbines that it names, so it goes when one of them does.</summary>
    private async Task WithdrawOrders(Draft draft)
    {
        if (await History.AppliedSchedule.ReadOr(null) is not null)
        {
            draft.Changes.Add(History.AppliedSchedule.Remove());
            draft.Notices.Add("The applied schedule is withdrawn. Apply it again.");
        }

        if (await GrainFactory.GetGrain<IFarmGrain>(Name).GetAppliedDispatch() is not null)
        {
            draft.Notices.Add("The last dispatch is forgotten. A demand that the farm follows stays in force.");
        }
    }

    private async Task<bool> IsBlank(FarmDefinition farm)
    {
        var standing = (await Journal.Read()).Entries.Count(entry => entry.Statement is not null);
        var settings = await GrainFactory.GetGrain<IFarmGrain>(Name).GetSettings();
        return farm is { Turbines.IsEmpty: true, Layout.Entries.IsEmpty: true }
            && standing == 1
            && Stored<FarmSettings>.Text(settings) == Stored<FarmSettings>.Text(new())
            && (await History.ReadEvents()).IsEmpty;
    }

    private async Task<ITurbineWorkGrain> Turbine(string id)
    {
        (await Farm.GetBasis(isRequired: true))!.Definition.RequireTurbine(id);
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
        if (note.Corrected is null)
        {
            await Farm.Expect(note);
        }
        _isFarmTold = false;
        await commits.Write(History, [.. changes, History.LatestImport.Put(note)]);
        try
        {
            var canWait = await Farm.Take(note);
            _isFarmTold = true;
            return canWait;
        }
        catch (StoreException refusal) when (refusal is not StoreUnreachableException)
        {
            // The commit stands, and holds the note. Whoever waits for the fold is told of the cause.
            return false;
        }
    }
}
