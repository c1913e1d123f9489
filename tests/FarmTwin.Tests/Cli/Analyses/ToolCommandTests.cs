namespace FarmTwin.Tests.Cli;

public sealed class ToolCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_class_that_a_calm_site_lacks_has_a_reason_in_place_of_its_share()
    {
        // The wind is above a rated 11.5 m/s or so for exp(−π/4 × (11.5 / 4.5)²) = 0.6 % of the time.
        var run = (await CommandResult.Of("simulate", "classes", "--wind-speed", "4.5", "--days", "30")).Succeeded();

        Assert.Contains("I: no cluster of its own, II: no cluster of its own, III: ", run.Output);
    }

    [Fact]
    public async Task A_simulated_run_has_OpenFASTs_names_and_units()
    {
        (await CommandResult.Of(
            "simulate", "turbine", "--type", "nrel-5mw", "--wind-speed", "16", "--seconds", "10", "--power-kw", "3000",
            "--derating", "pitch", "--out", _scratch["run.csv"])).Succeeded();

        var lines = File.ReadLines(_scratch["run.csv"]).ToList();
        var last = lines[0].Split(',').Zip(lines[^1].Split(',').Select(ReferenceData.Number)).ToDictionary();

        Assert.Equal((402, 10, 16), (lines.Count, last["Time"], last["Wind1VelX"]));
        Near.Relative(3000, last["GenPwr"], 0.01);
        Near.Relative(12.1, last["RotSpeed"], 0.01);
    }

    [Theory]
    [InlineData("--type vestas --wind-speed 8", "--type takes nrel-5mw")]
    [InlineData("--turbulence B", "Give --wind-speed or --wind-file")]
    [InlineData("--wind-speed 8 --stop-at 11", "--stop-at must be between 0 and 10")]
    [InlineData("--wind-speed 8 --gust-ms 5", "needs --gust-at")]
    [InlineData("--wind-speed 8 --health-weight 0.5", "needs --controller mpc-damage or mpc-rul")]
    [InlineData("--wind-speed 8 --controller mpc-rul --health-weight 2", "--health-weight must be between 0 and 1")]
    [InlineData("--wind-speed 8 --controller mpc-rul --health-weight 1 --energy-price 9", "not both")]
    public async Task A_wrong_run_is_refused_before_its_file_is_touched(string flags, string message)
    {
        var file = _scratch.Write("run.csv", "kept");

        (await CommandResult.Of(["simulate", "turbine", "--seconds", "10", "--out", file, .. flags.Split(' ')]))
            .WasRefused(message);

        Assert.Equal("kept", File.ReadAllText(file));
    }

    [Fact]
    public async Task A_predictive_run_writes_its_weight_and_says_when_a_target_is_out_of_reach()
    {
        var run = (await CommandResult.Of(
            "simulate", "turbine", "--wind-speed", "14", "--seconds", "200", "--controller", "mpc-rul",
            "--target-life-years", "500", "--out", _scratch["run.csv"])).Succeeded();

        var lines = File.ReadLines(_scratch["run.csv"]).ToList();
        var last = lines[0].Split(',').Zip(lines[^1].Split(',').Select(ReferenceData.Number)).ToDictionary();
        Assert.Equal((1, 1), (last["mpc-engaged"], last["health-weight"]));
        Near.Relative(3310, last["GenPwr"], 0.02);
        Assert.Contains("Even the heaviest weight falls short", run.Errors);
    }

    [Fact]
    public async Task A_sweep_sets_each_weight_beside_plain_derating_at_the_same_power()
    {
        var sweep = await CommandResult.Of(
            "simulate", "weights", "--wind-speed", "15", "--weights", "1", "--runs", "2", "--seconds", "300", "--json");

        var points = sweep.Json().GetProperty("points").EnumerateArray().ToList();
        double Of(int point, string field) => points[point].GetProperty(field).GetDouble();
        Assert.Equal(
            ["mpc-rul", "baseline", "mpc-rul", "baseline"], points.Select(p => $"{p.GetProperty("controller")}"));
        Near.Relative(Of(2, "powerKw"), Of(3, "powerKw"), 0.001);
        Assert.True(Of(2, "lifeRatio") > Of(3, "lifeRatio") && Of(3, "lifeRatio") > Of(0, "lifeRatio"));
        Assert.Equal([true, false], points[2..].Select(point => point.GetProperty("onParetoFront").GetBoolean()));
    }

    [Theory]
    [InlineData("nrel-5mw", "11", "rated wind, 11.")] // Published: 11.4 m/s.
    [InlineData("dewind-d6", "12", "rated wind, 12.5 m/s")]
    public async Task A_sweep_below_rated_wind_is_refused(string type, string windMs, string message) =>
        (await CommandResult.Of("simulate", "weights", "--type", type, "--wind-speed", windMs)).WasRefused(message);

    [Fact]
    public async Task A_run_of_the_example_turbine_goes_into_a_twin()
    {
        var example = Path.Combine(ReferenceData.Repository, "examples/my-turbine.yaml");
        var wind = _scratch.Write("w.wnd", "0 9 0 0 0 0.2 0 0\n300 14 0 0 0 0.2 0 0\n");
        var scada = _scratch.Write("A1.csv", "time,ws,p\n2024-01-01 00:00,11,3300\n");
        Task<CommandResult> Twin(params string[] call) => CommandResult.Of([.. call, "--store", _scratch["store"]]);

        (await CommandResult.Of(
            "simulate", "turbine", "--type", example, "--wind-file", wind, "--seconds", "400", "--out",
            _scratch["run.csv"])).Succeeded();
        (await Twin("ingest", "f", scada, "--rated-power-kw", "3370", "--rotor-diameter-m", "130")).Succeeded();
        (await Twin("loads", "f", "A1", _scratch["run.csv"])).WasRefused("--start");
        (await Twin("loads", "f", "A1", _scratch["run.csv"], "--from", "100", "--start", "2024-01-01T00:01"))
            .Succeeded();

        var tower = (await Twin("health", "f", "--json")).Json().GetProperty("turbines")[0].GetProperty("tower");
        Assert.Equal(0.5, tower.GetProperty("measuredShare").GetDouble(), 0.001);
    }

    [Fact]
    public async Task Fatigue_without_a_time_column_counts_a_sample_a_second()
    {
        var file = _scratch.Write("load.csv", "load\n-2\n1\n-3\n5\n-1\n3\n-4\n4\n-2\n");

        var report =
            (await CommandResult.Of("fatigue", file, "--channel", "load", "--slope", "3", "--cycles", "--json")).Json();

        Assert.Equal(Math.Cbrt(1094 / 9.0), report.GetProperty("del").GetDouble(), 1e-9);
        Assert.Equal(7, report.GetProperty("cycles").GetArrayLength());
        (await CommandResult.Of("fatigue", file, "--channel", "lode", "--slope", "3")).WasRefused("'load'");
    }

    [Fact]
    public async Task Fatigue_gives_the_published_equivalent_load_of_an_OpenFAST_run()
    {
        var file = ReferenceData.PathOf("openfast/ntm_U12_s1.csv");

        var report = await CommandResult.Of(
            "fatigue", file, "--channel", "RootMyb1", "--slope", "10", "--from", "60", "--json");

        Near.Relative(5931.16, report.Json().GetProperty("del").GetDouble(), 0.001);
    }
}
