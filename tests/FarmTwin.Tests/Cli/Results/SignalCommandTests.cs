using System.Text.Json;

namespace FarmTwin.Tests.Cli;

public class SignalCommandTests(RunningTwin twin) : IClassFixture<RunningTwin>
{
    private const string Export = """
        time,turbine,ws,p,Oil (°C),Oil max (°C),=cmd,Yaw (°)
        2024-01-01 00:00,T1,8,900,61.3,70,1,350
        2024-01-01 00:10,T1,,,62.5,71,2,10
        2024-01-01 00:00,T2,8,900,55.1,60,3,
        """;

    [Fact]
    public async Task Signals_are_listed_and_come_back_in_an_export_that_imports_again_unchanged()
    {
        await Ingest("kept", Export);

        var signals = (await twin.Run("signals", "kept", "--json")).Json().GetProperty("signals").EnumerateArray();
        var csv = await Csv("kept", "--signal", "all");
        await Ingest("again", csv);

        Assert.Equal(
            ["wind-speed m/s 2", "power kW 2", "=cmd  2", "Oil (°C) °C 2", "Yaw (°) deg 1"],
            signals.Select(one =>
                $"{one.GetProperty("name")} {one.GetProperty("unit")} {one.GetProperty("turbines").GetArrayLength()}"));
        Assert.Equal(
            "time,turbine,wind-speed (m/s),power (kW),class,expected-power (kW),lost-power (kW),left-out," + """
            '=cmd,Oil (°C),Yaw (°)
            2024-01-01T00:00:00Z,T1,8,900,,,,,1,61.3,350
            2024-01-01T00:10:00Z,T1,,,,,,no-power,2,62.5,10
            2024-01-01T00:00:00Z,T2,8,900,,,,,3,55.1,

            """,
            csv);
        Assert.Equal(csv, await Csv("again", "--signal", "all"));
        Assert.DoesNotContain("Oil", await Csv("kept"));
    }

    [Fact]
    public async Task The_records_route_averages_the_signals_that_are_asked_for()
    {
        const string Asked = "signal=oil (°C)&signal=Yaw (°)&signal=power";
        await Ingest("route", Export);

        var series = (await twin.Send("GET", $"farms/route/records?turbine=T1&resolution=hour&{Asked}")).Json();
        var plain = (await twin.Send("GET", "farms/route/records?turbine=T1")).Json();

        var row = Assert.Single(series.GetProperty("rows").EnumerateArray());
        Assert.Equal([61.9, 0, 900], row.GetProperty("signals").EnumerateObject().Select(one => one.Value.GetDouble()));
        Assert.Equal(1, row.GetProperty("records").GetInt32());
        Assert.False(Assert.Single(plain.GetProperty("rows").EnumerateArray()).TryGetProperty("signals", out _));
    }

    [Fact]
    public async Task A_repeat_changes_nothing_a_correction_wins_and_what_to_keep_is_remembered()
    {
        static int SignalDays(JsonElement summary) =>
            summary.GetProperty("turbines").EnumerateArray().Sum(one => one.GetProperty("signalDays").GetInt32());

        var first = await Ingest("later", Export, "--keep", "Oil max (°C)");
        var repeat = await Ingest("later", Export);
        var correction = await Ingest("later", Export.Replace("61.3,70", ",75"));

        Assert.Equal([2, 0, 1], new[] { first, repeat, correction }.Select(SignalDays));
        Assert.Contains("T1,8,900,,,,,,75\n", await Csv("later", "--signal", "Oil (°C)", "--signal", "Oil max (°C)"));
    }

    [Fact]
    public async Task A_backup_holds_the_signals()
    {
        await Ingest("saved", Export);
        var before = await Csv("saved", "--signal", "all");

        (await twin.Run("backup", twin.Scratch["saved.backup"], "--farm", "saved")).Succeeded();
        (await twin.Run("restore", twin.Scratch["saved.backup"], "--replace")).Succeeded();

        Assert.Equal(before, await Csv("saved", "--signal", "all"));
    }

    [Fact]
    public async Task An_unknown_signal_is_refused_in_the_callers_own_terms()
    {
        await Ingest("unknown", Export);

        var command = await twin.Run("export", "unknown", "--signal", "gas", "--out", twin.Scratch["no.csv"]);
        var request = await twin.Send("GET", "farms/unknown/records.csv?signal=gas");

        command.WasRefused("--signal: farm 'unknown' has no signal 'gas'. It has: 'wind-speed', 'power', '=cmd'");
        Assert.StartsWith("`signal`: farm", JsonElement.Parse(request.Text).GetProperty("detail").GetString());
    }

    private async Task<JsonElement> Ingest(string farm, string text, params string[] flags) =>
        (await twin.Run(["ingest", farm, twin.Scratch.Write($"{farm}.csv", text), "--json", .. flags])).Json();

    private async Task<string> Csv(string farm, params string[] flags)
    {
        var path = twin.Scratch[$"{farm}-out.csv"];
        (await twin.Run(["export", farm, "--out", path, .. flags])).Succeeded();
        return await File.ReadAllTextAsync(path, TestContext.Current.CancellationToken);
    }
}
