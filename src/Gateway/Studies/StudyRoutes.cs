using System.Security.Cryptography;
using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Studies;
using FarmTwin.Core.Twin;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Gateway.Imports;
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

        route.MapGet("", async (IGrainFactory grains) =>
            {
                var ids = await grains.GetGrain<IFleetRegisterGrain>(0).GetStudies();
                return new StudyList([.. await Task.WhenAll(ids.Select(id => Study(grains, id).GetStatus()))]);
            })
            .WithSummary("List the studies");

        route.MapGet("/{id}", (string id, IGrainFactory grains) => Study(grains, id).GetStatus())
            .WithSummary("A study's state and progress");

        route.MapGet("/{id}/result", (string id, IGrainFactory grains) => Study(grains, id).GetResult())
            .WithSummary("A finished study's result");

        route.MapGet("/{id}/result.csv", async (string id, IGrainFactory grains) =>
            {
                using var text = new StringWriter();
                StudyWriter.Write(text, await Study(grains, id).GetResult());
                return TypedResults.Text(text.ToString(), "text/csv; charset=utf-8");
            })
            .WithSummary("The same as CSV");

        route.MapPost("/{id}/cancel", (string id, IGrainFactory grains) => Study(grains, id).Cancel())
            .WithSummary("Cancel a study; starting it again resumes it");
    }

    /// <summary>
    /// The id is a digest of the plan, so a retried request is the same study, and a finished one is free.
    /// </summary>
    private static async Task<Accepted<StudyStatus>> Start(HttpRequest request, IGrainFactory grains)
    {
        var (file, files) = await Upload.ReceiveOne(request, "study.yaml");
        var study = new StudyFile(file, files);
        var plan = study.Plan(await TwinCopies.Of(study, grains));

        var text = JsonSerializer.SerializeToUtf8Bytes(new { TwinModels.Version, plan }, TwinSerialization.Stored);
        var id = Convert.ToHexStringLower(SHA256.HashData(text))[..IdLength];
        var status = await Study(grains, id).Start(plan);
        await grains.GetGrain<IFleetRegisterGrain>(0).RegisterStudy(id);
        return TypedResults.Accepted($"/api/v1/studies/{id}", status);
    }

    private static IStudyGrain Study(IGrainFactory grains, string id) =>
        id.Length == IdLength && id.All(char.IsAsciiHexDigitLower)
        ? grains.GetGrain<IStudyGrain>(id)
        : throw new NotFoundException($"There is no such study: an id has {IdLength} hexadecimal digits.");
}
