using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Scada;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;
using Microsoft.Extensions.DependencyInjection;
using static FarmTwin.Tests.Support.Samples;

namespace FarmTwin.Tests.Grains;

/// <summary>
/// No read waits behind long work. That work is held at a gate, so a read that did wait would never be answered.
/// </summary>
public class BusyFarmTests(GatedSilos cluster) : IClassFixture<GatedSilos>
{
    /// <summary>Ten days and a part of the next, after which the rest makes a long fold.</summary>
    private const int Known = 10 * 144 + 30;

    private static readonly Dictionary<string, ScadaRecord[]> All = Farm(230, Faulty, Healthy, Healthy);

    /// <summary>Only so that a read that waits fails its test, and does not hang it.</summary>
    private static readonly TimeSpan Never = TimeSpan.FromMinutes(1);

    private IFleetGrain Fleet => cluster.Grains.GetGrain<IFleetGrain>(0);

    [Theory]
    [InlineData("records")]
    [InlineData("summaries")]
    [InlineData("alarms")]
    public async Task During_a_long_import_readers_get_the_farm_as_of_the_last_finished_one(string heldSeries)
    {
        var name = $"busy-{heldSeries}";
        await Register(name, Records(..(Known - 2)));
        await cluster.Import(name, Records((Known - 2)..(Known - 1)));
        await cluster.Farm(name).GetHealth();

        // A live record that nobody has asked for, and that no activation has in memory.
        await cluster.Import(name, Records((Known - 1)..Known));
        await cluster.Restart();
        var before = InMemoryFarm.Health(Records(..Known)).Turbines;

        Task importing;
        using (var gate = cluster.Hold(name, heldSeries, onlyAfter: "records"))
        {
            importing = cluster.Import(name, Records(Known..));
            await Soon(gate.Reached);

            var health = await Soon(cluster.Farm(name).GetHealth());
            var plan = await Soon(
                cluster.Farm(name).Dispatch(new() { DemandKw = 900, WindSpeedMs = 9, WindDirectionDeg = 0 }));

            Assert.Equal(TwoSilos.Json(before), TwoSilos.Json(health.Turbines));
            Assert.Equal(heldSeries != "records", health.NotCurrent is not null);
            Assert.Equal(900, plan.DeliveredKw);
            Assert.Equal(
                TwoSilos.Json(before[0]), TwoSilos.Json(await Soon(cluster.Grains.GetTurbine(name, "T1").GetHealth())));
            Assert.Equal(Known, (await Soon(Fleet.GetHealth())).Single(one => one.Farm == name).Turbines[0].Records);
        }

        await importing;
        Assert.Equal(
            TwoSilos.Json(InMemoryFarm.Health(All) with { Farm = name }),
            TwoSilos.Json(await cluster.Farm(name).GetHealth()));
    }

    [Fact]
    public async Task A_new_setting_is_awaited_by_its_maker_alone_and_holds_up_no_other_farm()
    {
        await Register("slow", All);
        var settings = new FarmSettings { PowerCurve = new() { TrainingDays = 20 } };

        Task changing;
        using (var gate = cluster.Hold("slow", "summaries"))
        {
            await Soon(cluster.Farm("slow").SetSettings(settings));
            changing = new NamedFarm("slow", cluster.Grains).AwaitFold();
            await Soon(gate.Reached);
            await Soon(Register("quick", Records(..Known)));

            var fleet = (await Soon(Fleet.GetHealth())).ToDictionary(health => health.Farm);

            Assert.False(changing.IsCompleted);
            Assert.Null(fleet["quick"].NotCurrent);
            Assert.Contains("still being folded", fleet["slow"].NotCurrent);
            Assert.Equal(TwoSilos.Json(InMemoryFarm.Health(All).Turbines), TwoSilos.Json(fleet["slow"].Turbines));
        }

        await changing;
        Assert.Equal(
            TwoSilos.Json(InMemoryFarm.Health(All, settings) with { Farm = "slow" }),
            TwoSilos.Json(await cluster.Farm("slow").GetHealth()));
    }

    [Fact]
    public async Task A_live_farm_does_not_wait_for_the_commit_of_another_farms_large_import()
    {
        await Register("live", Records(..(Known - 1)));
        await cluster.Import("live", Records((Known - 1)..Known));

        FarmHealth during;
        var commits = cluster.AllSiloServices.Select(silo => silo.GetRequiredService<LargeCommits>());
        var history = new FarmHistory(cluster.SiloServices.GetRequiredService<IHistoryStore>(), "large");
        List<HistoryChange> large = [.. Enumerable.Repeat(history.Events.Remove(default), 1000)];
        Task committing;
        using (var gate = cluster.Hold("large", "events"))
        {
            committing = Task.WhenAll(commits.Select(silo => silo.Write(history, large)));
            during = await Soon(cluster.Farm("live").GetHealth());
        }

        await committing;
        Assert.Equal(Known - 1, during.Turbines[0].Records);
        Assert.Contains("large import", during.NotCurrent);
        Assert.Equal(Known, (await cluster.Farm("live").GetHealth()).Turbines[0].Records);
    }

    [Fact]
    public async Task The_ROC_is_never_scored_on_a_history_that_is_half_folded()
    {
        FaultPeriod fault = new("T1", Start.AddDays(50).Day(), Start.AddDays(229).Day());
        await cluster.Import("scored", Records(..Known));

        Task<RocReport> scoring;
        using (var gate = cluster.Hold("scored", "summaries", onlyAfter: "records"))
        {
            await cluster.Commit("scored", Records(Known..));
            await Soon(gate.Reached);
            scoring = cluster.Farm("scored").GetRoc([fault]);
            await Soon(cluster.Farm("scored").GetHealth());
        }

        Assert.Equal(180, (await scoring).FaultyDays);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_commit_whose_answer_is_lost_reaches_the_farm_whole(bool byRestart)
    {
        var name = $"lost-{byRestart}";
        await cluster.Import(name, Records(..144), stated: new Asset());
        cluster.AfterWrite = changes =>
        {
            if (changes.Any(change => (change.Series.Farm, change.Series.Name) == (name, "import")))
            {
                throw new StoreUnreachableException("The answer was lost.");
            }
        };
        await Assert.ThrowsAnyAsync<StoreException>(() => cluster.Import(name, Records(144..Known)));
        cluster.AfterWrite = _ => { };

        if (byRestart)
        {
            await cluster.Restart();
        }
        else
        {
            await cluster.Import(name, Records(..1), stated: new Asset());
        }

        // The sizes came with the lost import too.
        Assert.Equal(
            TwoSilos.Json(InMemoryFarm.Health(Records(..Known)) with { Farm = name }),
            TwoSilos.Json(await cluster.Farm(name).GetHealth()));
    }

    [Fact]
    public async Task A_damaged_block_is_named_and_its_farm_hides_no_other()
    {
        await Register("sound", Records(..Known));
        await Register("damaged", Records(..Known));
        await cluster.Database.Commit(("""
            UPDATE history SET value = CAST(substr(value, 1, 99) || X'7F' || substr(value, 101) AS BLOB)
            WHERE farm = 'damaged' AND turbine = 'T2' AND series = 'records' AND day = $1
            """, [Start.AddDays(3).Day().DayNumber]));

        await cluster.Farm("damaged").SetSettings(new() { Design = new() { LifeYears = 25 } });
        var refusal =
            await Assert.ThrowsAsync<DamagedException>(() => new NamedFarm("damaged", cluster.Grains).AwaitFold());
        var fleet = (await Fleet.GetHealth()).ToDictionary(health => health.Farm);
        await Fleet.DeleteFarm("damaged");

        Assert.Contains("turbine 'T2' of farm 'damaged' on 2024-01-04", refusal.Message);
        Assert.Contains("checksum", fleet["damaged"].NotCurrent);
        Assert.Equal(3, fleet["sound"].Turbines.Length);
    }

    private static Dictionary<string, ScadaRecord[]> Records(Range range) =>
        All.ToDictionary(turbine => turbine.Key, turbine => turbine.Value[range]);

    private static Task Soon(Task call) => call.WaitAsync(Never, TestContext.Current.CancellationToken);

    private static Task<T> Soon<T>(Task<T> call) => call.WaitAsync(Never, TestContext.Current.CancellationToken);

    private async Task Register(string name, Dictionary<string, ScadaRecord[]> records)
    {
        await cluster.Import(name, records);
        await new NamedFarm(name, cluster.Grains).Register();
    }
}
