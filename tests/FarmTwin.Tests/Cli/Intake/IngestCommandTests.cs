using System.Diagnostics;
using System.Text.Json;
using FarmTwin.Cli;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Cli;

public class IngestCommandTests(RunningTwin twin) : IClassFixture<RunningTwin>
{
    [Fact]
    public async Task A_farm_remembers_its_flags_for_files_with_the_same_columns_only()
    {
        string File(string header, string row) => twin.Scratch.Write("A1.csv", $"{header}\n{row}\n");
        string[] flags = ["--map", "power=teho", "--unit", "power=MW", "--timezone", "Europe/Helsinki"];
        (await twin.Run(["ingest", "m", File("time,ws,teho", "2024-01-01 02:00,8,0.6"), "--dry-run", .. flags]))
            .Succeeded();
        (await twin.Run("ingest", "m", twin.Scratch["A1.csv"])).WasRefused("--map power");
        (await twin.Run(["ingest", "m", twin.Scratch["A1.csv"], .. flags])).Succeeded();

        var again = (await twin.Run("ingest", "m", File("extra,TEHO,ws,time", "1,1.2,8,2024-01-01 02:10"))).Succeeded();
        (await twin.Run("ingest", "m", File("time,ws,teho", "2024-01-01 02:20,8,1800"), "--unit", "power=kW"))
            .Succeeded();
        (await twin.Run("ingest", "m", File("time,ws,p", "2024-01-01 00:30,8,2400"))).Succeeded();

        Assert.Contains("remembers --map power=teho --unit power=MW --timezone Europe/Helsinki", again.Output);
        var turbine = await Turbine("m");
        Assert.Equal((600 + 1200 + 1800 + 2400) / 6000.0, turbine.GetProperty("energyMwh").GetDouble(), 1e-6);
        Assert.Equal("2024-01-01T00:30:00Z", turbine.GetProperty("last").GetString());
    }

    [Fact]
    public async Task A_folder_gives_all_its_SCADA_and_names_its_other_tables()
    {
        Directory.CreateDirectory(twin.Scratch["exports/2024"]);
        twin.Scratch.Write("exports/2024/A1.csv", "time,ws,p\n2024-01-01,8,900\n");
        twin.Scratch.Write("exports/A2.CSV", "time,ws,p\n2024-01-01,8,900\n");
        twin.Scratch.Write("exports/~$A2.xlsx", "lock");
        twin.Scratch.Write("exports/readme.txt", "Exports of January.\n");

        var summary = (await twin.Run("ingest", "folder", twin.Scratch["exports"], "--json")).Json();

        Assert.Equal(2, summary.GetProperty("turbines").GetArrayLength());
        Assert.Matches("hold no SCADA: .*readme.txt.$", summary.GetProperty("notices")[0].GetString());
    }

    [Fact]
    public async Task Standard_input_is_a_file_too()
    {
        string[] call = ["ingest", "piped", "-", "--turbine", "A1", "--server", $"{twin.Address}"];
        var start = new ProcessStartInfo("dotnet", [typeof(CommandLine).Assembly.Location, .. call]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;

        process.StandardInput.BaseStream.Write(Packed.Gzip("time,ws,p\n2024-01-01,8,900\n"));
        process.StandardInput.Close();
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);

        Assert.Equal(0.15, (await Turbine("piped")).GetProperty("energyMwh").GetDouble());
    }

    [Fact]
    public async Task Gaps_sentinels_and_frozen_sensors_show_in_health()
    {
        var start = Samples.Start;
        var records = Samples.Farm(10, Samples.Healthy)["T1"]
            .Changed(Channel.Power, _ => 500, start.AddDays(1), start.AddDays(1.25))
            .Changed(Channel.WindSpeed, _ => 7, start.AddDays(1), start.AddDays(1.25))
            .Changed(Channel.AmbientTemperature, _ => 4, start.AddDays(8))
            .Changed(Channel.GeneratorTemperature, _ => -999, start.AddDays(7));
        var file = twin.Scratch.Write("q.csv", Samples.Csv(new() { ["T1"] = [.. records[..500], .. records[644..]] }));
        (await twin.Run("ingest", "q", file)).Succeeded();

        var turbine = await Turbine("q");

        var quality = turbine.GetProperty("quality");
        double Share(string channel, string flaw) => quality.GetProperty("channels").EnumerateArray()
            .Single(one => one.GetProperty("channel").GetString() == channel).GetProperty(flaw).GetDouble();
        Assert.Equal([0.9, 1, 24], quality.EnumerateObject().Take(3).Select(field => field.Value.GetDouble()));
        Assert.Equal(0.25 / 9, Share("wind-speed", "frozenShare"), 1e-4);
        Assert.Equal(2.0 / 9, Share("ambient-temperature", "frozenShare"), 1e-4);
        Assert.Equal(3.0 / 9, Share("generator-temperature", "missingShare"), 1e-4);
        Assert.Equal(
            "ambient-temperature has been frozen since 2024-01-09; "
            + "generator-temperature has had no sound value since 2024-01-08",
            turbine.GetProperty("statusReason").GetString());
    }

    private async Task<JsonElement> Turbine(string farm) =>
        (await twin.Run("health", farm, "--json")).Json().GetProperty("turbines")[0];
}
