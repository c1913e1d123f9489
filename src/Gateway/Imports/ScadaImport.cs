using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Formats.Layouts;
using FarmTwin.Formats.Scada;
using FarmTwin.Gateway.Api;
using FarmTwin.Grains.Interfaces;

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
internal static class ScadaImport
{
    public static async Task<ImportSummary> Handle(
        NamedFarm farm, [AsParameters] ImportQuery query, HttpRequest request)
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
            if (packets.Sum(packet => (long)packet.Parts.Length) > Upload.MostBytes)
            {
                throw new InvalidInputException("One import may hold 2 GB of records. Give the files in several.");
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
            await farm.UpToDate();
        }

        return new(farm.Name, query.DryRun, [.. reports], outcome.Turbines, outcome.Notices);
    }
}
