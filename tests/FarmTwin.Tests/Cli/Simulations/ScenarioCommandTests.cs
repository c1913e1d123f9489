using System.Net;
using System.Text.Json;
using FarmTwin.Tests.Grains;

namespace FarmTwin.Tests.Cli;

public class ScenarioCommandTests(RunningTwin twin) : IClassFixture<RunningTwin>
{
    private const string Short = """
        clock: ten-minute
        days: 3
        farm: {grid: {rows: 1, columns: 3}, ratedPowerKw: 2000, rotorDiameterM: 90, ageYears: 5}
        """;

    [Fact]
    public async Task The_example_study_runs_on_an_empty_store_and_writes_its_CSV()
    {
        var study = (await twin.Run("study", Example("derating-study.yaml"), "--csv", twin.Scratch["r.csv"], "--json"))
            .Json();

        var strategies = study.GetProperty("strategies")
            .EnumerateArray()
            .ToDictionary(s => s.GetProperty("name").ToString());
        double Figure(string strategy, string field) => strategies[strategy].GetProperty(field).GetDouble();
        double FirstFailure(string strategy) =>
            strategies[strategy].GetProperty("firstFailureYears").GetProperty("p50").GetDouble();
        Assert.InRange(FirstFailure("last 15 years"), 15, 16.5);
        Near.Relative(Figure("90 % evenly", "energyMwh"), Figure("90 % by health", "energyMwh"), 0.001);
        Assert.True(FirstFailure("90 % by health") > 1.1 * FirstFailure("90 % evenly"));
        Assert.Equal(1 + 9 * 13, File.ReadLines(twin.Scratch["r.csv"]).Count());
        Assert.Contains(
            "T12", (await twin.Run("study", Example("derating-study.yaml"), "--turbines")).Succeeded().Output);
    }

    [Fact]
    public async Task A_posted_study_is_accepted_at_once_and_one_silo_gives_the_result_of_a_straight_run()
    {
        var cancel = TestContext.Current.CancellationToken;
        var first = await twin.Http.PostAsync("studies", new StringContent(StudyGrainTests.Yaml), cancel);
        var again = await twin.Http.PostAsync("studies", new StringContent(StudyGrainTests.Yaml), cancel);

        var result = await twin.Run("study", "--id", first.Headers.Location!.ToString().Split('/')[^1], "--json");

        Assert.Equal((HttpStatusCode.Accepted, first.Headers.Location), (again.StatusCode, again.Headers.Location));
        Assert.Equal(TwoSilos.Json(Scenarios.Run(Scenarios.Plan(StudyGrainTests.Yaml))), TwoSilos.Json(result.Json()));
    }

    [Fact]
    public async Task A_stopped_turbine_is_stopped_in_a_study_too_and_the_twin_is_untouched()
    {
        (await twin.Run("simulate", "farm", twin.Scratch.Write("halted.yaml", Short))).Succeeded();
        (await twin.Run("event", "halted", "T02", "--stopped")).Succeeded();
        var before = await twin.Run("health", "halted", "--json");
        var file = twin.Scratch.Write(
            "what-if.yaml", "{farm: {twin: halted}, horizonYears: 1, strategies: [{name: =1+1, kind: none}]}");

        var study = (await twin.Run("study", file, "--json", "--csv", twin.Scratch["what-if.csv"])).Json();

        var turbines = study.GetProperty("strategies")[0].GetProperty("turbines").EnumerateArray();
        Assert.Equal([true, false, true], turbines.Select(turbine => turbine.GetProperty("energyMwh").GetDouble() > 0));
        Assert.StartsWith("'=1+1,", File.ReadLines(twin.Scratch["what-if.csv"]).Last());
        Assert.Equal(before, await twin.Run("health", "halted", "--json"));

        (await twin.Run("event", "halted", "T02", "--started")).Succeeded();
        Assert.DoesNotContain("out of service", (await twin.Run("health", "halted")).Output);
    }

    [Fact]
    public async Task The_twin_finds_the_faults_of_the_example_months_and_their_SCADA_imports_to_the_same_records()
    {
        var scada = twin.Scratch["months.csv"];
        var simulated = (await twin.Run("simulate", "farm", Example("farm-months.yaml"), "--out", scada, "--json"))
            .Json();
        (await twin.Run("ingest", "copy", scada)).Succeeded();

        static IEnumerable<string> Each(JsonElement health, string field) =>
            health.GetProperty("turbines")
                .EnumerateArray()
                .Select(turbine => TwoSilos.Json(turbine.GetProperty(field)));
        var health = simulated.GetProperty("health");
        var copy = (await twin.Run("health", "copy", "--json")).Json();
        var kinds = health.GetProperty("turbines").EnumerateArray().Select(turbine =>
            string.Concat(turbine.GetProperty("alarms").EnumerateArray().Select(alarm => alarm.GetProperty("kind"))));
        Assert.Equal(["", "", "generator-thermal", "", "", "power-curve"], kinds);
        Assert.Equal(Each(health, "energyMwh"), Each(copy, "energyMwh"));
    }

    [Fact]
    public async Task A_twins_weather_is_replayed_into_another_farm_and_never_over_real_records()
    {
        var real = twin.Scratch.Write("real.csv", Samples.Csv(Samples.Farm(4, Samples.Healthy)));
        await twin.Run("ingest", "real", real, "--rated-power-kw", "2000", "--rotor-diameter-m", "90");
        const string Replay = "{clock: ten-minute, weather: replay, farm: {twin: real}}";

        var replayed = (await twin.Run("simulate", "farm", twin.Scratch.Write("replayed.yaml", Replay), "--json"))
            .Json();

        var original = (await twin.Run("health", "real", "--json")).Json().GetProperty("turbines")[0];
        Near.Relative(
            original.GetProperty("energyMwh").GetDouble(), replayed.GetProperty("deliveredMwh").GetDouble(), 0.02);
        (await twin.Run("simulate", "farm", twin.Scratch.Write("real.yaml", Replay))).WasRefused("another 'name'");
    }

    [Theory]
    [InlineData("health", "rotor-speed", 1)]
    [InlineData("proportional", "pitch", 2)]
    public async Task On_the_second_scale_the_farm_tracks_its_demand_within_2_percent_through_a_trip(
        string strategy, string mode, int seed)
    {
        var yaml = (await File.ReadAllTextAsync(Example("farm-seconds.yaml"), TestContext.Current.CancellationToken))
            .Replace("strategy: health", $"strategy: {strategy}")
            .Replace("seed: 1", $"seed: {seed}")
            .Replace("farm:\n", $"farm:\n  deratingMode: {mode}\n");
        var file = twin.Scratch.Write($"{strategy}.yaml", yaml);
        var output = twin.Scratch[$"{strategy}.csv"];

        var result = (await twin.Run("simulate", "farm", file, "--out", output, "--json")).Json();

        var lines = File.ReadLines(output).Select(line => line.Split(',')).ToList();
        var tripped = Array.IndexOf(lines[0], "powerKw T05");
        var errors = lines[700..760].Select(row => ReferenceData.Number(row[2]) - ReferenceData.Number(row[1]));
        Assert.Equal(900, result.GetProperty("secondsWithHeadroom").GetInt32());
        Assert.InRange(result.GetProperty("rmsErrorPercent").GetDouble(), 0, 2);
        Assert.InRange(Math.Sqrt(errors.Average(error => error * error)) / 45_000, 0, 0.02);
        Assert.True(ReferenceData.Number(lines[699][tripped]) > 500 && ReferenceData.Number(lines[710][tripped]) == 0);
    }

    [Fact]
    public async Task A_paced_simulation_shows_each_second()
    {
        var file = twin.Scratch.Write("paced.yaml", """
            {clock: seconds, seconds: 3, farm: {grid: {rows: 1, columns: 2}}, wind: {speedMs: 14, directionDeg: 0},
             demand: {second: 0, kw: 6000}}
            """);

        var run = (await twin.Run("simulate", "farm", file, "--pace", "10")).Succeeded();

        Assert.Equal(3, run.Errors.Split('\n').Count(line => line.Contains("demand     6,000 kW")));
    }

    [Fact]
    public async Task A_windIO_farm_and_its_includes_are_uploaded_as_a_layout()
    {
        var scada = twin.Scratch.Write("wt.csv", "time,turbine,ws,p\n2024-01-01,WT01,8,900\n2024-01-01,WT02,8,900\n");
        var layout = ReferenceData.PathOf("layouts/windio/plant_wind_farm/multiple_types.yaml");

        var turbines = (await twin.Run("ingest", "iea", scada, "--layout", layout, "--json"))
            .Json()
            .GetProperty("turbines");

        Assert.Equal(
            [240, 198], turbines.EnumerateArray().Select(turbine => turbine.GetProperty("rotorDiameterM").GetDouble()));
    }

    private static string Example(string name) => Path.Combine(ReferenceData.Repository, "examples", name);
}
