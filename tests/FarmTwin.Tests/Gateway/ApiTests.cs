using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace FarmTwin.Tests.Gateway;

public class ApiTests(RunningTwin twin) : IClassFixture<RunningTwin>
{
    private const string Records = """
        [{ "time": "2024-01-01T00:00:00Z", "turbine": "T1", "windSpeedMs": 8.5, "powerKw": 1200, "pitchDeg": null }]
        """;

    [Fact]
    public async Task JSON_records_and_a_file_as_the_body_reach_the_same_turbine()
    {
        await twin.Send("POST", "farms/bodies/scada?ratedPowerKw=2000&rotorDiameterM=90", Records);
        await twin.Send("POST", "farms/bodies/scada?turbine=T1", "time,ws,p\n2024-01-01 00:10,9,1800", "text/csv");

        var health = (await twin.Send("GET", "farms/bodies/health")).Json();
        var plan = await twin.Send(
            "POST", "farms/bodies/dispatch", """{ "demandKw": 500, "windSpeedMs": 9, "windDirectionDeg": 0 }""");

        var turbine = Assert.Single(health.GetProperty("turbines").EnumerateArray());
        Assert.Equal("2024-01-01T00:10:00Z", turbine.GetProperty("last").GetString());
        Assert.Equal(0.5, turbine.GetProperty("energyMwh").GetDouble());
        Assert.Equal("unknown", turbine.GetProperty("status").GetString());
        Assert.Equal(500, plan.Json().GetProperty("turbines")[0].GetProperty("referenceKw").GetDouble());
    }

    [Theory]
    [InlineData("GET", "farms/nowhere/health", null, 404, "no farm 'nowhere'")]
    [InlineData("GET", "farms/known/health?turbine=T9", null, 404, "It has: T1")]
    [InlineData("GET", "farms/known/records?turbine=T1&resolution=week", null, 400, "ten-minute, hour, day")]
    [InlineData("POST", "farms/known/acknowledgements", """{ "turbine": "T1", "kind": "gearbox" }""", 404, "no open")]
    [InlineData("GET", "farms/known/dispatch", null, 404, "No dispatch")]
    [InlineData("GET", "nothing", null, 404, "openapi")]
    [InlineData("POST", "farms/known/scada", "", 400, "nothing to import")]
    [InlineData("POST", "farms/known/scada", "[1]", 400, "array of objects")]
    [InlineData("POST", "farms/known/scada", "[{", 400, "damaged")]
    [InlineData("POST", "farms/known/scada?ratedPowerKw=big", Records, 400, "'big' is not a value")]
    [InlineData("GET", "farms/known/records", null, 400, "The query lacks 'turbine'.")]
    [InlineData("POST", "farms/known/scada?ratedPowerKw=NaN", Records, 400, "rated power")]
    [InlineData("POST", "farms/known/dispatch", "{}", 400, "The body lacks 'demandKw'")]
    [InlineData("POST", "farms/known/dispatch", """{ "demandKw": "a lot" }""", 400, "The value at $.demandKw")]
    [InlineData("POST", "farms/known/dispatch", "null", 400, "body")]
    [InlineData("POST", "farms/known/dispatch", """{ "demand": 1 }""", 400, "no field 'demand'")]
    [InlineData("POST", "farms/known/roc", """{ "faults": [null] }""", 400, "Each fault")]
    [InlineData("POST", "farms/known/events", """{ "kind": "farm-wide", "at": "2024-01-01" }""", 400, "until")]
    [InlineData("PATCH", "farms/known/settings", """{ "thermal": { "limit": 1 } }""", 400, "thermal.thresholdK")]
    [InlineData("PATCH", "farms/known/settings", """{ "thermal": { "thresholdK": -1 } }""", 400, "between")]
    [InlineData("PATCH", "farms/known/settings", """{ "thermal": { "a": 1, "a": 2 } }""", 400, "'a'")]
    [InlineData("POST", "studies", "{}", 400, "needs the key 'farm'")]
    [InlineData("GET", "studies/0123456789ab", null, 404, "no study")]
    [InlineData("PATCH", "farms/known/settings", """{ "deratingMode": 7 }""", 400, "rotor-speed, pitch")]
    public async Task A_bad_request_gets_a_problem_document(
        string method, string route, string? body, int status, string cause)
    {
        await twin.Send("POST", "farms/known/scada", Records);

        var answer = await twin.Send(method, route, body);

        Assert.Equal((status, "application/problem+json"), (answer.Status, answer.Type));
        Assert.Contains(cause, JsonElement.Parse(answer.Text).GetProperty("detail").GetString());
    }

    [Theory]
    [InlineData("Origin", "https://example.org")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Host", "example.org")]
    public async Task A_page_from_elsewhere_cannot_drive_it(string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "farms") { Headers = { { header, value } } };

        var response = await twin.Http.SendAsync(request, TestContext.Current.CancellationToken);

        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
    }

    [Fact]
    public async Task It_is_ready_and_describes_its_routes()
    {
        var cancel = TestContext.Current.CancellationToken;
        var api = await twin.Http.GetFromJsonAsync<JsonElement>("/openapi/v1.json", cancel);

        Assert.Equal("ready", await twin.Http.GetStringAsync("/health/ready", cancel));
        var health = api.GetProperty("paths").GetProperty("/api/v1/farms/{farm}/health").GetProperty("get");
        Assert.Equal("farm", health.GetProperty("parameters")[0].GetProperty("name").GetString());
    }
}
