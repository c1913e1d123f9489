using FarmTwin.Cli.Hosting;
using FarmTwin.Core.Production;
using FarmTwin.Gateway.Access;

namespace FarmTwin.Tests.Gateway;

public class DashboardTests(DemoTwin twin) : IClassFixture<DemoTwin>
{
    [Fact]
    public async Task A_file_is_imported_with_a_corrected_mapping_and_the_page_follows_later_records()
    {
        await using var tab = await BrowserTab.Open(twin.Address);
        var file = twin.Scratch.Write("a.csv", "time,turbine,wind speed,output 7\n2024-01-01 00:00,A1,8,1200");

        await tab.Go("#/import");
        await tab.Type("farm", "dropped");
        await tab.Type("column-power", "output 7");
        await tab.Choose("files", file);
        await tab.Sees("What would be imported", "output 7, kW");
        Assert.Equal(404, (await twin.Send("GET", "farms/dropped/health")).Status);
        await tab.Press("Import the files");
        await tab.Press("Open dropped");
        await tab.Sees("last record 2024-01-01 00:00 UTC", "0 of 1", "2024-01-01 to 2024-01-01");

        await twin.Send(
            "POST", "farms/dropped/scada", "time,turbine,wind speed,power\n2024-01-03 00:00,A2,8,900", "text/csv");

        await tab.Sees("last record 2024-01-03 00:00 UTC", "0 of 2", "2024-01-01 to 2024-01-03");
        tab.HadNoComplaint();
    }

    [Fact]
    public async Task The_fleet_leads_to_an_alarm_with_its_evidence_which_can_be_acknowledged()
    {
        await using var tab = await BrowserTab.Open(twin.Address);

        await tab.Go("#/");
        await tab.Sees("generator-thermal alarm since");
        await tab.Press("T07");
        await tab.Sees("benchmark turbines (threshold", "Hotter than it, K", "CUSUM, log odds", "p10 to p90");
        await tab.Sees("Under load, °C", "Excess, K");
        await tab.Press("Acknowledge");

        await tab.Sees("acknowledged");
        Assert.Contains("alarm-acknowledged", (await twin.Send("GET", "farms/demo/events")).Text);
        tab.HadNoComplaint();
    }

    [Fact]
    public async Task Two_clicks_lead_from_the_fleet_to_a_hot_part_beside_its_peers()
    {
        await using var tab = await BrowserTab.Open(twin.Address);

        await tab.Go("#/");
        await tab.Press("T07");
        await tab.Sees("The generator runs", "What to check");
        await tab.Press("Chart it beside its peers");
        await tab.Sees("generator-temperature, °C", "Zoom in");

        Assert.Equal(4, await tab.Count(".scatterlayer .trace"));
        tab.HadNoComplaint();
    }

    [Fact]
    public async Task Two_clicks_lead_from_the_fleet_to_last_months_largest_cause_of_loss()
    {
        var month = TwinClient.As<ProductionReport>(
            (await twin.Send("GET", "production?period=last-month")).Json()).Whole!;
        var demo = month.Farms.Single(farm => farm.Farm == "demo");
        await using var tab = await BrowserTab.Open(twin.Address);

        await tab.Go("#/");
        await tab.Press("Last month");
        await tab.Press($"underperformance, {demo.UnderperformanceMwh:N1} MWh");

        await tab.Sees("Causes of loss", "Possible", $"{demo.LostMwh:N1}");
        tab.HadNoComplaint();
    }

    [Fact]
    public async Task An_import_is_undone_after_the_page_has_said_what_goes()
    {
        foreach (var id in new[] { "A1", "Slip" })
        {
            await twin.Send("POST", $"farms/slips/scada?turbine={id}", "time,ws,p\n2024-01-01,8,900", "text/csv");
        }

        await using var tab = await BrowserTab.Open(twin.Address);
        await tab.Go("#/corrections/slips");
        await tab.Press("Undo");
        await tab.Sees("Undo import 2?", "Slip: only this import");
        Assert.Contains("Slip", (await twin.Send("GET", "farms/slips/health")).Text);
        await tab.Press("Yes, do it");
        await tab.Sees("Done", "it has been undone already");

        Assert.DoesNotContain("Slip", (await twin.Send("GET", "farms/slips/health")).Text);
        tab.HadNoComplaint();
    }

    [Fact]
    public async Task A_note_is_written_on_the_events_page()
    {
        await using var tab = await BrowserTab.Open(twin.Address);

        await tab.Go("#/events/demo");
        await tab.Type("note", "<b>Oil topped up");
        await tab.Press("Record");
        await tab.Sees("<b>Oil topped up");

        Assert.Contains("Oil topped up", (await twin.Send("GET", "farms/demo/events")).Text);
        tab.HadNoComplaint();
    }

    [Fact]
    public async Task A_farms_signals_are_listed_and_its_notices_name_the_pages_controls()
    {
        await twin.Send(
            "POST", "farms/kept/scada?turbine=A1", "time,ws,p,<b>oil (bar)\n2024-01-01,8,900,5", "text/csv");
        await using var tab = await BrowserTab.Open(twin.Address);

        await tab.Go("#/turbine/kept/A1");
        await tab.Sees("or “Rating, kW” and “Rotor diameter, m”");
        await tab.Go("#/farm/kept");
        await tab.Press("Signals");

        await tab.Sees("wind-speed", "<b>oil (bar)");
        tab.HadNoComplaint();
    }

    [Fact]
    public async Task The_back_test_shows_each_turbine_by_direction()
    {
        await using var tab = await BrowserTab.Open(twin.Address);

        await tab.Go("#/farm/demo");
        await tab.Press("Back-test");

        await tab.Sees("Energy error between outages", "T12", "Over the farm's mean");
        tab.HadNoComplaint();
    }

    [Fact]
    public async Task A_demand_is_planned_and_then_applied()
    {
        await using var tab = await BrowserTab.Open(twin.Address);

        await tab.Go("#/dispatch/demo");
        await tab.Type("demand", "7350");
        await tab.Sees("7,350", "rests: in alarm", "North, m");
        await tab.Press("Apply");

        await tab.Sees("Applied: 7,350 kW by health");
        var applied = (await twin.Send("GET", "farms/demo/dispatch")).Json();
        Assert.Equal(7350, applied.GetProperty("deliveredKw").GetDouble(), 1.0);
        tab.HadNoComplaint();
    }

    [Fact]
    public async Task A_study_is_set_up_and_followed_to_its_front()
    {
        await using var tab = await BrowserTab.Open(twin.Address);

        await tab.Go("#/studies/demo");
        await tab.Type("horizon", "2");
        await tab.Press("Run");

        await tab.Sees("12 turbines over 2 years", "on the Pareto front", "Energy, %");
        tab.HadNoComplaint();
    }

    [Fact]
    public async Task The_reference_lists_the_routes()
    {
        await using var tab = await BrowserTab.Open(twin.Address);

        await tab.Go("#/api");

        await tab.Sees([.. (await ApiOperation.All(twin)).Select(route => $"{route.Method} {route.Template}")]);
        tab.HadNoComplaint();
    }

    [Fact]
    public async Task Markup_formulas_and_paths_stay_text_in_pages_reports_and_exports()
    {
        const string Farm = "../<img src=x></script>", Turbine = "=1+<b>2</b>/..";
        var records = twin.Scratch.Write("n.csv", $"time,turbine,wind speed,power\n2024-01-01 00:00,{Turbine},8,900");
        var layout = twin.Scratch.Write("l.csv", $"turbine,x,y,rated power (kW),rotor diameter\n{Turbine},0,0,2000,90");
        var report = twin.Scratch["report.html"];
        (await twin.Run("ingest", Farm, records, "--layout", layout)).Succeeded();
        (await twin.Run("report", Farm, "--out", report)).Succeeded();
        await using var tab = await BrowserTab.Open(twin.Address);
        await using var offline = await BrowserTab.Open(new(report));

        await tab.Go("#/");
        await tab.Press(Farm);
        await tab.Sees(Farm, "North, m");
        Assert.Equal(0, await tab.Count("main :is(img, b, tspan[style*=bold])"));
        await tab.Press(Turbine);
        await tab.Sees(Turbine, "Power, kW");
        await offline.Go(report);
        await offline.Sees(Farm, Turbine, "North, m");

        Assert.Equal(0, await offline.Count("img, b, tspan[style*=bold]"));
        foreach (var table in new[] { "records", "turbines" })
        {
            (await twin.Run("export", Farm, "--table", table, "--out", twin.Scratch["out.csv"])).Succeeded();
            Assert.Contains($"'{Turbine}", File.ReadAllText(twin.Scratch["out.csv"]));
        }

        tab.HadNoComplaint();
        offline.HadNoComplaint();
    }

    [Fact]
    public async Task With_tokens_on_it_asks_for_one_and_a_reader_cannot_import()
    {
        const string Token = "a-token-that-only-reads";
        await using var locked = await RunningTwin.Start(new() { Tokens = new Tokens(read: Token) });
        await using var tab = await BrowserTab.Open(locked.Address);

        await tab.Go("#/");
        await tab.Type("token", Token);
        await tab.Press("Open");
        await tab.Sees("There are no farms yet", "no records");
        await tab.Press("Import SCADA files");
        await tab.Type("farm", "mine");
        await tab.Choose("files", locked.Scratch.Write("a.csv", "time,wind speed,power\n2024-01-01 00:00,8,1200"));

        await tab.Sees("This token may only read. Nothing was imported.");
    }
}
