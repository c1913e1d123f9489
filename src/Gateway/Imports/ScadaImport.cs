using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Formats.Layouts;
using FarmTwin.Formats.Scada;
using FarmTwin.Gateway.Api;
using FarmTwin.Gateway.Metrics;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Hosting;

namespace FarmTwin.Gateway.Imports;

/// <summary>What an import read from each file, and what that did to each turbine.</summary>
internal sealed record ImportSummary(
    string Farm,
    bool DryRun,
    ImmutableArray<FileReport> Files,
    ImmutableArray<TurbineImport> Turbines,
    ImmutableArray<string> Notices);

/// <summary>
/// Reads every file of a request before any is stored, so that one bad file leaves the twin as it was.
/// </summary>
internal static partial class ScadaImport
{
    public static async Task<ImportSummary> Handle(
        NamedFarm farm,
        [AsParameters] ImportQuery query,
        HttpRequest request,
        Counters counters,
        ILogger<ImportSummary> logger)
    {
        try
        {
            var summary = await Take(farm, query, request);
            if (!summary.DryRun)
            {
                counters.Count(summary);
                LogTaken(logger, summary.Files.Length, summary.Turbines.Length, farm.Name);
            }

            return summary;
        }
        catch (InvalidInputException refusal) when (!query.DryRun)
        {
            counters.CountRefusedImport();
            LogRefused(logger, farm.Name, refusal.Message);
            throw;
        }
    }

    [LoggerMessage(LogLevel.Information, "Took {Files} files of {Turbines} turbines into farm {Farm}.")]
    private static partial void LogTaken(ILogger logger, int files, int turbines, string farm);

    [LoggerMessage(LogLevel.Warning, "Refused an import into farm {Farm}: {Cause}")]
    private static partial void LogRefused(ILogger logger, string farm, string cause);

    private static async Task<ImportSummary> Take(NamedFarm farm, ImportQuery query, HttpRequest request)
    {
        var (options, stated) = (query.ToOptions(), query.ToAsset());
        var upload = await Upload.Receive(request, query.FileName);
        var layout = upload.Layout is null
            ? null
            : LayoutReader.Read(upload.Layout, upload.Included, options.DateOrder);
        if (upload.Files.Count == 0 && layout is null && stated == new Asset())
        {
            throw new InvalidInputException("There is nothing to import: give SCADA files, a layout, or both.");
        }

        var (reports, packets) = (new List<FileReport>(), new List<RecordPacket>());
        foreach (var file in upload.Files.SelectMany(file => ScadaReader.Read(file, options)))
        {
            request.HttpContext.RequestAborted.ThrowIfCancellationRequested();
            reports.Add(file.Report);
            packets.AddRange(file.Batches.Select(RecordPacket.Pack));
            if (packets.Sum(packet => (long)packet.Parts.Length) > Messaging.MostRecordBytes)
            {
                throw new InvalidInputException(
                    $"One import may hold {Messaging.MostRecordBytes / 1e6} MB of records. Give the files in several.");
            }
        }

        var outcome = await farm.Intake.Import(new([.. packets], layout, stated)
        {
            Turbine = options.Turbine,
            DryRun = query.DryRun,
        });
        if (!query.DryRun)
        {
            await farm.Register();
            await (outcome.CanWait ? Task.CompletedTask : farm.UpToDate());
        }

        return new(farm.Name, query.DryRun, [.. reports], outcome.Turbines, outcome.Notices);
    }
}
