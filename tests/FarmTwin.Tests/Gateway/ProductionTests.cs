using FarmTwin.Cli.Hosting;
using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Production;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Status;
using FarmTwin.Gateway.Access;
using Microsoft.Extensions.Primitives;

namespace FarmTwin.Tests.Gateway;

public class ProductionTests(RunningTwin twin) : IClassFixture<RunningTwin>
{
    private static readonly DateTime Stop = Samples.Start.AddDays(40);

    private static readonly Func<ProductionRow, double?>[] Sums =
    [
        row => row.EnergyMwh,
        row => row.StopsMwh,
        row => row.CurtailmentMwh,
        row => row.UnderperformanceMwh,
        row => row.StoppedHours,
        row => row.NoDataHours,
        row => row.Causes.Sum(cause => cause.Hours),
    ];

    [Fact]
    public async Task Any_split_of_a_period_adds_up_to_the_whole_which_is_that_of_health()
    {
        await Import("split");
        await Log("split", $"{Stop.AddHours(3.3):s},{Stop.AddHours(30.1):s},T1,7,Forced outage");
        var whole = (await Production("split", "")).Whole!;
        var random = new Random(1);

        for (var round = 0; round < 10; round++)
        {
            var inside = Enumerable.Range(0, 4).Select(_ => whole.From.AddMinutes(10 * random.Next(50 * 144)));
            DateTime[] cuts = [whole.From, .. inside.Append(Stop.AddHours(round)).Order(), whole.To];
            var parts = await Task.WhenAll(
                cuts.Zip(cuts[1..], (from, to) => Production("split", $"from={from:s}&to={to:s}")));

            AssertAddUp(whole.Total, parts.Select(part => part.Whole!.Total));
        }

        AssertAddUp(whole.Total, whole.Turbines);
        AssertAddUp(whole.Total, (await Production("split", "by=day")).Periods.Select(day => day.Total));
        Assert.All(whole.Turbines, row => Assert.Equal(
            row.EnergyMwh,
            (row.PossibleMwh - row.StopsMwh - row.CurtailmentMwh - row.UnderperformanceMwh)!.Value,
            1e-5));
        Assert.All(
            whole.Turbines.Zip((await Health("split")).Turbines),
            pair => Assert.Equal(pair.Second.Availability!.LostMwh!.Value, pair.First.LostMwh!.Value, 0.02));
    }

    [Fact]
    public async Task Months_follow_the_farms_zone()
    {
        var records = "time,wind speed,power (kW)\n2024-01-31 22:50,8,600\n2024-01-31 23:00,8,1200";
        (await twin.Send("POST", "farms/zoned/scada?turbine=A", records, "text/csv")).Json();
        var inUtc = await Production("zoned", "by=month");
        (await twin.Run("farm", "settings", "zoned", "timezone=Europe/Paris")).Succeeded();
        var inParis = await Production("zoned", "by=month");

        Assert.Equal([("2024-01", 0.3)], inUtc.Periods.Select(month => (month.Label, month.Total.EnergyMwh)));
        Assert.Equal(
            [("2024-01", 0.1), ("2024-02", 0.2)], inParis.Periods.Select(
                month => (month.Label, month.Total.EnergyMwh)));
        (await twin.Run("farm", "settings", "zoned", "timezone=Paris")).WasRefused("Europe/Paris");
    }

    [Fact]
    public async Task A_log_explains_a_stop_and_maintenance_raises_no_alarm_and_a_backup_keeps_it()
    {
        await Import("logged");
        var before = await Production("logged", "turbine=T1");
        var alarms = (await Health("logged")).Turbines[0].Alarms;
        await Log("logged", $"{Stop:s},,T1,9,Scheduled maintenance");
        (await twin.Run("backup", twin.Scratch["logged.zip"], "--farm", "logged")).Succeeded();
        (await twin.Run("restore", twin.Scratch["logged.zip"], "--replace")).Succeeded();
        var after = await Production("logged", "turbine=T1");

        Assert.Contains(alarms, alarm => alarm.Kind == AlarmKind.Stop);
        Assert.DoesNotContain((await Health("logged")).Turbines[0].Alarms, alarm => alarm.Kind == AlarmKind.Stop);
        Assert.Equal(StopCategory.Unexplained, before.Whole!.Total.Causes[0].Category);
        var cause = after.Whole!.Total.Causes[0];
        Assert.Equal(StopCategory.ScheduledMaintenance, cause.Category);
        Assert.InRange(cause.Hours, 72, 80);
        Assert.Equal(1, cause.LostMwh!.Value / before.Whole.Total.Causes[0].LostMwh!.Value, 0.02);
    }

    [Fact]
    public async Task Logged_curtailment_is_no_underperformance_and_teaches_the_curve_nothing()
    {
        var records = Samples.Farm(50, Samples.Healthy);
        await Import("sound", records);
        var until = Samples.Start.AddDays(15);
        records["T1"] = records["T1"].Changed(Channel.Power, readings => 0.7 * readings.PowerKw, Samples.Start, until);
        await Import("held", records);
        await Log("held", $"{Samples.Start:s},{until:s},T1,3,Curtailment");

        var sound = (await Production("sound", "")).Whole!.Total;
        var held = (await Production("held", "")).Whole!.Total;

        Assert.Equal(1, held.CurtailmentMwh!.Value / (sound.EnergyMwh - held.EnergyMwh), 0.05);
        Assert.Equal(0, held.UnderperformanceMwh!.Value / held.EnergyMwh, 0.01);
    }

    [Fact]
    public async Task The_losses_of_exported_records_add_up_to_the_periods()
    {
        await Import("exported");
        var file = twin.Scratch["february.csv"];
        (await twin.Run("export", "exported", "T1", "--period", "2024-02", "--out", file)).Succeeded();
        var rows = File.ReadLines(file).Select(line => line.Split(',')).ToList();
        var lost = rows[0].IndexOf("lost-power (kW)");

        Assert.Equal(
            (await Production("exported", "turbine=T1&period=2024-02")).Whole!.Total.LostMwh!.Value,
            rows.Skip(1).Select(row => ReferenceData.Number(row[lost])).Where(double.IsFinite).Sum() / 6000,
            0.01);
        Assert.Contains(rows, row => row[rows[0].IndexOf("left-out")] == "unexplained-stop");
    }

    [Fact]
    public async Task Kelmarsh_1s_months_add_up_and_its_logged_stops_have_the_hours_that_pandas_gives()
    {
        (await twin.Run(["ingest", "k1", .. ReferenceData.Paths("kelmarsh", "kelmarsh_01_2021*.csv")])).Succeeded();

        var months = (await Production("k1", "by=month")).Periods;
        var half = (await Production("k1", "from=2021-01-01&to=2021-07-01")).Whole!.Total;
        double Hours(StopCategory category) => half.Causes.Single(cause => cause.Category == category).Hours;

        Assert.Equal(2513.861, months.Sum(month => month.Total.EnergyMwh), 0.0005);
        Assert.Equal(62.9, Hours(StopCategory.OutOfEnvironmentalSpecification), 0.05);
        Assert.Equal(19.7, Hours(StopCategory.ScheduledMaintenance), 0.05);
        Assert.Equal(18.2, Hours(StopCategory.ForcedOutage), 0.05);
        Assert.Equal(0, half.UnderperformanceMwh!.Value / half.EnergyMwh, 0.01);
    }

    [Fact]
    public async Task A_note_carries_its_tokens_name_whatever_its_body_says()
    {
        const string Token = "a-token-that-may-write-1";
        await using var locked = await RunningTwin.Start(new() { Tokens = new Tokens(write: $"Night shift {Token}") });
        Task<Answer> Post(string route, string body, string type) =>
            locked.Send("POST", $"farms/f/{route}", body, type, $"Authorization: Bearer {Token}");
        await Post("scada?turbine=A", "time,wind speed,power (kW)\n2024-01-01,8,600", "text/csv");

        var answer = await Post(
            "events",
            """{"kind": "note", "turbine": "A", "at": "2024-01-01", "note": "oil", "by": "x"}""",
            "application/json");

        Assert.Equal("Night shift", answer.Json().GetProperty("events")[0].GetProperty("by").GetString());
    }

    [Fact]
    public void Turbines_sort_by_their_numbers() =>
        Assert.Equal(["T1", "T2", "T10", "U1"], "U1 T10 T2 T1".Split(' ').Order(Names.Order));

    private static void AssertAddUp(ProductionRow whole, IEnumerable<ProductionRow> parts) =>
        Assert.All(Sums, sum => Assert.Equal(sum(whole)!.Value, parts.Sum(sum)!.Value, 0.005));

    /// <summary>T1 stands for three days.</summary>
    private Task Import(string farm)
    {
        var records = Samples.Farm(50, Samples.Healthy, Samples.Faulty, Samples.Healthy);
        records["T1"] = records["T1"].Changed(Channel.Power, _ => -3, Stop, Stop.AddDays(3));
        return Import(farm, records);
    }

    private async Task Import(string farm, Dictionary<string, ScadaRecord[]> records) => (await twin.Send(
        "POST", $"farms/{farm}/scada?ratedPowerKw=2000&rotorDiameterM=90", Samples.Csv(records), "text/csv")).Json();

    private async Task Log(string farm, string row) =>
        (await twin.Send("POST", $"farms/{farm}/scada", $"start,end,turbine,code,category\n{row}", "text/csv")).Json();

    private async Task<ProductionReport> Production(string farm, string query) =>
        TwinClient.As<ProductionReport>((await twin.Send("GET", $"farms/{farm}/production?{query}")).Json());

    private async Task<FarmHealth> Health(string farm) =>
        TwinClient.As<FarmHealth>((await twin.Send("GET", $"farms/{farm}/health")).Json());
}
