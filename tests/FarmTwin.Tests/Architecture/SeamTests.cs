using System.Diagnostics;
using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Architecture;

/// <summary>
/// FarmTwin.Toys served on three turbines for ten days. T1's oil is 8 K hotter on the third and fourth day, and from
/// the eighth on. The turbines are fifteen years old.
/// </summary>
public sealed class ToyTwin : IAsyncLifetime
{
    private readonly Scratch _scratch = new();
    private Process _server = null!;

    internal Uri Address { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        static bool IsHot(int turbine, int day) => turbine == 1 && day is 2 or 3 or >= 7;
        var rows =
            from turbine in Enumerable.Range(1, 3)
            from slot in Enumerable.Range(0, 10 * 144)
            let oil = IsHot(turbine, slot / 144) ? 68 : 60
            select $"{Samples.Start.AddMinutes(10 * slot):s},T{turbine},{5 + slot % 3},{200 + 9 * (slot % 7)},{oil}";
        var file = _scratch.Write("toys.csv", string.Join('\n', rows.Prepend("time,turbine,ws,p,oil")));
        string[] size = ["--rated-power-kw", "2000", "--rotor-diameter-m", "90", "--commissioned", "2009-01-11"];

        // In a process before the server's, so that all that the server shows has been through the store.
        using (var ingest = Start(["ingest", "toys", file, .. size]))
        {
            var errors = await ingest.StandardError.ReadToEndAsync();
            await ingest.WaitForExitAsync();
            Assert.True(ingest.ExitCode == 0, errors);
        }

        _server = Start(["serve", "--urls", "http://127.0.0.1:0"]);
        Address = new((await _server.StandardError.ReadLineAsync())!.Split(' ').First(word => word.Contains("://")));
    }

    public async ValueTask DisposeAsync()
    {
        _server.Kill();
        await _server.WaitForExitAsync();
        _server.Dispose();
        _scratch.Dispose();
    }

    internal string Write(string name, string text) => _scratch.Write(name, text);

    internal Task<CommandResult> Run(params string[] call) => CommandResult.Of([.. call, "--server", $"{Address}"]);

    private Process Start(string[] call) => Process.Start(new ProcessStartInfo(
        "dotnet", [Path.Combine(AppContext.BaseDirectory, "FarmTwin.Toys.dll"), .. call, "--store", _scratch["store"]])
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;
}

/// <summary>A monitor and a mode of wear that no code of the product names reach all that users see.</summary>
public class SeamTests(ToyTwin twin) : IClassFixture<ToyTwin>
{
    [Fact]
    public async Task A_new_monitor_raises_and_clears_alarms_caps_dispatch_and_is_restarted()
    {
        var turbine = await Turbine("T1");
        var plan = (await twin.Run(
            "dispatch", "toys", "--demand-kw", "9000", "--wind-speed", "15", "--wind-direction", "0", "--json")).Json();

        Assert.Equal(
            [("2024-01-03T00:00:00Z", "2024-01-05T00:00:00Z"), ("2024-01-08T00:00:00Z", null)],
            Items(turbine, "alarms").Select(alarm => (Text(alarm, "raisedAt"), Text(alarm, "clearedAt"))));
        Assert.Equal(("alarm", "the oil is hot"), (Text(Oil(turbine), "status"), Text(Oil(turbine), "reason")));
        Assert.Equal([8, 10], Items(Oil(turbine), "figures").Select(figure => Number(figure, "value")));
        Assert.Equal("ok", Text(Oil(await Turbine("T2")), "status"));

        // The demand is more than the wind offers, so only the alarm's cap of 60 % holds a turbine back.
        var references = Items(plan, "turbines");
        Assert.Equal(1200, Number(references[0], "referenceKw"), 0.5);
        Assert.All(references[1..], one => Assert.Equal(Number(one, "availableKw"), Number(one, "referenceKw"), 0.5));
        Assert.Contains("excess: 8 K", (await twin.Run("health", "toys", "T1")).Succeeded().Output);

        (await twin.Run("event", "toys", "T3", "--replaced", "gearbox", "--at", "2024-01-07T12:00")).Succeeded();

        Assert.Equal(3, Number(Items(Oil(await Turbine("T3")), "figures").Last(), "value"));
    }

    [Fact]
    public async Task The_dashboard_charts_a_new_monitors_evidence()
    {
        await using var tab = await BrowserTab.Open(twin.Address);

        await tab.Go("#/turbine/toys/T1");

        await tab.Sees("the oil is hot", "excess: 8 K", "Oil above the hottest benchmark");
        tab.HadNoComplaint();
    }

    [Fact]
    public async Task A_new_wear_mode_has_a_life_a_cost_and_a_part_in_studies()
    {
        var tower = (await Turbine("T2")).GetProperty("tower");
        var cost =
            (await twin.Run("cost", "toys", "T2", "--reference-kw", "500", "--wind-speed", "10", "--json")).Json();
        var file = twin.Write("s.yaml", "{farm: {twin: toys}, horizonYears: 6, strategies: [{kind: none}]}");
        var study = (await twin.Run("study", file, "--json")).Json();

        // A constant load uses the design basis in its twenty years, of which fifteen have gone.
        var rust = Items(tower, "models").Last();
        Assert.Equal(0.05, Number(rust, "damagePerYear"), 1e-4);
        Assert.Equal(0.75, Number(tower, "damage"), 1e-3);
        Assert.Equal(5, Number(tower.GetProperty("rulYears"), "p50"), 0.02);
        Assert.Equal(0.05, Number(Items(cost, "wear").Last(), "damagePerYear"), 1e-4);
        Assert.Equal(5, Number(Items(Items(study, "strategies")[0], "turbines")[1], "rulYears"), 0.02);
    }

    [Fact]
    public void Every_component_that_wears_has_its_place_in_health()
    {
        var health = InMemoryFarm.Health(Samples.Farm(1, Samples.Healthy)).Turbines[0];

        Assert.Equal(WearModes.Components.Select(LifeNotices.NameOf), health.Lives().Select(one => one.Component));
    }

    [Fact]
    public void The_table_of_channels_has_a_row_for_each_in_its_place()
    {
        Assert.Equal(Enum.GetValues<Channel>(), ChannelTable.Rows.Select(row => row.Id));
        Assert.Equal(ChannelTable.Count, ChannelTable.Rows.Length);
    }

    [Fact]
    public void A_table_takes_no_row_once_it_has_been_read()
    {
        var table = new Seam<string>("first");
        table.Add("second");

        Assert.Equal(["first", "second"], table.Rows);
        Assert.Throws<InvalidOperationException>(() => table.Add("late"));
    }

    private static List<JsonElement> Items(JsonElement parent, string name) =>
        [.. parent.GetProperty(name).EnumerateArray()];

    private static string? Text(JsonElement parent, string name) => parent.GetProperty(name).GetString();

    private static double Number(JsonElement parent, string name) => parent.GetProperty(name).GetDouble();

    private static JsonElement Oil(JsonElement turbine) =>
        Items(turbine, "monitors").Single(monitor => Text(monitor, "name") == "oil");

    private async Task<JsonElement> Turbine(string id) =>
        Items((await twin.Run("health", "toys", id, "--json")).Json(), "turbines")[0];
}
