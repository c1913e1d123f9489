using System.Globalization;
using FarmTwin.Cli;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Tests.Cli;

public class MistakeTests(RunningTwin twin) : IClassFixture<RunningTwin>
{
    private static readonly string[] Size = ["--rated-power-kw", "2000", "--rotor-diameter-m", "90"];

    [Theory]
    [InlineData("--timezone Asia/Tokyo")]
    [InlineData("--date-order mdy")]
    [InlineData("--stamp end")]
    [InlineData("--map power=other")]
    [InlineData("--turbine B --rated-power-kw 1500")]
    public async Task One_undo_takes_a_wrong_import_back_exactly(string flags)
    {
        var farm = $"wrong {flags}";
        await Do(["ingest", farm, Export("A.csv", "2024-02-01"), .. Size]);
        var before = await Everything(farm);

        var format = flags.Contains("date-order") ? "dd/MM/yyyy HH:mm" : "s";
        await Do(["ingest", farm, Export("A.csv", "2024-02-02", format, oil: 9), .. flags.Split(' ')]);
        Assert.NotEqual(before, await Everything(farm));
        await Do("undo", farm);

        Assert.Equal(before, await Everything(farm));
        Assert.DoesNotContain("remembers", await Do("ingest", farm, Export("A.csv", "2024-03-01"), "--dry-run"));
    }

    [Fact]
    public async Task An_earlier_import_is_undone_unless_a_later_one_has_its_time_and_a_farm_made_by_mistake_goes()
    {
        foreach (var day in new[] { "2024-01-01", "2024-01-03", "2024-01-04" })
        {
            await Do("ingest", "three", Export("A.csv", day));
        }

        (await twin.Run("undo", "three", "2")).WasRefused("import 3 has 'A' for the same time");
        Assert.Contains("288", await Do("undo", "three", "1", "--dry-run"));
        await Do("undo", "three", "1");
        Assert.Equal(3 * 144, (await Turbines("three")).Single().Records);
        Assert.Equal(
            [true, false, false],
            TwinClient.As<ImportList>((await twin.Run("imports", "three", "--json")).Json()).Imports.Select(
                one => one.IsUndone));
        await Do("undo", "three");
        await Do("undo", "three");
        (await twin.Run("health", "three")).WasRefused("no farm");
    }

    [Fact]
    public async Task A_status_log_and_a_layout_are_undone_too()
    {
        await Do(["ingest", "logged", Export("A.csv", "2024-01-01"), .. Size]);
        var before = await Everything("logged");
        var log = twin.Scratch.Write(
            "log.csv", "turbine,start,end,category\nA,2024-01-01 01:00,2024-01-01 09:00,fault");

        await Do("ingest", "logged", log, "--layout", twin.Scratch.Write("l.csv", "turbine,x,y\nA,0,0\nB,500,0"));
        Assert.Contains("forced-outage", await Everything("logged"));
        await Do("undo", "logged");

        Assert.Equal(before, await Everything("logged"));
    }

    [Fact]
    public async Task A_time_a_channel_and_a_signal_are_erased_and_nothing_beside_them()
    {
        await Do("ingest", "erased", Export("A.csv", "2024-01-01"), Export("B.csv", "2024-01-01", oil: 3));

        await Do("erase", "erased", "A", "--from", "2024-01-01T12:00", "--to", "2024-01-02");
        await Do("erase", "erased", "B", "--channel", "power", "--from", "2024-01-02");
        await Do("erase", "erased", "--channel", "OTHER");

        Assert.Equal([216, 288], (await Turbines("erased")).Select(turbine => turbine.Records));
        Assert.Equal(
            Enumerable.Range(0, 144).Sum(Power) / 6000.0, (await Turbines("erased"))[1].EnergyMwh, 0.001);
        Assert.DoesNotContain(" other ", await Do("signals", "erased"));
        Assert.Contains("oil", await Do("signals", "erased"));
        (await twin.Run("erase", "erased", "--channel", "powr")).WasRefused("no channel or signal 'powr'");
    }

    [Fact]
    public async Task Loads_faults_vibration_and_events_follow_a_rename_and_go_with_a_removal()
    {
        var full = new FullTwin("--server", $"{twin.Address}");
        await full.Fill(twin.Scratch);
        await Do("event", FullTwin.Farm, "T1", "--acknowledged", "sensor");
        var before = Assert.Single(await Turbines(FullTwin.Farm));

        await Do("turbine", "rename", FullTwin.Farm, "T1", "North");

        Assert.Equal(
            TwoSilos.Json(before with { Id = "North", ReferenceKw = null }),
            TwoSilos.Json(Assert.Single(await Turbines(FullTwin.Farm))));
        Assert.Contains("seconds of tower loads", await Do("turbine", "remove", FullTwin.Farm, "North"));
        Assert.Empty(await Turbines(FullTwin.Farm));
        Assert.Contains("No events", await Do("event", FullTwin.Farm));
    }

    [Fact]
    public async Task A_terminal_is_asked_first_and_a_no_changes_nothing()
    {
        await Do("ingest", "asked", Export("A.csv", "2024-01-01"));
        using var errors = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, errors) { Keyboard = new StringReader("n\n") };

        var status = await CommandLine.Run(
            ["erase", "asked", "--server", $"{twin.Address}"], terminal, TestContext.Current.CancellationToken);

        Assert.Equal(1, status);
        Assert.Matches(@"removed +288 +records", errors.ToString());
        Assert.Single(await Turbines("asked"));
    }

    [Fact]
    public async Task A_few_rows_of_another_year_are_refused_and_an_export_of_one_is_not()
    {
        var slip = twin.Scratch.Write("slip.csv", "time,turbine,wind speed,power\n2099-01-01 00:00,A,8,900");
        var export = Export("A.csv", "2024-01-01");

        (await twin.Run("ingest", "far", export, slip)).WasRefused("2099-01-01");
        await Do("ingest", "far", export);
        (await twin.Run("ingest", "far", slip)).WasRefused("--allow-far-dates");
        Assert.Equal(400, (await twin.Send("POST", "farms/far/scada", File.ReadAllText(slip), "text/csv")).Status);
        await Do("ingest", "far", Export("A.csv", "2019-01-01"));
        await Do("ingest", "far", slip, "--allow-far-dates");
    }

    [Fact]
    public async Task A_repeated_turbine_and_a_rating_that_the_power_contradicts_get_the_command_that_undoes_them()
    {
        await Do(["ingest", "doubted", Export("A.csv", "2024-01-01"), .. Size]);

        var repeated = await Do("ingest", "doubted", Export("A.csv", "2024-01-01"), "--turbine", "B");
        var lowered = await Do("ingest", "doubted", "--turbine", "A", "--rated-power-kw", "700");

        Assert.Matches("B those of A.*farmtwin undo doubted 2", repeated);
        Assert.Matches("A is now rated 700 kW.*farmtwin undo doubted 3", lowered);
    }

    [Theory]
    [InlineData("A01_2024-01", 30, "A01")]
    [InlineData("2024_01 A01", 30, "A01")]
    [InlineData("A01 Jan 2024", 30, "A01")]
    [InlineData("A01_20240101_to_20240131", 30, "A01")]
    [InlineData("farm_2024_01", 365, "farm_01")]
    [InlineData("WTG_2014", 30, "WTG_2014")]
    [InlineData("T2024", 30, "T2024")]
    [InlineData("2024-01", 30, "2024-01")]
    public void A_files_name_loses_only_the_dates_that_its_records_bear_out(string name, int days, string turbine) =>
        Assert.Equal(turbine, DatedNames.StablePart(name, Samples.Start.Day(), Samples.Start.Day().AddDays(days)));

    [Fact]
    public async Task Monthly_files_make_one_turbine_and_one_that_has_a_files_whole_name_keeps_it()
    {
        await Do("ingest", "months", Export("A01_2024-01.csv", "2024-01-05"), Export("A01_2024-02.csv", "2024-02-05"));
        await Do("ingest", "months", Export("B_2024.csv", "2024-03-01"), "--turbine", "B_2024");
        await Do("ingest", "months", Export("B_2024.csv", "2024-04-01"));

        Assert.Equal(["A01", "B_2024"], (await Turbines("months")).Select(turbine => turbine.Id));
    }

    [Theory]
    [InlineData("DELETE", "?turbine=A", 400)]
    [InlineData("POST", "/erase?all=true&dry-run=true", 400)]
    [InlineData("POST", "/erase", 400)]
    [InlineData("GET", "/health?turbin=A", 400)]
    [InlineData("GET", "/production?form=2024-01-01", 400)]
    [InlineData("GET", "/production?From=2024-01-01&_=1&t=2&ts=3&v=4&nocache=5", 200)]
    public async Task A_query_key_that_would_be_passed_over_is_refused(string method, string rest, int status)
    {
        await Do("ingest", "keys", Export("A.csv", "2024-01-01"));

        Assert.Equal(status, (await twin.Send(method, $"farms/keys{rest}")).Status);
        Assert.Single(await Turbines("keys"));
    }

    [Fact]
    public async Task No_locale_of_a_spreadsheet_splits_a_name_into_a_formula()
    {
        await Do("ingest", "quoted", Export("A.csv", "2024-01-01"), "--turbine", "a;=1+1");

        foreach (var table in new[] { "records", "turbines", "production" })
        {
            await Do("export", "quoted", "--table", table, "--out", twin.Scratch["quoted.csv"]);
            Assert.Contains("\"a;=1+1\"", File.ReadAllText(twin.Scratch["quoted.csv"]));
        }
    }

    [Fact]
    public void A_workbook_with_a_huge_string_is_refused_before_it_is_read() => Assert.Contains(
        "one holds over 1 MB",
        Assert.Throws<InvalidInputException>(
            () => Scada.Read(InputFile.FromBytes("t.xlsx", Packed.Workbook(("s", [[new('a', 33 << 20)]]))))).Message);

    [Fact]
    public async Task A_study_over_the_limit_is_refused_before_its_farm_is_worked_out()
    {
        // Working the farm out would refuse it for the turbine that it does not have.
        var study = twin.Scratch.Write("s.yaml", """
            {farm: {grid: {rows: 40, columns: 50}, stopped: [none]}, horizonYears: 60, resolution: ten-minute,
             strategies: [{kind: none}]}
            """);

        (await twin.Run("study", study)).WasRefused("too large");
    }

    private static int Power(int row) => 300 + 7 * (row % 100);

    /// <summary>Two days of one turbine.</summary>
    private string Export(string name, string day, string format = "s", int oil = 0)
    {
        var start = DateTime.Parse(day, CultureInfo.InvariantCulture);
        var rows = Enumerable.Range(0, 288).Select(row => FormattableString.Invariant(
            $"{start.AddMinutes(10 * row).ToString(format, CultureInfo.InvariantCulture)},{6 + row % 100 / 50.0},")
            + $"{Power(row)},{Power(row) / 2},{50 + oil + row % 7}");
        return twin.Scratch.Write(name, string.Join('\n', rows.Prepend("time,wind speed,power (kW),other,oil")));
    }

    private async Task<string> Do(params string[] call)
    {
        var result = (await twin.Run(call)).Succeeded();
        return result.Output + result.Errors;
    }

    private async Task<ImmutableArray<TurbineHealth>> Turbines(string farm) =>
        TwinClient.As<FarmHealth>((await twin.Run("health", farm, "--json")).Json()).Turbines;

    private async Task<string> Everything(string farm)
    {
        string[] routes = ["health", "layout", "signals", "production", "records.csv?signal=all"];
        var answers = await Task.WhenAll(routes.Select(route => twin.Send("GET", TwinClient.Route(farm, route))));
        return string.Concat(answers.Select(answer => answer.Text));
    }
}
