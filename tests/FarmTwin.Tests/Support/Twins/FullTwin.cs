using System.Text.Json;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Support;

/// <summary>A twin with something of all that can be stored, as the committed stores hold it.</summary>
/// <param name="where">The flags that name the twin.</param>
internal sealed class FullTwin(params string[] where)
{
    public const string Farm = "Éole/1";

    private const int Days = 33;

    public Task<CommandResult> Run(params string[] call) => CommandResult.Of([.. call, .. where]);

    public async Task Fill(Scratch scratch)
    {
        async Task Do(string line, params string[] more) =>
            (await Run([.. line.Split(' '), .. more])).Succeeded();
        var records = Samples.Farm(Days, Samples.Healthy)["T1"];
        string Csv(Range range) => scratch.Write("t.csv", Samples.Csv(new() { ["T1"] = records[range] }));
        var working = $"{records.First(record => record.Readings.PowerKw is > 200 and < 400).Start:s}";
        await Do(
            "simulate turbine --type nrel-5mw --wind-speed 15 --seconds 40 --sensors",
            ["--fault", "pitch-1:stuck,from=10,to=20", "--out", scratch["run.csv"]]);
        await Do("simulate vibration --seconds 30 --out", scratch["v.wav"]);

        await Do($"ingest {Farm} --rated-power-kw 2000 --rotor-diameter-m 90 --commissioned 2015-01-01", Csv(..^2));
        await Do($"farm settings {Farm} thermal.thresholdK=3.5");
        await Do($"event {Farm} T1 --replaced blade --at 2024-01-10 --note", "new blades");
        await Do($"loads {Farm} T1 --start 2024-01-20T00:00", scratch["run.csv"]);
        await Do($"diagnose --type nrel-5mw --farm {Farm} --turbine T1 --start 2024-01-21T00:00", scratch["run.csv"]);
        await Do($"vibration --farm {Farm} --turbine T1 --start {working}", scratch["v.wav"]);
        await Do($"dispatch {Farm} --demand-kw 700 --wind-speed 12 --wind-direction 0 --apply");
        foreach (var live in new[] { ^2..^1, ^1.. })
        {
            await Do($"ingest {Farm}", Csv(live));
            await Do($"health {Farm}");
        }

        await Do("ingest other", scratch.Write("o.csv", "time,ws,p\n2024-01-01 00:00,8,900\n"));
        await Do("study", scratch.Write(
            "s.yaml", "{farm: {grid: {rows: 1, columns: 2}}, horizonYears: 1, strategies: [{kind: none}]}"));
    }

    /// <summary>What was put in is there. No figure of a model is asked for, since those may be corrected.</summary>
    public async Task AssertWhole(Scratch scratch)
    {
        var turbine = (await Run("health", Farm, "--json")).Json().GetProperty("turbines")[0];
        Assert.Equal(Days * ScadaRecord.PerDay, turbine.GetProperty("records").GetInt32());
        Assert.Equal(700, turbine.GetProperty("referenceKw").GetDouble(), 1.0);
        Assert.True(turbine.GetProperty("tower").GetProperty("measuredShare").GetDouble() > 0);
        Assert.Equal("sensor", turbine.GetProperty("alarms")[0].GetProperty("kind").GetString());
        Assert.Equal(1, turbine.GetProperty("vibration")[0].GetProperty("recordings").GetInt32());
        Assert.Contains("3.5", (await Run("farm", "settings", Farm)).Succeeded().Output);
        Assert.Contains("new blades", (await Run("event", Farm)).Succeeded().Output);
        Assert.Contains("other", (await Run("farm", "list")).Succeeded().Output);

        var study = (await Run("study", "--list", "--json")).Json().GetProperty("studies")[0].GetProperty("id");
        (await Run("export", "--study", $"{study}", "--out", scratch["study.csv"])).Succeeded();

        // A late record makes it fold again from a stored checkpoint.
        var late = scratch.Write(
            "late.csv", "time,turbine,ws,p\n2024-02-01 00:00,T1,8,900\n2024-02-03 00:00,T1,8,900\n");
        (await Run("ingest", Farm, late)).Succeeded();
        Assert.Equal(Days * ScadaRecord.PerDay + 1, Records((await Run("health", Farm, "--json")).Json()));
    }

    private static int Records(JsonElement health) =>
        health.GetProperty("turbines")[0].GetProperty("records").GetInt32();
}
