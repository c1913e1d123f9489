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
            .RequireRateLimiting(Limits.Backups)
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
            var (backup, damage) = await UnlessDamaged(farm.GetBackup());
            await foreach (var line in Pages(farm, backup?.Pages ?? []).SelectMany(page => LinesOf(name, page)))
            {
                yield return line;
            }

            yield return backup is null
                ? new BackupLine.Lost(name, damage!)
                : new BackupLine.Farm(name, JsonElement.Parse(backup.State));
        }

        foreach (var id in studies)
        {
            var (state, damage) = await UnlessDamaged(grains.GetGrain<IStudyGrain>(id).GetBackup());
            yield return state is null
                ? new BackupLine.Lost(Of: null, damage!)
                : new BackupLine.Study(id, JsonElement.Parse(state));
        }
    }

    private static IEnumerable<BackupLine> LinesOf(string farm, SeriesPage page)
    {
        var lost = page.Damaged.Select(BackupLine (reason) => new BackupLine.Lost(farm, reason));
        return page.Days.Count == 0
            ? lost
            : lost.Append(new BackupLine.Page(farm, page.Turbine, page.Series, page.Days));
    }

    private static async Task<(T? Value, string? Damage)> UnlessDamaged<T>(Task<T> reading)
    {
        try
        {
            return (await reading, null);
        }
        catch (DamagedException damage)
        {
            return (default, damage.Message);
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
