using FarmTwin.Core.Assets;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Intake;

/// <summary>
/// An import that has been held against its farm and merged with its history, and is ready to commit.
/// </summary>
/// <param name="Doubts">Notices that speak for taking it back.</param>
internal sealed record PreparedImport(
    ImportOutcome Outcome, List<string> Doubts, ImportNote Note, ImportEntry Entry, List<HistoryChange> Changes)
{
    /// <param name="before">Null for a new farm.</param>
    /// <param name="id">Its number in the log.</param>
    public static async Task<PreparedImport> Of(
        ImportCommand command, FarmHistory history, FarmBasis? before, int id, DateTime now)
    {
        var known = before?.Definition ?? FarmDefinition.Empty;
        var batches = command.Packets.Select(packet => packet.Unpack()).ToLookup(batch => batch.Turbine);
        var statement = StatementOf(command, known, [.. batches.Select(turbine => turbine.Key)]);
        var farm = known.With(statement.Turbines.ToHashSet(), command.Layout, command.Stated);
        var merges = await RecordMerge.PrepareAll(history, farm, batches, id);
        if (!command.AllowsFarDates && !command.IsSimulated)
        {
            Slips.RefuseFarDates(merges.SelectMany(merge => merge.Days), before?.Recorded, now.Day());
        }

        var codes = command.Logs.Codes.Over(known.Codes);
        var (logs, notices) = await LogMerge.PrepareAll(history, farm with { Codes = codes }, command.Logs, id);
        var outcome =
            ImportOutcome.Of([.. merges.Select(merge => merge.Import)], farm, command.OwnLoads.TableOf(command.Stated));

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
        var entry = new ImportEntry(id, command.Request, now, EntryKind.Import)
        {
            Files = command.Files,
            Records = outcome.Turbines.Sum(one => (long)one.Added + one.Repeated + one.Replaced + one.Completed),
            Statement = statement,
            Times = [.. merges.SelectMany(merge => merge.Times)],
            Replacing = [.. merges.Where(merge => merge.IsReplacing).Select(merge => merge.Import.Id)],
            Logged = [.. logs.Select(log => log.Import.Id)],
        };
        return new(
            outcome with { Logs = [.. logs.Select(log => log.Import)], Notices = [.. outcome.Notices, .. notices] },
            isRedefined ? await new ImportDoubts(history, known, farm).Find(batches) : [],
            note,
            entry,
            [.. merges.SelectMany(merge => merge.Changes), .. logs.SelectMany(log => log.Changes)]);
    }

    /// <summary>Sizes that come without records are about the turbine named, or about all.</summary>
    private static ImportStatement StatementOf(
        ImportCommand command, FarmDefinition farm, ImmutableArray<string> recorded)
    {
        var describesOthers = recorded.IsEmpty && (command.Logs.IsEmpty() || command.Stated != new Asset());
        var about = describesOthers ? [.. farm.TurbineIds(command.Turbine)] : recorded;
        return new(about, HasRecords: !recorded.IsEmpty, command.Layout, command.Stated)
        {
            Thermometers = command.Thermometers,
            Codes = command.Logs.Codes,
            OwnLoads = command.OwnLoads.Uncomputed(),
            Mappings = command.Mappings,
        };
    }
}
