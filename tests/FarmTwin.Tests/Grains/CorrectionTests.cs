using FarmTwin.Core.Assets;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Grains;

public class CorrectionTests(TwoSilos cluster) : IClassFixture<TwoSilos>
{
    private const int Records = 40 * ScadaRecord.PerDay;

    private static readonly Dictionary<string, ScadaRecord[]> Source =
        Samples.Farm(40, Samples.Healthy, Samples.Faulty, Samples.Healthy);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Any_mix_of_imports_corrections_and_restarts_gives_the_health_of_a_fresh_farm(int seed)
    {
        var farm = $"mixed-{seed}";
        var random = new Random(seed);
        var steps = new List<(int? Import, Action<Remains> Replay)>();
        Remains Replayed()
        {
            var remains = new Remains();
            steps.ForEach(step => step.Replay(remains));
            return remains;
        }

        for (var round = 0; round < 25; round++)
        {
            var ids = Replayed().Keys.Order().ToArray();
            var name = $"T{random.Next(1, 5)}";
            var one = ids is [] ? null : ids[random.Next(ids.Length)];
            var first = random.Next(Records);
            var count = random.Next(1, Records - first + 1);
            var time = new TimeRange(
                Samples.Start.AddMinutes(10 * first), Samples.Start.AddMinutes(10 * (first + count)));
            var undoable = (await Log(farm, ids)).Where(import => import.Reason is null).ToList();
            switch (one is null ? 0 : random.Next(10))
            {
                case 4 or 5 or 6 when undoable is not []:
                    var id = undoable[random.Next(undoable.Count)].Id;
                    await Correct(farm, CorrectionKind.Undo, undo => undo with { Import = id });
                    steps.RemoveAll(step => step.Import == id);
                    break;
                case 7:
                    await Correct(farm, CorrectionKind.Erase, erase => erase with { Turbine = one, Time = time });
                    steps.Add((null, remains => remains.Erase(one!, time)));
                    break;
                case 8 when name != one:
                    await Correct(farm, CorrectionKind.Rename, rename => rename with { Turbine = one, NewName = name });
                    steps.Add((null, remains => remains.Rename(one!, name)));
                    break;
                case 9:
                    await cluster.Restart();
                    break;
                default:
                    var records = Source[$"T{random.Next(1, 4)}"][first..(first + count)];
                    var asset = Samples.TwoMegawatts with { RotorDiameterM = random.Next(88, 91) };
                    var outcome = await cluster.Import(farm, [new(name, records)], asset);
                    steps.Add((outcome.Id, remains => remains.Import(name, records, asset)));
                    break;
            }

            Assert.Equal(
                TwoSilos.Json(Replayed().Health().Turbines),
                TwoSilos.Json((await cluster.Farm(farm).GetHealth()).Turbines));
        }
    }

    [Fact]
    public async Task A_feed_keeps_the_log_short_and_an_import_from_before_it_can_still_be_undone()
    {
        var records = Source["T1"];
        await cluster.Import("fed", [new("T1", records[..144]), new("T2", records[..144])]);
        foreach (var record in records[144..444])
        {
            await cluster.Commit("fed", [new("T1", [record])]);
        }

        var log = (await cluster.Intake("fed").GetImports()).Imports;
        await Correct("fed", CorrectionKind.Undo, undo => undo with { Import = 1 });

        Assert.InRange(log.Length, ImportLog.TidiedEvery, 2 * ImportLog.TidiedEvery + 2);
        Assert.Equal(288 + 300, log.Sum(import => import.Records));
        Assert.Equal(300, Assert.Single((await cluster.Farm("fed").GetHealth()).Turbines).Records);
    }

    private async Task<ImmutableArray<ListedImport>> Log(string farm, string[] turbines) =>
        turbines is [] ? [] : (await cluster.Intake(farm).GetImports()).Imports;

    private Task<CorrectionReport> Correct(string farm, CorrectionKind kind, Func<Correction, Correction> details) =>
        cluster.Intake(farm).Correct(details(new(Guid.NewGuid(), kind, DryRun: false)));

    /// <summary>What a farm should hold, kept in the plainest way.</summary>
    private sealed class Remains : Dictionary<string, (Asset Asset, ScadaRecord[] Records)>
    {
        public void Import(string id, ScadaRecord[] records, Asset asset) => this[id] = (
            asset,
            [.. records.UnionBy(this.GetValueOrDefault(id).Records ?? [], one => one.Start).OrderBy(one => one.Start)]);

        public void Erase(string id, TimeRange time)
        {
            if (TryGetValue(id, out var own))
            {
                this[id] = own with { Records = Array.FindAll(own.Records, record => !time.Holds(record.Start)) };
            }
        }

        public void Rename(string id, string name)
        {
            Remove(id, out var own);
            Import(name, own.Records, this.GetValueOrDefault(name).Asset ?? own.Asset);
        }

        public FarmHealth Health() => Count == 0
            ? HealthReport.Of("farm", new(), [])
            : InMemoryFarm.Fold(this.ToDictionary(one => one.Key, one => one.Value.Records), id => this[id].Asset)
                .Health();
    }
}
