using System.Security.Cryptography;
using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Studies;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Gateway.Access;
using FarmTwin.Gateway.Http;
using FarmTwin.Gateway.Pages;
using FarmTwin.Grains.Interfaces;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FarmTwin.Gateway.Studies;

internal sealed record StudyList(ImmutableArray<StudyStatus> Studies);

internal static class StudyRoutes
{
    private const int IdLength = 12;

    public static void Map(RouteGroupBuilder route)
    {
        route.MapPost("", Start)
            .WithSummary("Start a study: its YAML or JSON as the body, or multipart with the files that it includes");

        route.MapGet("", async (IGrainFactory grains) => new StudyList([.. await All(grains)]))
            .WithSummary("List the studies");

        route.MapGet("/{id}", (string id, IGrainFactory grains) => Study(grains, id).GetStatus())
            .WithSummary("A study's state and progress");

        route.MapGet("/{id}/result", (string id, IGrainFactory grains) => Study(grains, id).GetResult())
            .WithSummary("A finished study's result");

        route.MapGet("/{id}/result.csv", async (string id, IGrainFactory grains) =>
                Csv(StudyWriter.Write, await Study(grains, id).GetResult()))
            .WithSummary("The same as CSV");
        route.MapGet("/{id}/caps.csv", async (string id, IGrainFactory grains) =>
                Csv(StudyWriter.WriteCaps, (await Study(grains, id).GetResult()).RequireCaps()))
            .WithSummary("The caps of its best-value strategies, by turbine, wind, turbulence and price");

        route.MapGet("/{id}/report.html", async (string id, IGrainFactory grains) =>
            Reports.OfStudy(await Study(grains, id).GetResult()))
            .Produces<string>(contentType: "text/html")
            .WithSummary("The same as a self-contained report");
        route.MapPost("/{id}/cancel", (string id, IGrainFactory grains) => Study(grains, id).Cancel())
            .WithSummary("Cancel a study; starting it again resumes it");
    }

    public static async Task<StudyStatus[]> All(IGrainFactory grains) => await Task.WhenAll(
        (await grains.GetGrain<IFleetRegisterGrain>(0).GetStudies()).Select(id => Study(grains, id).GetStatus()));

    /// <summary>
    /// The id is a digest of the plan, so a retried request is the same study, and a finished one is free.
    /// </summary>
    private static async Task<Accepted<StudyStatus>> Start(HttpRequest request, IGrainFactory grains, Limits limits)
    {
        var (file, files) = await Upload.ReceiveOne(request, "study.yaml");
        var study = new StudyFile(file, files);
        var plan = study.Plan(await TwinCopies.Of(study, grains));

        var text = JsonSerializer.SerializeToUtf8Bytes(new { TwinModels.Version, plan }, TwinSerialization.Stored);
        var id = Convert.ToHexStringLower(SHA256.HashData(text))[..IdLength];
        var known = await All(grains);
        if (known.Count(other => other.State == StudyState.Running) >= limits.RunningStudies
            && !known.Any(other => other.Id == id && other.State is StudyState.Running or StudyState.Done))
        {
            throw new BadHttpRequestException(
                $"{limits.RunningStudies} studies are running. Wait for one, or cancel it.",
                StatusCodes.Status429TooManyRequests);
        }

        var status = await Study(grains, id).Start(plan);
        await grains.GetGrain<IFleetRegisterGrain>(0).RegisterStudy(id);
        return TypedResults.Accepted($"/api/v1/studies/{id}", status);
    }

    private static ContentHttpResult Csv(Action<TextWriter, StudyResult> write, StudyResult result)
    {
        using var text = new StringWriter();
        write(text, result);
        return TypedResults.Text(text.ToString(), "text/csv; charset=utf-8");
    }

    private static IStudyGrain Study(IGrainFactory grains, string id) =>
        id.Length == IdLength && id.All(char.IsAsciiHexDigitLower)
        ? grains.GetGrain<IStudyGrain>(id)
        : throw new NotFoundException($"There is no such study: an id has {IdLength} hexadecimal digits.");
}
