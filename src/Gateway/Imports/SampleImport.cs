using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Series;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Turbines;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Imports;

/// <summary>Sends a fast recording to a turbine's twin, in packets short enough to let other calls through.</summary>
internal static class SampleImport
{
    public static async Task<DiagnosisReport> Handle(
        NamedFarm farm, string turbine, string type, string? start, HttpRequest request)
    {
        var given = start is null ? (DateTime?)null : WrittenTime.ParseIso(start, "`start`");
        var (file, included) =
            await Upload.ReceiveOne(request, request.HasJsonContentType() ? "samples.json" : "samples");
        var (batch, stamped) = SampleFile.Read(file, TurbineTypes.Find(type, included));
        var first =
            given ?? stamped ?? throw new InvalidInputException("Give `start`: the date and time of the first sample.");
        InvalidInputException.ThrowIfOutside(
            (batch.Seconds[^1] - batch.Seconds[0]) / 86_400, 0, 31, "The recording's days");
        var shift = DataTime.Checked(first, "The start").UnixSeconds() - batch.Seconds[0];

        await farm.AwaitFold();
        var steps = new List<DiagnosisStep>();
        foreach (var packet in SamplePacket.Pack(batch, shift))
        {
            steps.Add(await farm.Intake.Diagnose(turbine, packet));
        }

        var report = DiagnosisReport.Of(
            batch,
            steps.Sum(step => step.Skipped),
            steps.SelectMany(step => step.State.Closed).Concat(steps[^1].State.Open)
                .Select(episode => episode.Retimed(seconds => seconds - shift)));
        var site = await farm.Queries.GetSite();
        return report.For(site.Turbines.Single(one => one.Id == turbine), batch.Turbine.RatedPowerKw());
    }
}
