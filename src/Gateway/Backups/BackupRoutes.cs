using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Gateway.Access;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Backups;

internal static class BackupRoutes
{
    private const string Gzip = "application/gzip";

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/backup", Backup)
            .RequireRateLimiting(Limits.Streams)
            .Produces<Stream>(contentType: Gzip)
            .WithSummary("The whole twin as one file; with 'farm', that one alone");
        api.MapPost("/restore", Restore.Handle)
            .RequireRateLimiting(Limits.Imports)
            .WithSummary(
                "Add the farms and studies of a backup, or one 'farm'; 'replace' overwrites farms of those names");
    }

    private static async Task<IResult> Backup(IGrainFactory grains, string? farm)
    {
        if (farm is not null)
        {
            // A farm that is not there must be refused before the answer begins.
            await grains.GetGrain<IFarmGrain>(Names.Checked(farm, "farm")).GetSettings();
        }

        var farms = farm is null ? await grains.GetGrain<IFleetGrain>(0).GetFarmNames() : [farm];
        var studies = farm is null ? await grains.GetGrain<IFleetRegisterGrain>(0).GetStudies() : [];
        if (farms.IsEmpty && studies.IsEmpty)
        {
            // A mistyped store must not put an empty backup in place of a good one.
            throw new NotFoundException($"This twin holds nothing to back up. {Mends.CheckTwin}.");
        }

        return TypedResults.Stream(
            body => BackupFile.Write(body, Lines(grains, farms, studies)), Gzip, "farmtwin.backup");
    }

    private static async IAsyncEnumerable<BackupLine> Lines(
        IGrainFactory grains, ImmutableArray<string> farms, ImmutableArray<string> studies)
    {
        foreach (var name in farms)
        {
            var farm = grains.GetGrain<IBackupGrain>(name);
            var (state, firstPages) = await farm.GetBackup();
            await foreach (var page in Pages(farm, firstPages).Where(page => page.Days.Count > 0))
            {
                yield return new BackupLine.Page(name, page.Turbine, page.Series, page.Days);
            }

            yield return new BackupLine.Farm(name, JsonElement.Parse(state));
        }

        foreach (var id in studies)
        {
            yield return new BackupLine.Study(
                id, JsonElement.Parse(await grains.GetGrain<IStudyGrain>(id).GetBackup()));
        }
    }

    private static async IAsyncEnumerable<SeriesPage> Pages(IBackupGrain farm, SeriesPage[] firstPages)
    {
        foreach (var first in firstPages)
        {
            yield return first;
            for (var page = first; page.Next is { } next;)
            {
                yield return page = await farm.GetPage(page.Turbine, page.Series, next);
            }
        }
    }
}
