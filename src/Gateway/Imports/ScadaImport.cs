using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Formats.Layouts;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Imports;

/// <summary>
/// Reads every file of a request before any is stored, so that one bad file leaves the twin as it was.
/// </summary>
internal sealed partial class ScadaImport(Counters counters, ImportProgress progress, ILogger<ScadaImport> logger)
{
    public async Task<ImportSummary> Handle(NamedFarm farm, ImportQuery query, HttpRequest request)
    {
        try
        {
            var (summary, canWait) = await Store(farm, query, request);
            if (query.DryRun)
            {
                return summary;
            }

            counters.CountImport(farm.Name, summary.Turbines, summary.Files);
            LogTaken(summary.Files.Length, summary.Turbines.Length, farm.Name);
            double turbines = Math.Max(1, summary.Turbines.Length);
            var unfolded = await farm.Conclude(canWait, left => progress.Folded(farm.Name, 1 - left / turbines));
            return summary with { Notices = [.. summary.Notices, .. unfolded] };
        }
        catch (InvalidInputException refusal) when (!query.DryRun)
        {
            counters.CountRefusedImport();
            LogRefused(farm.Name, refusal.Message);
            throw;
        }
        finally
        {
            progress.End(farm.Name);
        }
    }

    private async Task<(ImportSummary, bool CanWait)> Store(NamedFarm farm, ImportQuery query, HttpRequest request)
    {
        var options = query.ToOptions();
        var byQuery = query.ToAsset();
        var encoding = query.Encoding is null ? null : TextEncoding.Named(query.Encoding);
        var upload = await Upload.Receive(request, query.FileName);
        var (stated, ownLoads, ofFacts) = TurbineFacts.Read(byQuery, upload);
        var layout = upload.Layout is null
            ? null
            : LayoutReader.Read(
                upload.Layout with { LegacyEncoding = encoding }, upload.Included, options.DateOrder, ofFacts);
        options = options.With(await farm.Queries.GetReadingHints());
        var size = new ImportSize();
        var files = upload.Files.Select(file => file with { LegacyEncoding = encoding });
        var (tables, passedOver) = ScadaFiles.Read(files, options, (share, read) =>
        {
            request.HttpContext.RequestAborted.ThrowIfCancellationRequested();
            progress.Read(farm.Name, share);
            size.Admit(read);
        });
        var notices = size.Fit(tables);
        if (passedOver.Count > 0)
        {
            notices.Add($"These files hold no SCADA: {Names.List(passedOver)}.");
        }

        var describesNothing = layout is null && stated == new Asset() && query.Signal is [];
        if (tables is [] && (upload.Files.Count > 0 || describesNothing))
        {
            throw new InvalidInputException(
                $"There is nothing to import: give SCADA files, a layout, or both. {string.Concat(notices)}".Trim());
        }

        await RequireNamedSignals(farm, options.Thermometers, tables);
        var outcome = await farm.Intake.Import(
            new([.. tables.SelectMany(table => table.Batches).Select(RecordPacket.Pack)], layout, stated)
            {
                Turbine = options.Turbine,
                OwnLoads = ownLoads,
                Thermometers = options.Thermometers,
                DryRun = query.DryRun,
                AllowsFarDates = query.AllowFarDates,
                Files = [.. NamesOf(upload, tables)],
                Logs = StatusLogs.Of(tables.Select(table => table.Logs)),
                Mappings = RememberedMapping.Latest(tables.Select(table => table.Mapping).OfType<RememberedMapping>()),
            });
        ImmutableArray<FileReport> reports = [.. tables.Select(table => table.Report)];
        ImportSummary summary = new(
            farm.Name, query.DryRun, reports, outcome.Turbines, [.. notices, .. ofFacts, .. outcome.Notices]);
        return (summary with { Logs = outcome.Logs, Import = outcome.Id }, outcome.CanWait);
    }

    private static List<string> NamesOf(Upload upload, List<ScadaFile> tables)
    {
        const int MostNames = 100;
        List<string> names =
            [.. tables.Select(table => table.Report.File).Append(upload.Layout?.Name).OfType<string>()];
        return names.Count <= MostNames ? names : [.. names.Take(MostNames), $"and {names.Count - MostNames} more"];
    }

    /// <summary>A signal that the user names must be in these files, or in the farm already.</summary>
    private static async Task RequireNamedSignals(NamedFarm farm, Thermometers named, List<ScadaFile> tables)
    {
        var headers = tables.SelectMany(table => table.Report.Headers.Concat(table.Report.Signals.Select(s => s.Name)));
        var absent = named.Stated.Keys.Except(headers.Select(Thermometers.KeyOf)).ToList();
        if (absent is [])
        {
            return;
        }

        try
        {
            if ((await farm.Queries.GetSignals()).Pick(absent).FirstOrDefault(one => one.IsChannel) is { } channel)
            {
                throw new InvalidInputException($"`signal`: {channel.Name} is a channel, which `map` chooses.");
            }
        }
        catch (NotFoundException) when (tables is not [])
        {
            throw new InvalidInputException($"`signal`: there is no column '{absent[0]}'. The columns are: "
                + $"{Names.List(headers.Distinct().Select(header => $"'{header}'"), most: 100)}.");
        }
    }

    [LoggerMessage(LogLevel.Information, "Took {Files} files of {Turbines} turbines into farm {Farm}.")]
    private partial void LogTaken(int files, int turbines, string farm);

    [LoggerMessage(LogLevel.Warning, "Refused an import into farm {Farm}: {Cause}")]
    private partial void LogRefused(string farm, string cause);
}
