using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Folds;
using FarmTwin.Formats.Tables;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Backups;

internal sealed record Restored(ImmutableArray<string> Farms, ImmutableArray<string> Studies)
{
    /// <summary>What was damaged when the backup was made, and so is not in it.</summary>
    public ImmutableArray<string> Notices { get; init; } = [];
}

/// <summary>Reads a backup through once before it changes anything, and then puts each farm in whole.</summary>
internal static class Restore
{
    private const long MostBytes = 200L << 30;

    public static async Task<Restored> Handle(
        HttpRequest request, IGrainFactory grains, string? farm, bool replace = false)
    {
        var file = (await Upload.Receive(request, "backup", MostBytes)).Files is [var only]
            ? only
            : throw new InvalidInputException("Send one backup, as the body.");
        var wanted = (await Contents(file, farm)).Only(farm);
        var restore = Guid.NewGuid();
        var taken = wanted.Farms.Intersect(await grains.GetGrain<IFleetGrain>(0).GetFarmNames()).ToList();
        if (taken.Count > 0 && !replace)
        {
            throw new InvalidInputException(
                $"This twin already has {Names.List(taken)}. Give `replace` to overwrite, or `farm` to pick another.");
        }

        var begun = new HashSet<string>();
        async Task<IIntakeGrain> Begun(string name)
        {
            var grain = grains.GetGrain<IIntakeGrain>(name);
            if (begun.Add(name))
            {
                await grain.BeginRestore(restore);
            }

            return grain;
        }

        await foreach (var line in BackupFile.Read(file))
        {
            switch (line)
            {
                case BackupLine.Page page when wanted.Farms.Contains(page.Of):
                    await (await Begun(page.Of)).RestorePage(
                        restore, new(page.Turbine, page.Series, page.Days, Next: null));
                    break;
                case BackupLine.Farm(var name, var state) when wanted.Farms.Contains(name):
                    await (await Begun(name)).EndRestore(restore, state.GetRawText());
                    var restored = new NamedFarm(name, grains);
                    await restored.Register();
                    await restored.AwaitFold();
                    break;
                case BackupLine.Study(var id, var state) when wanted.Studies.Contains(id):
                    await grains.GetGrain<IStudyGrain>(id).Restore(state.GetRawText());
                    await grains.GetGrain<IFleetRegisterGrain>(0).RegisterStudy(id);
                    break;
            }
        }

        return wanted;
    }

    /// <summary>Reads a backup through.</summary>
    /// <param name="only">The farm whose notices to keep; null for all.</param>
    public static Task<Restored> Contents(InputFile file, string? only = null) => BackupFile.Read(file).AggregateAsync(
        new Restored([], []),
        (found, line) => line switch
        {
            BackupLine.Farm farm => found with { Farms = found.Farms.Add(CheckedName(farm)) },
            BackupLine.Study study => found with { Studies = found.Studies.Add(study.Id) },
            BackupLine.Lost lost when only is null || lost.Of == only =>
                found with { Notices = found.Notices.Add($"The backup lacks this: {lost.Reason}") },
            _ => found,
        }).AsTask();

    /// <summary>A farm of later models is refused here, before the farm that it would replace is erased.</summary>
    private static string CheckedName(BackupLine.Farm farm)
    {
        var name = Names.Checked(farm.Name, "farm");
        if (farm.State.Deserialize<StoredFarm>(TwinSerialization.Stored)?.Value is { } models)
        {
            TwinModels.RefuseNewer(models.ModelVersion, name);
        }

        return name;
    }

    private static Restored Only(this Restored all, string? farm)
    {
        if (farm is null)
        {
            return all;
        }

        return all.Farms.Contains(farm)
            ? all with { Farms = [farm], Studies = [] }
            : throw new InvalidInputException($"The backup has no farm '{farm}'. It has: {Names.List(all.Farms)}.");
    }

    /// <summary>As much of a farm's stored state as tells its version.</summary>
    private sealed record StoredFarm(FarmModels? Value);

    private sealed record FarmModels(int ModelVersion);
}
