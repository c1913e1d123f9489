using System.Text.Json;

namespace FarmTwin.Tests.Cli;

public class TwinCommandTests(RunningTwin twin) : IClassFixture<RunningTwin>
{
    private const string Row = "time,ws,p\n2024-01-01 00:00,8,900\n";

    [Fact]
    public async Task The_demo_finds_its_two_faults_and_spares_the_hot_generator()
    {
        var demo = (await twin.Run("demo", "--json")).Json();

        var alarms = demo.GetProperty("health").GetProperty("turbines").EnumerateArray().SelectMany(
            turbine => turbine.GetProperty("alarms").EnumerateArray(),
            (turbine, alarm) => $"{turbine.GetProperty("id")} {alarm.GetProperty("kind")}");
        var least = demo.GetProperty("dispatch").GetProperty("turbines").EnumerateArray()
            .OrderBy(turbine => turbine.GetProperty("referenceKw").GetDouble())
            .Select(turbine => turbine.GetProperty("id").GetString());
        Assert.Equal(["T07 generator-thermal", "T10 power-curve"], alarms);
        Assert.Equal("T07", least.First());

        Assert.Contains("I2(j2ω)", (await twin.Run("health", "demo", "T07")).Succeeded().Output);
        Assert.Contains(
            "current", (await twin.Run("roc", "demo", "--fault", "T07=2025-03-20..2025-05-30")).Succeeded().Output);
        (await twin.Run("event", "demo", "T10", "--acknowledged", "power-curve")).Succeeded();
        (await twin.Run("event", "demo", "T07", "--replaced", "generator", "--at", "2025-05-20")).Succeeded();
        var table = (await twin.Run("health", "demo")).Output;
        Assert.Contains("OPEN, acknowledged", table);
        Assert.Contains("cleared 2025-05-20", table);
    }

    [Theory]
    [InlineData("=cmd()")]
    [InlineData("<b>")]
    [InlineData("../x")]
    [InlineData("A/1")]
    [InlineData("A%2F1")]
    [InlineData("Éole 7")]
    [InlineData("[red]a?b#c&d\"")]
    public async Task An_odd_name_stays_text(string name)
    {
        (await twin.Run("ingest", name, twin.Scratch.Write("odd \"é\".csv", Row), "--turbine", name)).Succeeded();

        var health = (await twin.Run("health", name, name, "--json")).Json();

        Assert.Equal(name, health.GetProperty("farm").GetString());
        Assert.Equal(name, health.GetProperty("turbines")[0].GetProperty("id").GetString());
        Assert.Contains($" {name} ", (await twin.Run("health", name)).Output);
    }

    [Fact]
    public async Task With_only_time_wind_and_power_health_says_what_each_analysis_lacks()
    {
        var file = twin.Scratch.Write("bare.csv", Row);
        await twin.Run("ingest", "bare", file, "--rated-power-kw", "2000", "--rotor-diameter-m", "90");

        var health = (await twin.Run("health", "bare")).Succeeded();

        Assert.Contains("lacks the channels ambient-temperature, generator-temperature", health.Output);
        Assert.Contains("wind-speed-std", health.Errors);
        Assert.Contains("wind-direction, so a wake can pass for a loss", health.Errors);
        Assert.Contains("counts from the first record", health.Errors);
        Assert.Contains("generic-model estimate", health.Errors);
    }

    [Fact]
    public async Task A_long_life_is_capped_in_the_table_and_not_in_JSON()
    {
        var calm = twin.Scratch.Write("calm.csv", "time,ws,ws std,p\n2024-01-01 00:00,4,0.3,60\n");
        await twin.Run("ingest", "calm", calm, "--rated-power-kw", "2000", "--rotor-diameter-m", "90");
        await twin.Run("farm", "settings", "calm", "site.meanWindMs=5", "site.turbulence=0.05");

        var tower = (await twin.Run("health", "calm", "--json")).Json().GetProperty("turbines")[0].GetProperty("tower");

        Assert.Contains("> 60 years", (await twin.Run("health", "calm")).Output);
        Assert.True(tower.GetProperty("rulYears").GetProperty("p50").GetDouble() > 100);
    }

    [Fact]
    public async Task A_later_import_wins_and_the_summary_says_so()
    {
        await twin.Run("ingest", "again", twin.Scratch.Write("a.csv", Row), "--turbine", "T1");

        var summary = await twin.Run(
            "ingest", "again", twin.Scratch.Write("b.csv", Row.Replace("900", "600")), "--turbine", "T1", "--json");

        Assert.Equal(1, summary.Json().GetProperty("turbines")[0].GetProperty("replaced").GetInt32());
        Assert.Equal(0.1, Turbine(await twin.Run("health", "again", "--json")).GetProperty("energyMwh").GetDouble());
    }

    [Fact]
    public async Task Fast_rows_split_over_two_imports_and_repeated_count_once()
    {
        string Seconds(int from, int count, int power)
        {
            var rows = Enumerable.Range(from, count).Select(s => $"{Samples.Start.AddSeconds(s):s},8,{power}");
            return twin.Scratch.Write($"{from}.csv", string.Join('\n', ["time,ws,p", .. rows]));
        }

        foreach (var file in new[] { Seconds(150, 450, 1400), Seconds(0, 150, 600), Seconds(0, 150, 600) })
        {
            (await twin.Run("ingest", "fast", file, "--turbine", "T1")).Succeeded();
        }

        Assert.Equal(0.2, Turbine(await twin.Run("health", "fast", "--json")).GetProperty("energyMwh").GetDouble());
    }

    [Fact]
    public async Task Settings_are_changed_and_restored_and_a_farm_is_deleted()
    {
        await twin.Run("ingest", "set", twin.Scratch.Write("set.csv", Row));

        await twin.Run(
            "farm", "settings", "set", "thermal.thresholdK=4", "design.windClass=III", "design.lifeYears=25");
        var settings = (await twin.Run("farm", "settings", "set", "design.lifeYears=default", "--json")).Json();
        (await twin.Run("farm", "delete", "set")).Succeeded();

        Assert.Equal(4, settings.GetProperty("thermal").GetProperty("thresholdK").GetDouble());
        Assert.Equal("iii", settings.GetProperty("design").GetProperty("windClass").GetString());
        Assert.Equal(20, settings.GetProperty("design").GetProperty("lifeYears").GetDouble());
        (await twin.Run("health", "set")).WasRefused("no farm 'set'");
    }

    [Theory]
    [InlineData("no file missing.csv", "ingest", "f", "missing.csv")]
    [InlineData("no option --layuot", "ingest", "f", "--layuot", "x")]
    [InlineData("nothing to import", "ingest", "f")]
    [InlineData("--timezone", "ingest", "f", "--timezone", "Mars")]
    [InlineData("--commissioned", "ingest", "f", "--commissioned", "03/04/2010")]
    [InlineData("--wind-speed", "dispatch", "f", "--demand-kw", "1", "--wind-direction", "0")]
    [InlineData("--demand-kw", "dispatch", "f", "--demand-kw", "NaN", "--wind-speed", "9", "--wind-direction", "0")]
    [InlineData("--strategy", "dispatch", "f", "--strategy", "best")]
    [InlineData("--at", "event", "f", "T1", "--replaced", "blade")]
    [InlineData("--fault", "roc", "f", "--fault", "T1")]
    [InlineData("farm's name", "health", "..")]
    [InlineData("frobnicate", "frobnicate")]
    public async Task A_wrong_call_is_refused_by_name(string naming, params string[] arguments) =>
        (await twin.Run(arguments)).WasRefused(naming);

    private static JsonElement Turbine(CommandResult health) => health.Json().GetProperty("turbines")[0];
}
