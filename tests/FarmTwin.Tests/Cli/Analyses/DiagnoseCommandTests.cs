using System.Text.Json;

namespace FarmTwin.Tests.Cli;

public sealed class DiagnoseCommandTests(RunningTwin twin) : IClassFixture<RunningTwin>
{
    [Theory]
    [InlineData("benchmark-4.8mw", "pitch-2b:stuck=5,from=12", "pitch-2b")]
    [InlineData("nrel-5mw", "f1", "root-moment-2")]
    public async Task A_simulated_recording_is_diagnosed_from_its_sensors(string type, string fault, string part)
    {
        var file = await Simulate(type, fault);

        var report = (await CommandResult.Of("diagnose", file, "--type", type, "--json")).Json();

        Assert.Equal(
            part, Assert.Single(report.GetProperty("faults").EnumerateArray()).GetProperty("part").GetString());
        (await CommandResult.Of("diagnose", file, "--type", type == "nrel-5mw" ? "benchmark-4.8mw" : "nrel-5mw"))
            .WasRefused("it lacks the columns");
    }

    [Fact]
    public async Task A_recording_of_a_users_turbine_stops_its_twin_until_it_is_started()
    {
        var type = twin.Scratch.Write("own.yaml", "ratedPowerKw: 2000\nrotorDiameterM: 90\n");
        var file = await Simulate(type, "converter:offset=500,from=10");
        var scada = twin.Scratch.Write("A1.csv", "time,ws,p\n2024-01-01 00:00,11,1900\n");
        string[] diagnose = ["diagnose", file, "--type", type, "--farm", "f", "--turbine", "A1", "--json"];
        async Task<JsonElement> Turbine() =>
            (await twin.Run("health", "f", "--json")).Json().GetProperty("turbines")[0];
        (await twin.Run("ingest", "f", scada, "--rated-power-kw", "2000", "--rotor-diameter-m", "90")).Succeeded();

        (await twin.Run(diagnose)).WasRefused("--start");
        (await twin.Run([.. diagnose, "--start", "2024-01-01T01:00"])).Succeeded();
        var again = (await twin.Run([.. diagnose, "--start", "2024-01-01T01:00"])).Json();

        Assert.Equal(again.GetProperty("samples").GetInt32(), again.GetProperty("skippedSamples").GetInt32());
        Assert.Equal("actuator", Assert.Single((await Turbine()).GetProperty("alarms").EnumerateArray())
            .GetProperty("kind").GetString());
        Assert.Equal("alarm", (await Turbine()).GetProperty("status").GetString());
        (await twin.Run("event", "f", "A1", "--started")).Succeeded();
        Assert.NotEqual("alarm", (await Turbine()).GetProperty("status").GetString());
    }

    [Fact]
    public async Task Another_turbines_recording_is_pointed_out()
    {
        var file = await Simulate("nrel-5mw", "f1");
        var scada = twin.Scratch.Write("B1.csv", "time,ws,p\n2024-01-01 00:00,11,1900\n");
        (await twin.Run("ingest", "other", scada, "--rated-power-kw", "2000")).Succeeded();

        var mistyped = await CommandResult.Of("diagnose", file, "--type", "dewind-d6");
        var misplaced = await twin.Run(
            "diagnose", file, "--type", "nrel-5mw", "--farm", "other", "--turbine", "B1", "--start", "2024-01-01");

        Assert.Contains("this is no dewind-d6", mistyped.Errors);
        Assert.Contains("B1 is rated 2,000 kW, and nrel-5mw 5,000 kW", misplaced.Errors);
        Assert.DoesNotContain("Check --type", misplaced.Errors);
    }

    [Fact]
    public async Task In_the_live_example_the_farm_keeps_to_its_demand_around_three_faults()
    {
        var example = Path.Combine(ReferenceData.Repository, "examples/farm-faults.yaml");

        var result = (await twin.Run("simulate", "farm", example, "--out", twin.Scratch["s.csv"], "--json")).Json();

        var lines = File.ReadAllLines(twin.Scratch["s.csv"]);
        var last = lines[0].Split(',').Zip(lines[^1].Split(',').Select(ReferenceData.Number)).ToDictionary();
        var alarmed = (await twin.Run("health", "faults", "--json")).Json().GetProperty("turbines").EnumerateArray()
            .Where(turbine => turbine.GetProperty("alarms").GetArrayLength() > 0)
            .Select(turbine => turbine.GetProperty("id").GetString());
        Assert.Equal(["T01", "T03", "T05"], alarmed);
        Assert.Equal(0, last["powerKw T05"]);
        Assert.InRange(last["referenceKw T03"], 1, 3000);
        Assert.InRange(result.GetProperty("rmsErrorPercent").GetDouble(), 0, 1);
    }

    private async Task<string> Simulate(string type, string fault)
    {
        var file = twin.Scratch[$"{Guid.NewGuid()}.csv"];
        (await CommandResult.Of(
            "simulate", "turbine", "--type", type, "--wind-speed", "16", "--turbulence", "B", "--seconds", "40",
            "--fault", fault, "--out", file)).Succeeded();
        return file;
    }
}
