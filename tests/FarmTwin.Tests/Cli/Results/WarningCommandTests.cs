using System.Text.Json;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Cli;

/// <summary>Temperatures, wrong sensors and failure logs, through the store and the grains.</summary>
public class WarningCommandTests(RunningTwin twin) : IClassFixture<RunningTwin>
{
    [Fact]
    public async Task A_signal_that_is_named_later_is_watched_from_its_start_scored_and_relearned()
    {
        var days = Enumerable.Range(0, 60).Select(day =>
        {
            var powerKw = 400 + day % 7 * 150;
            return $"{Samples.Start.AddDays(day):yyyy-MM-dd},T1,7,{powerKw},{40 + powerKw / 50 + (day < 45 ? 0 : 20)}";
        });
        var file = twin.Scratch.Write("days.csv", $"time,turbine,wind speed,power,AI 07\n{string.Join('\n', days)}");
        var log = twin.Scratch.Write("log.csv", "turbine,component,time\nT1,main bearing,2024-02-28T00:00Z");
        (await twin.Run("ingest", "named", file)).Succeeded();
        Assert.Empty(await Alarms("named"));

        (await twin.Run("ingest", "named", "--signal", "AI 08=gearbox")).WasRefused("no signal 'ai 08'");
        (await twin.Run("ingest", "named", "--signal", "AI 07=main-bearing")).Succeeded();

        Assert.Contains("main-bearing", (await twin.Run("signals", "named")).Output);
        var alarm = Assert.Single(await Alarms("named"));
        Assert.Equal("temperature main-bearing AI 07", Words(alarm, "kind", "component", "signal"));
        Assert.Equal(20, alarm.GetProperty("excessK").GetDouble(), 0.5);

        // It is hot from day 45, raised after three such days, and fails on day 58.
        var score = (await twin.Run("score", "named", log, "--json")).Json();
        Assert.Equal(10, score.GetProperty("events")[0].GetProperty("leadDays").GetDouble());
        Assert.Equal(0, score.GetProperty("falseAlarmsPerTurbineYear").GetDouble());

        (await twin.Run("event", "named", "T1", "--relearn", "stop", "--at", "2024-02-25")).WasRefused("power-curve");
        (await twin.Run("event", "named", "T1", "--relearn", "temperature", "--at", "2024-02-25")).Succeeded();
        Assert.Equal("2024-02-25T00:00:00Z", Words(Assert.Single(await Alarms("named")), "clearedAt"));
    }

    [Fact]
    public async Task A_correction_of_the_wind_reaches_back_however_the_records_came()
    {
        var farm = SensorTrials.Simulated(1, 4, days: 62, seed: 3)
            .Scaled("T02", Channel.WindSpeed, 1.08, Samples.Start.AddDays(45));
        foreach (var (from, to) in new[] { (0, 46), (52, 62), (46, 52) })
        {
            var part = farm.ToDictionary(own => own.Key, own => own.Value[(144 * from)..(144 * to)]);
            var file = twin.Scratch.Write($"part{from}.csv", Samples.Csv(part));
            (await twin.Run("ingest", "drift", file, "--rated-power-kw", "2000", "--rotor-diameter-m", "90"))
                .Succeeded();
        }

        var turbine = (await twin.Run("health", "drift", "--json")).Json().GetProperty("turbines")[1];

        var straight = InMemoryFarm.Health(farm).Turbines[1];
        Assert.Contains(await Alarms("drift"), alarm => Words(alarm, "kind") == "anemometer");
        Assert.Equal(straight.Tower.Damage, turbine.GetProperty("tower").GetProperty("damage").GetDouble());
        Assert.Equal(
            straight.Availability.UnderperformanceMwh,
            turbine.GetProperty("availability").GetProperty("underperformanceMwh").GetDouble());
    }

    [Fact]
    public async Task A_spike_is_named_at_the_import_and_exported_as_it_came()
    {
        var file = twin.Scratch.Write(
            "spike.csv", "time,wind speed,power\n" + string.Join('\n', Enumerable.Range(0, 144).Select(i =>
                $"{Samples.Start.AddMinutes(10 * i):s}Z,{8 + i % 2},{(i == 9 ? 25_000 : 600 + i % 2)}")));

        var import = (await twin.Run("ingest", "spiky", file, "--rated-power-kw", "2000")).Succeeded();

        Assert.Contains("spike (1): some powers are impossible", import.Errors);
        Assert.Contains(",25000", (await twin.Send("GET", "farms/spiky/records.csv")).Text);
    }

    [Fact]
    public async Task A_quarter_hour_that_ends_within_a_record_counts_for_its_own_time()
    {
        var rows = Enumerable.Range(0, 3).Select(row => $"{Samples.Start.AddMinutes(15 * row):s}Z,8,600");
        var file = twin.Scratch.Write("quarters.csv", $"time,wind speed,power\n{string.Join('\n', rows)}");

        (await twin.Run("ingest", "quarters", file)).Succeeded();

        var turbine = (await twin.Run("health", "quarters", "--json")).Json().GetProperty("turbines")[0];
        Assert.Equal(0.45, turbine.GetProperty("energyMwh").GetDouble());
    }

    private static string Words(JsonElement alarm, params string[] fields) =>
        string.Join(' ', fields.Select(field => alarm.GetProperty(field).GetString()));

    private async Task<List<JsonElement>> Alarms(string farm) =>
    [
        .. (await twin.Run("health", farm, "--json")).Json().GetProperty("turbines").EnumerateArray()
            .SelectMany(turbine => turbine.GetProperty("alarms").EnumerateArray()),
    ];
}
