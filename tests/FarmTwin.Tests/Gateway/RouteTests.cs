using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;

namespace FarmTwin.Tests.Gateway;

public class RouteTests(DemoTwin twin) : IClassFixture<DemoTwin>
{
    private const string Small = """
        time,turbine,wind speed,power
        2024-01-01 00:00,T1,8,1000
        2024-01-01 00:10,T1,9,1400
        2024-01-01 01:00,T1,5,300
        """;

    private static readonly string[] OddTexts =
    [
        "", "-1", "0", "1e308", "2147483647", "NaN", "9999-12-31T23:59:59Z", "0001-01-01", "a=b", "=", "\0", "../..",
        "true", "T1",
    ];

    private static readonly string[] OddJson =
        ["null", "-1", "1e308", "\"\"", "[]", "[null]", "{}", "\"9999-12-31T23:59:59Z\"", "\"0001-01-01\""];

    [Fact]
    public async Task The_documented_examples_are_taken()
    {
        var routes = (await ApiOperation.All(twin)).Where(route => route.Example.Text?.Contains('…') == false).ToList();

        // Acknowledging comes first, as new records and events may clear the alarm.
        foreach (var route in routes.OrderBy(route => !route.Template.EndsWith("ments", StringComparison.Ordinal)))
        {
            var query = route.QueryNames.Contains("bladeChannel") ? "?turbine=T01&start=2025-05-01" : "";
            var answer =
                await twin.Send(route.Method, route.Path("demo") + query, route.Example.Text, route.Example.Type);
            Assert.True(answer.Status < 300, $"{route.Method} {route.Template}: {answer.Text}");
        }

        Assert.Contains(routes, route => route.Template == "/api/v1/simulations");
    }

    [Fact]
    public async Task No_odd_parameter_or_body_gets_a_500()
    {
        await Import("odd");
        var routes = (await ApiOperation.All(twin))
            .Where(route => route is not ({ Template: "/api/v1/changes" } or { Method: "DELETE", Example.Text: null }));
        var failures = new List<string>();

        foreach (var route in routes)
        {
            foreach (var (path, body) in OddRequests(route))
            {
                var answer = await twin.Send(route.Method, path, body, route.Example.Type);
                failures.AddRange(answer.Status < 500 ? [] : [$"{route.Method} {path} {body}: {answer.Text}"]);
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    [Fact]
    public async Task History_is_averaged_by_the_hour_within_a_range()
    {
        await Import("history");

        var hours = await twin.Send("GET", "farms/history/records?turbine=T1&resolution=hour");
        var late = await twin.Send("GET", "farms/history/records?turbine=T1&from=2024-01-01T00:10Z");

        static IEnumerable<double> Powers(Answer answer) =>
            answer.Json().GetProperty("rows").EnumerateArray().Select(row => row.GetProperty("powerKw").GetDouble());
        Assert.Equal([1200, 300], Powers(hours));
        Assert.Equal([1400, 300], Powers(late));
    }

    [Fact]
    public async Task A_retried_dispatch_does_not_undo_a_later_one()
    {
        await Import("retried");
        Task<Answer> Apply(int kw, string key) => twin.Send(
            "POST",
            "farms/retried/dispatch",
            $$"""{ "demandKw": {{kw}}, "windSpeedMs": 9, "windDirectionDeg": 0, "apply": true }""",
            headers: $"Idempotency-Key: {key}");

        var first = await Apply(500, "a");
        var retry = await Apply(500, "a");
        var second = await Apply(700, "b");
        var lateRetry = await Apply(500, "a");
        var reuse = await Apply(600, "a");

        Assert.Equal((first, second, 400), (retry, lateRetry, reuse.Status));
        Assert.Equal(second.Text, (await twin.Send("GET", "farms/retried/dispatch")).Text);
    }

    [Fact]
    public async Task A_listener_hears_of_a_new_farm()
    {
        var cancel = TestContext.Current.CancellationToken;
        await using var stream = await twin.Http.GetStreamAsync("changes", cancel);
        var heard = new List<string>();

        await foreach (var change in SseParser.Create(stream).EnumerateAsync(cancel))
        {
            heard.Add($"{change.EventType} {JsonNode.Parse(change.Data)!["farm"]}");
            if (heard is ["ready "])
            {
                await Import("heard");
            }
            else if (change.EventType != "study")
            {
                break;
            }
        }

        Assert.Equal("farm heard", heard[^1]);
    }

    [Fact]
    public async Task A_listener_that_comes_back_hears_what_it_has_missed_and_after_a_restart_everything()
    {
        async Task<List<SseItem<string>>> Hear(string? lastId, string? until)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "changes");
            request.Headers.Add("Last-Event-ID", lastId);
            using var answer = await twin.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
            var heard = new List<SseItem<string>>();
            await foreach (var change in SseParser.Create(await answer.Content.ReadAsStreamAsync()).EnumerateAsync())
            {
                heard.Add(change);
                if (until is null || change.Data.Contains(until))
                {
                    break;
                }
            }

            return heard;
        }

        await Import("before");
        await Import("deleted");
        var left = Assert.Single(await Hear(lastId: null, until: null)).EventId;
        await twin.Send("DELETE", "farms/deleted");
        await Hear(lastId: null, until: null);
        await Import("missed");

        var missed = string.Concat((await Hear(left, until: "missed")).Select(change => change.Data));
        var all = string.Concat((await Hear("of-another-server", until: "missed")).Select(change => change.Data));

        Assert.Contains("deleted", missed);
        Assert.DoesNotContain("before", missed);
        Assert.Contains("before", all);
    }

    /// <summary>A good request with one thing at a time made odd.</summary>
    private static IEnumerable<(string Path, string? Body)> OddRequests(ApiOperation route)
    {
        var example = route.Example.Text?.Replace("T07", "T1");
        var good = new Dictionary<string, string>
        {
            ["turbine"] = "T1",
            ["start"] = "2024-01-01",
            ["demandKw"] = "500",
            ["windSpeedMs"] = "9",
            ["windDirectionDeg"] = "0",
        };
        string Path(string? odd = null, string text = "") => $"{route.Path("odd")}?" + string.Join('&', route.QueryNames
            .Where(name => name == odd || good.ContainsKey(name))
            .Select(name => $"{name}={Uri.EscapeDataString(name == odd ? text : good[name])}"));
        static string With(string json, string key, string value)
        {
            var node = JsonNode.Parse(json)!;
            node[key] = JsonNode.Parse(value);
            return node.ToJsonString();
        }

        var keys = example is ['{', ..] ? JsonNode.Parse(example)!.AsObject().Select(pair => pair.Key) : [];
        return
        [
            .. from text in OddTexts.Except([""]).Select(Uri.EscapeDataString)
               select (route.Path(text, text), (string?)null),
            .. from name in route.QueryNames from text in OddTexts select (Path(name, text), example),
            .. from body in OddJson.Concat(OddTexts) where example is not null select (Path(), body),
            .. from key in keys from value in OddJson select (Path(), With(example!, key, value)),
        ];
    }

    private async Task Import(string farm) =>
        (await twin.Send("POST", $"farms/{farm}/scada?ratedPowerKw=2000&rotorDiameterM=90", Small, "text/csv")).Json();
}
