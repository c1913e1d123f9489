using FarmTwin.Core.Assets;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Gateway.Http;
using static FarmTwin.Tests.Support.Samples;

namespace FarmTwin.Tests.Grains;

/// <summary>History is the truth: however it arrives, the grains end where one straight fold over it does.</summary>
public class RefoldTests(TwoSilos cluster) : IClassFixture<TwoSilos>
{
    /// <summary>Long enough for two calls a turbine, with one alarm that clears and two that stay.</summary>
    private static readonly Dictionary<string, ScadaRecord[]> Final = WithAPassingLoss(
        Farm(130, Faulty, Healthy, Healthy, Healthy));

    private static readonly FarmEvent NewBlades = new()
    {
        Kind = EventKind.ComponentReplaced,
        Turbine = "T3",
        Component = Component.Blade,
        At = Start.AddDays(61.3),
    };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Order_batching_repeats_corrections_and_restarts_do_not_change_health(int seed)
    {
        var random = new Random(seed);
        var name = $"shuffled-{seed}";
        var pieces = Final
            .SelectMany(
                turbine => turbine.Value.Chunk(random.Next(3000, 7000)),
                (t, piece) => KeyValuePair.Create(t.Key, piece))
            .ToArray();
        var wrong = random.GetItems(pieces, 2).Select(piece =>
            KeyValuePair.Create(
                piece.Key, piece.Value.Changed(Channel.Power, readings => readings.PowerKw / 2, Start)));
        pieces = [.. pieces, .. random.GetItems(pieces, 3)];
        random.Shuffle(pieces);

        await cluster.Import(name, [.. wrong, KeyValuePair.Create("T3", Final["T3"][..1])]);
        await cluster.Farm(name).RecordEvent(NewBlades);
        foreach (var batch in pieces.Chunk(random.Next(1, 4)))
        {
            await cluster.Commit(name, batch);

            // Sometimes the fold is left half done, as a crash would leave it.
            for (var steps = random.Next(4); steps > 0; steps--)
            {
                await cluster.Queries(name).CatchUp();
            }

            if (random.Next(3) == 0)
            {
                await cluster.Restart();
            }
        }

        await new NamedFarm(name, cluster.Grains).AwaitFold();
        await AssertHealthIsTheStraightFolds(name, Final, null, NewBlades);
    }

    [Fact]
    public async Task Live_records_across_midnight_give_the_health_of_one_import()
    {
        const int Known = 42 * 144 - 3;
        await cluster.Import("live", Final.ToDictionary(t => t.Key, t => t.Value[..Known]));
        for (var next = Known; next < Known + 6; next++)
        {
            foreach (var (id, records) in Final)
            {
                await cluster.Import("live", [new(id, [records[next]])]);
                await cluster.Farm("live").GetHealth();
            }
        }

        await AssertHealthIsTheStraightFolds("live", Final.ToDictionary(t => t.Key, t => t.Value[..(Known + 6)]), null);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_restart_among_live_records_loses_none_of_their_day(int seed)
    {
        var random = new Random(seed);
        var name = $"open-day-{seed}";
        var known = 42 * 144 - 8;
        Dictionary<string, ScadaRecord[]> Records(Range range) => Final.ToDictionary(t => t.Key, t => t.Value[range]);
        await cluster.Import(name, Records(..known));
        for (var step = 0; step < 14; step++)
        {
            await cluster.Import(name, Records(known..++known));
            await cluster.Queries(name).CatchUp();
            if (random.Next(3) == 0)
            {
                await cluster.Restart();
            }

            if (random.Next(3) == 0)
            {
                await AssertHealthIsTheStraightFolds(name, Records(..known), null);
            }
        }

        await cluster.Restart();
        await cluster.Import(name, Records((known + 144)..(known + 145)));
        var all = Final.ToDictionary(t => t.Key, t => t.Value[..known].Append(t.Value[known + 144]).ToArray());
        await AssertHealthIsTheStraightFolds(name, all, null);
    }

    [Fact]
    public async Task An_event_on_a_day_that_live_records_have_left_open_survives_a_restart()
    {
        const int Known = 61 * 144 + 100;
        Dictionary<string, ScadaRecord[]> Records(Range range) => Final.ToDictionary(t => t.Key, t => t.Value[range]);
        await cluster.Import("open-event", Records(..(Known - 1)));
        await cluster.Import("open-event", Records((Known - 1)..Known));

        await cluster.Farm("open-event").RecordEvent(NewBlades);
        await cluster.Farm("open-event").GetHealth();
        await cluster.Restart();

        await AssertHealthIsTheStraightFolds("open-event", Records(..Known), null, NewBlades);
    }

    [Fact]
    public async Task A_later_rating_setting_or_withdrawal_applies_to_the_whole_history()
    {
        var settings =
            new FarmSettings { Thermal = new() { ThresholdK = 5 }, PowerCurve = new() { TrainingDays = 20 } };
        await cluster.Import("later", Final, stated: new Asset());
        await cluster.Farm("later").RecordEvent(NewBlades);

        await cluster.Import("later", [], stated: TwoMegawatts);
        await cluster.Farm("later").SetSettings(settings);
        await cluster.Farm("later").GetHealth();
        await cluster.Farm("later").WithdrawEvent(NewBlades);

        await AssertHealthIsTheStraightFolds("later", Final, settings);
    }

    private static Dictionary<string, ScadaRecord[]> WithAPassingLoss(Dictionary<string, ScadaRecord[]> farm)
    {
        farm["T2"] = farm["T2"].Changed(Channel.Power, r => 0.88 * r.PowerKw, Start.AddDays(70), Start.AddDays(85));
        return farm;
    }

    private async Task AssertHealthIsTheStraightFolds(
        string name, Dictionary<string, ScadaRecord[]> records, FarmSettings? settings, params FarmEvent[] events) =>
        Assert.Equal(
            TwoSilos.Json(InMemoryFarm.Health(records, settings, events) with { Farm = name }),
            TwoSilos.Json(await cluster.Farm(name).GetHealth()));
}
