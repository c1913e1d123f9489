using System.Text.Json;

namespace FarmTwin.Tests.Cli;

public class OwnTurbineTests(RunningTwin twin) : IClassFixture<RunningTwin>
{
    private const string Table = "wind_ms,ti,blade_edge_m10,tower_fa_m4\n"
        + "4,0.05,3000,5000\n4,0.4,3000,5000\n25,0.05,3000,5000\n25,0.4,3000,5000\n";

    [Fact]
    public async Task A_load_table_reaches_health_dispatch_and_studies_for_one_turbine_and_can_be_taken_back()
    {
        await Ingest("tabled");
        var before = await Health("tabled");

        var import = await twin.Run(
            "ingest", "tabled", "--load-table", twin.Scratch.Write("loads.csv", Table), "--turbine", "T2", "--json");
        var after = await Health("tabled");
        var cost = await twin.Run("cost", "tabled", "T2", "--reference-kw", "9000", "--wind-speed", "6", "--json");
        var study = await twin.Run(
            "study",
            twin.Scratch.Write("s.yaml", "{farm: {twin: tabled}, horizonYears: 1, strategies: [{kind: none}]}"),
            "--json");

        Assert.Contains(
            "'tower_fa_m4' as the tower load at a slope of 4", import.Json().GetProperty("notices")[0].GetString());
        Assert.Equal(["generic", "generic", "load-table"], Bases(after[1], "blade"));
        Assert.Equal(["load-table", "generic"], Bases(after[1], "tower"));
        Assert.Equal(before[0].GetRawText(), after[0].GetRawText());

        // The load is the same in every wind, and class II has one from 3 to 25 m/s for 90.57 % of the time.
        var tower = cost.Json().GetProperty("wear")[2];
        Assert.Equal(0.05 / 0.9057, tower.GetProperty("damagePerYear").GetDouble(), 1e-4);
        Assert.Contains("load tables", study.Json().GetProperty("notices").GetRawText());

        (await twin.Run("ingest", "tabled", "--load-table", "none")).Succeeded();
        Assert.Equal(before[1].GetRawText(), (await Health("tabled"))[1].GetRawText());
    }

    [Fact]
    public async Task A_turbine_file_gives_the_size_and_a_surface_with_its_own_resonance_and_cut_out()
    {
        // At the rotor's least speed of 6.9 rpm the blades pass the tower at 0.35 Hz, and at 8.4 rpm at 0.42 Hz.
        var file = twin.Scratch.Write(
            "stiff.yaml", "{ratedPowerKw: 5000, rotorDiameterM: 126, towerFrequencyHz: 0.42, cutOutWindMs: 20}");
        await Ingest("described");
        (await twin.Run("ingest", "described", "--rated-power-kw", "5000", "--rotor-diameter-m", "126")).Succeeded();
        var generic = await Cost("described", windMs: 7);

        (await twin.Run("ingest", "described", "--turbine-file", file, "--turbine", "T1")).Succeeded();
        var health = await Health("described");

        Assert.Equal(["turbine-file", "turbine-file"], Bases(health[0], "drivetrain"));
        Assert.Equal(["generic", "generic"], Bases(health[1], "drivetrain"));
        Assert.InRange(Rate(await Cost("described", windMs: 7), mode: 2) / Rate(generic, mode: 2), 1.5, 50);
        Assert.InRange(Rate(await Cost("described", windMs: 7), mode: 3) / Rate(generic, mode: 3), 0.8, 1.25);
        Assert.Equal(0, (await Cost("described", windMs: 22)).GetProperty("availableKw").GetDouble());
    }

    [Fact]
    public async Task A_bad_table_or_file_is_refused_and_leaves_the_farm_as_it_was()
    {
        await Ingest("kept");
        var before = await Health("kept");
        var file = twin.Scratch.Write("t.yaml", "{ratedPowerKw: 3000, rotorDiameterM: 110}");

        (await twin.Run("ingest", "kept", "--load-table", twin.Scratch.Write("b.csv", "wind_ms,ti\n5,0.1\n")))
            .WasRefused("b.csv");
        (await twin.Run("ingest", "kept", "--turbine-file", file, "--rated-power-kw", "2000"))
            .WasRefused("--rated-power-kw");
        (await twin.Run("ingest", "nowhere", "--load-table", twin.Scratch.Write("loads.csv", Table)))
            .WasRefused("nowhere");

        Assert.Equal(before[0].GetRawText(), (await Health("kept"))[0].GetRawText());
    }

    private static IEnumerable<string?> Bases(JsonElement turbine, string component) =>
        turbine.GetProperty(component).GetProperty("models").EnumerateArray()
            .Select(one => one.GetProperty("basis").GetString());

    private static double Rate(JsonElement cost, int mode) =>
        cost.GetProperty("wear")[mode].GetProperty("damagePerYear").GetDouble();

    private async Task<JsonElement> Cost(string farm, double windMs) =>
        (await twin.Run("cost", farm, "T1", "--reference-kw", "9000", "--wind-speed", $"{windMs}", "--json")).Json();

    private async Task Ingest(string farm)
    {
        var records = twin.Scratch.Write("records.csv", Samples.Csv(Samples.Farm(3, Samples.Healthy, Samples.Healthy)));
        (await twin.Run("ingest", farm, records, "--rated-power-kw", "2000", "--rotor-diameter-m", "90")).Succeeded();
    }

    private async Task<JsonElement> Health(string farm) =>
        (await twin.Run("health", farm, "--json")).Json().GetProperty("turbines");
}
