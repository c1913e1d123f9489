using FarmTwin.Core;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;

namespace FarmTwin.Tests.Silo;

public sealed class SqliteDamage(TwoSilos cluster) : DamageContract(cluster), IClassFixture<TwoSilos>;

public sealed class RedisDamage : DamageContract, IClassFixture<TwoSilosOnRedis>
{
    public RedisDamage(TwoSilosOnRedis cluster)
        : base(cluster) => Assert.SkipUnless(LocalCluster.IsPossible, NeedsRedis.Reason);
}

public sealed class PostgresDamage : DamageContract, IClassFixture<TwoSilosOnPostgres>
{
    public PostgresDamage(TwoSilosOnPostgres cluster)
        : base(cluster) => Assert.SkipUnless(LocalPostgres.IsPossible, LocalPostgres.Lacking);
}

/// <summary>What the twin does when a store gives back other bytes than it was given.</summary>
public abstract class DamageContract(TwoSilos cluster)
{
    private static readonly Dictionary<string, ScadaRecord[]> Records = Samples.Farm(
        3, Samples.Healthy, Samples.Faulty);

    private IHistoryStore Store => cluster.SiloServices.GetRequiredService<IHistoryStore>();

    private IVerifyGrain Verifier => cluster.Grains.GetGrain<IVerifyGrain>(0);

    [Fact]
    public async Task None_of_a_thousand_flipped_bits_in_the_history_is_read_as_a_value()
    {
        await cluster.Import("flipped", Records);
        var history = new FarmHistory(Store, "flipped");
        var keys = await history.ListSeries();
        var random = new Random(1);

        for (var flip = 0; flip < 1000; flip++)
        {
            var key = keys[flip % keys.Count];
            var (day, sound) = (await Store.ReadLatest(key, DateOnly.MaxValue))!.Value;

            // The first byte tells a value with a checksum from an older one, so it gets more than its share.
            var bit = random.Next(flip % 10 == 0 ? 8 : 8 * sound.Length);
            await Store.Write([new HistoryChange.Put(key, day, Flipped(sound, bit))]);
            var damage = await Record.ExceptionAsync(() => history.Raw(key.Turbine, key.Name).Read());
            await Store.Write([new HistoryChange.Put(key, day, sound)]);

            Assert.Contains("farm 'flipped'", Assert.IsType<DamagedException>(damage, exactMatch: false).Message);
        }

        Assert.Empty((await Verifier.CheckFarm("flipped")).Damaged);
    }

    [Fact]
    public void No_flipped_bit_in_a_grains_state_is_read_as_a_value()
    {
        var serializer = cluster.SiloServices.GetRequiredService<IGrainStorageSerializer>();
        var sound = serializer.Serialize(new Stored<FarmSettings> { Value = new() }).ToArray();

        Assert.NotNull(serializer.Deserialize<Stored<FarmSettings>>(new(sound))!.Value);
        Assert.All(
            Enumerable.Range(0, 8 * sound.Length),
            bit => Assert.True(serializer.Deserialize<Stored<FarmSettings>>(new(Flipped(sound, bit)))!.IsDamaged));
    }

    [Fact]
    public async Task A_damaged_day_is_named_and_left_out_of_a_backup_and_mending_lets_it_be_imported_again()
    {
        await cluster.Import("day", Records);
        var before = await Health("day");
        await Damage(new("day", "T2", "records"));

        var found = Assert.Single((await Verifier.CheckFarm("day")).Damaged);
        var page = await cluster.Grains.GetGrain<IBackupGrain>("day").GetPage("T2", "records", default);
        var refusal = await Assert.ThrowsAsync<DamagedException>(() => cluster.Import("day", Records));
        await cluster.Intake("day").Correct(new(Guid.NewGuid(), CorrectionKind.Mend, DryRun: false));
        await cluster.Import("day", Records);

        Assert.Equal(("T2", new DateOnly(2024, 1, 3), false), (found.Turbine, found.Day, found.IsRebuilt));
        Assert.Contains("turbine 'T2' of farm 'day' on 2024-01-03", refusal.Message);
        Assert.Equal((2, 1), (page.Days.Count, page.Damaged.Length));
        Assert.Equal(before, await Health("day"));
        Assert.Empty((await Verifier.CheckFarm("day")).Damaged);
    }

    [Fact]
    public async Task What_was_folded_and_the_list_of_farms_are_made_again()
    {
        await cluster.Import("folded", Records);
        await new NamedFarm("folded", cluster.Grains).Register();
        var before = await Health("folded");
        Func<Task>[] mishaps =
        [
            () => Damage(new("folded", "T1", "standing")),
            () => Damage(new("folded", "", "import")),
            () => cluster.CutStateShort("turbine", cluster.Grains.GetTurbine("folded", "T2")),
        ];

        foreach (var mishap in mishaps)
        {
            await mishap();
            Assert.True(Assert.Single((await Verifier.CheckFarm("folded")).Damaged).IsRebuilt);
            await cluster.Restart();

            Assert.Equal(before, await Health("folded"));
        }

        await cluster.CutStateShort("fleet", cluster.Grains.GetGrain<IFleetGrain>(0));
        await cluster.Restart();
        Assert.Contains("folded", await cluster.Grains.GetGrain<IFleetGrain>(0).GetFarmNames());
        Assert.Empty((await Verifier.CheckFarm("folded")).Damaged);
    }

    [Fact]
    public async Task A_farm_whose_state_is_cut_short_hides_no_other_and_can_be_restored_or_deleted()
    {
        var fleet = cluster.Grains.GetGrain<IFleetGrain>(0);
        foreach (var farm in new[] { "cut-1", "cut-2", "sound" })
        {
            await cluster.Import(farm, Records);
            await new NamedFarm(farm, cluster.Grains).Register();
        }

        var backup = cluster.Grains.GetGrain<IBackupGrain>("sound");
        var restore = Guid.NewGuid();
        await cluster.CutStateShort("farm", cluster.Farm("cut-1"));
        await cluster.CutStateShort("farm", cluster.Farm("cut-2"));
        await cluster.Restart();
        var farms = (await fleet.GetHealth()).ToDictionary(farm => farm.Farm);
        await fleet.DeleteFarm("cut-1");
        await cluster.Intake("cut-2").BeginRestore(restore);
        foreach (var id in Records.Keys)
        {
            await cluster.Intake("cut-2").RestorePage(restore, await backup.GetPage(id, "records", default));
        }

        await cluster.Intake("cut-2").EndRestore(restore, (await backup.GetBackup()).State);

        Assert.Contains("farm 'cut-1' is damaged", farms["cut-1"].NotCurrent);
        Assert.Equal(2, farms["sound"].Turbines.Length);
        Assert.Equal(0, (await Verifier.CheckFarm("cut-1")).Values);
        Assert.Equal(await Health("sound"), await Health("cut-2"));
    }

    private static byte[] Flipped(byte[] sound, int bit)
    {
        byte[] flipped = [.. sound];
        flipped[bit / 8] ^= (byte)(1 << (bit % 8));
        return flipped;
    }

    private async Task<string> Health(string farm) => TwoSilos.Json((await cluster.Farm(farm).GetHealth()).Turbines);

    private async Task Damage(SeriesKey series)
    {
        var (day, sound) = (await Store.ReadLatest(series, DateOnly.MaxValue))!.Value;
        await Store.Write([new HistoryChange.Put(series, day, Flipped(sound, 100))]);
    }
}
