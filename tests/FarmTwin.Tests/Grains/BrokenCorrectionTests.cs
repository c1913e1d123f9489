using FarmTwin.Core;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Scada;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Tests.Grains;

public class BrokenCorrectionTests(GatedSilos cluster) : IClassFixture<GatedSilos>
{
    private static readonly Dictionary<string, ScadaRecord[]> Records = Samples.Farm(
        3, Samples.Healthy, Samples.Faulty);

    [Theory]
    [InlineData("undo")]
    [InlineData("erase")]
    [InlineData("rename")]
    [InlineData("remove")]
    [InlineData("restore")]
    public async Task A_death_after_any_of_its_writes_leaves_the_old_farm_or_the_new(string kind)
    {
        var outcomes = new List<string>();
        for (var writes = 1; ; writes++)
        {
            var farm = $"{kind}-{writes}";
            await cluster.Import(farm, Records.Take(1));
            await cluster.Import(farm, Records.Skip(1));
            var before = await Health(farm);
            var left = writes;
            cluster.BeforeWrite = _ => left > 0 ? Task.CompletedTask : throw new IOException("The process died.");
            cluster.AfterWrite = _ => Interlocked.Decrement(ref left);

            var death = await Record.ExceptionAsync(() => Change(kind, farm));
            await cluster.Restart();
            cluster.BeforeWrite = _ => Task.CompletedTask;
            outcomes.Add(await Health(farm));

            if (death is null)
            {
                Assert.NotEqual(before, outcomes[^1]);
                Assert.InRange(writes, 3, 30);
                Assert.Empty(outcomes.Except([before, outcomes[^1]]));
                return;
            }
        }
    }

    [Fact]
    public async Task If_the_disk_fills_after_the_commit_the_import_stands_and_reads_go_on()
    {
        await cluster.Import("full", Records.Take(1));
        cluster.BeforeWrite = changes => changes.Any(change => change.Series.Role() == SeriesRole.Folded)
            ? throw new StoreException("The disk is full.")
            : Task.CompletedTask;

        await cluster.Commit("full", Records.Skip(1));
        var notices = await new NamedFarm("full", cluster.Grains).Conclude();
        var meanwhile = await cluster.Farm("full").GetHealth();
        cluster.BeforeWrite = _ => Task.CompletedTask;

        Assert.Contains("It is stored", Assert.Single(notices));
        Assert.Contains("The disk is full", meanwhile.NotCurrent);
        Assert.Single(meanwhile.Turbines);
        Assert.Equal(2, (await cluster.Farm("full").GetHealth()).Turbines.Length);
    }

    private async Task<string> Health(string farm) => TwoSilos.Json((await cluster.Farm(farm).GetHealth()).Turbines);

    private async Task Change(string kind, string farm)
    {
        var intake = cluster.Intake(farm);
        var request = Guid.NewGuid();
        if (kind == "restore")
        {
            var backup = cluster.Grains.GetGrain<IBackupGrain>(farm);
            var (state, _) = await backup.GetBackup();
            await intake.BeginRestore(request);
            await intake.RestorePage(request, await backup.GetPage("T1", "records", Samples.Start.Day().AddDays(1)));
            await intake.RestorePage(request, await backup.GetPage("T2", "records", Samples.Start.Day().AddDays(2)));
            await intake.EndRestore(request, state);
        }
        else
        {
            await intake.Correct(new(request, Names.Parse<CorrectionKind>(kind, "kind"), DryRun: false)
            {
                Import = 2,
                Turbine = "T2",
                NewName = "T9",
                Time = TimeRange.Of(Samples.Start.Day()),
            });
        }

        await new NamedFarm(farm, cluster.Grains).AwaitFold();
    }
}
