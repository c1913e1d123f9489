using System.Text.Json;

namespace FarmTwin.Tests.Cli;

/// <summary>A user's curves, back-tests, and studies and simulations that start from a twin.</summary>
public class OwnFarmCommandTests(DemoTwin twin) : IClassFixture<DemoTwin>
{
    private const string OneRecord = "time,turbine,wind speed,power\n2024-01-01 00:00,0,8,700";

    [Fact]
    public async Task A_back_test_has_its_fields_and_refuses_a_split_outside_the_records()
    {
        var report = (await twin.Run("backtest", "demo", "--split", "2025-03-01", "--json")).Json();

        Assert.Equal("2025-03-01", report.GetProperty("split").GetString());
        Assert.Equal(12, report.GetProperty("turbines").GetArrayLength());
        Assert.InRange(report.GetProperty("energyErrorPercent").GetDouble(), -2, 2);
        Assert.Contains("Modelled", (await twin.Run("backtest", "demo")).Succeeded().Output);
        (await twin.Run("backtest", "demo", "--split", "2024-01-01")).WasRefused("--split must lie after");
    }

    [Fact]
    public async Task A_table_of_curves_reaches_dispatch_and_can_be_taken_back()
    {
        var curve = twin.Scratch.Write("curve.csv", "wind speed,power (kW),ct\n4,0,0.8\n12,2000,0.5\n25,2000,0.1");
        var scada = twin.Scratch.Write("one.csv", OneRecord);

        (await twin.Run("ingest", "curved", scada, "--turbine-file", curve, "--rotor-diameter-m", "90")).Succeeded();
        Assert.Equal(1000, await AvailableKw("curved"));

        (await twin.Run("ingest", "curved", "--turbine-file", "none")).Succeeded();
        Assert.InRange(await AvailableKw("curved"), 700, 950);
    }

    [Fact]
    public async Task A_FLORIS_layout_brings_its_curves_and_says_what_it_leaves_behind()
    {
        var layout = twin.Scratch.Write("floris.yaml", """
            flow_field: {air_density: 1.1}
            farm:
              layout_x: [0]
              layout_y: [0]
              turbine_type:
                - {hub_height: 80, rotor_diameter: 90,
                   power_thrust_table: {wind_speed: [4, 12], power: [400, 2000], thrust_coefficient: [0.8, 0.5]}}
            """);

        var import = await twin.Run("ingest", "floris", twin.Scratch.Write("two.csv", OneRecord), "--layout", layout);

        Assert.Contains("only the turbines' positions, sizes and curves", import.Succeeded().Errors);
        Assert.Equal(1200, await AvailableKw("floris"));
    }

    [Fact]
    public async Task A_study_of_a_twin_prints_its_back_test_its_currency_and_its_caps()
    {
        twin.Scratch.Write("prices.csv", "time,price (GBP/MWh)\n2025-01-01T00:00Z,-20\n2025-01-01T12:00Z,80");
        var file = twin.Scratch.Write("study.yaml", """
            farm: {twin: demo}
            horizonYears: 1
            climate: {weather: replay}
            economics: {prices: prices.csv, pricePerMwh: 50}
            strategies: [{kind: none}, {kind: best-value}]
            """);

        var shown = (await twin.Run("study", file, "--caps", twin.Scratch["caps.csv"])).Succeeded();
        var strategies = (await twin.Run("study", file, "--json")).Json().GetProperty("strategies");

        Assert.Contains("Back-test on", shown.Output);
        Assert.Contains("thousands of GBP", shown.Output);
        Assert.Contains("not used: pricePerMwh", shown.Errors);
        Assert.StartsWith("strategy,turbine,windFromMs", File.ReadAllText(twin.Scratch["caps.csv"]));

        // Half the hours pay −20 and half 80, so stopping in the first half turns 30 a MWh into 40.
        Near.Relative(4.0 / 3, Number(strategies[1], "revenue") / Number(strategies[0], "revenue"), 0.05);
    }

    [Fact]
    public async Task A_simulation_of_a_twin_starts_from_its_damage_and_its_alarms()
    {
        var file = twin.Scratch.Write(
            "copy.yaml", "name: copy\nclock: ten-minute\ndays: 2\nclimate: {meanWindMs: 4}\nfarm: {twin: demo}");

        (await twin.Run("simulate", "farm", file)).Succeeded();

        var source = (await twin.Run("health", "demo", "--json")).Json().GetProperty("turbines").EnumerateArray();
        var copy = (await twin.Run("health", "copy", "--json")).Json().GetProperty("turbines").EnumerateArray();
        Assert.All(source.Zip(copy), pair =>
        {
            double Damage(JsonElement turbine) =>
                Number(turbine.GetProperty("tower").GetProperty("models")[0], "damage");
            bool IsInAlarm(JsonElement turbine) => turbine.GetProperty("status").GetString() == "alarm";
            Assert.InRange(Damage(pair.Second) - Damage(pair.First), 0, 1e-3);
            Assert.Equal(IsInAlarm(pair.First), IsInAlarm(pair.Second));
        });
    }

    [Fact]
    public async Task A_simulation_names_what_it_ignores_of_its_file()
    {
        var file = twin.Scratch.Write(
            "again.yaml", "{clock: ten-minute, days: 1, climate: {weather: replay, rose: [1, 2]}, farm: {twin: demo}}");

        var result = (await twin.Run("simulate", "farm", file)).Succeeded();

        Assert.Contains("ignores these keys: rose", result.Errors);
    }

    private static double Number(JsonElement document, string name) => document.GetProperty(name).GetDouble();

    private async Task<double> AvailableKw(string farm)
    {
        var plan = await twin.Run(
            "dispatch", farm, "--demand-kw", "0", "--wind-speed", "8", "--wind-direction", "0", "--json");
        return Number(plan.Json().GetProperty("turbines")[0], "availableKw");
    }
}
