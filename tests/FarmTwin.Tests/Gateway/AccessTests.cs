using System.Buffers;
using System.IO.Pipelines;
using FarmTwin.Core;
using FarmTwin.Gateway.Access;

namespace FarmTwin.Tests.Gateway;

public class AccessTests
{
    private const string Reader = "reader-0123456789";
    private const string Writer = "writer-0123456789";

    [Fact]
    public async Task Every_route_refuses_a_missing_or_wrong_token_and_every_write_a_reader()
    {
        await using var twin = await RunningTwin.Start(
            new() { Tokens = new(Reader, $"{Writer}-other, {Writer}"), Telemetry = new Dictionary<string, string?>() });
        var routes = await ApiOperation.All(twin, Bearer(Reader));
        async Task<int> Status(ApiOperation route, params string[] headers)
        {
            var method = route.Method;
            var path = route.Path("nowhere");
            return (await twin.Send(method, path.Replace("/changes", "/farms"), headers: headers)).Status;
        }

        Assert.Contains(routes, route => route.Method == "PATCH");
        foreach (var route in routes.Concat([new("GET", "/openapi/v1.json", default), new("GET", "/metrics", default)]))
        {
            Assert.Equal(401, (await twin.Send(route.Method, route.Path("nowhere"))).Status);
            Assert.Equal(401, await Status(route, Bearer(Writer[..^1])));
            Assert.Equal(route.Method != "GET", await Status(route, Bearer(Reader)) is 401 or 403);
            Assert.False(await Status(route, Bearer(Writer)) is 401 or 403);
        }

        Assert.Equal(200, (await twin.Send("GET", "/health/ready")).Status);
        Assert.Equal(403, (await twin.Send("GET", "farms", headers: [Bearer(Writer), "Origin: http://a.test"])).Status);
    }

    [Fact]
    public void A_short_token_is_refused_without_being_shown()
    {
        var refusal = Assert.Throws<InvalidInputException>(() => new Tokens(write: "hunter2"));

        Assert.Contains(Tokens.WriteVariable, refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.Message);
    }

    [Fact]
    public async Task A_large_body_and_too_many_streams_or_studies_are_refused()
    {
        var cancel = TestContext.Current.CancellationToken;
        var limits = new Limits { BodyBytes = 1000, OpenStreams = 1, RunningStudies = 1 };
        await using var twin = await RunningTwin.Start(new() { Limits = limits });
        Task<Answer> Study(int years) => twin.Send("POST", "studies", $$$"""
            {farm: {grid: {rows: 8, columns: 10}}, horizonYears: {{{years}}}, resolution: ten-minute,
             strategies: [{kind: none}]}
            """, "application/yaml");

        var large = await twin.Send("POST", "farms/a/dispatch", new string(' ', 1001));
        using var open = await twin.Http.GetAsync("changes", HttpCompletionOption.ResponseHeadersRead, cancel);
        var stream = await twin.Send("GET", "changes");
        var first = await Study(25);
        var backup = await twin.Send("GET", "backup");
        var again = await Study(25);
        var second = await Study(24);

        Assert.Equal(
            [413, 200, 429, 202, 202, 429],
            [large.Status, (int)open.StatusCode, stream.Status, first.Status, again.Status, second.Status]);
        Assert.Equal(200, backup.Status);
    }

    [Fact]
    public async Task An_import_beyond_those_that_run_and_wait_is_told_to_try_again()
    {
        var cancel = TestContext.Current.CancellationToken;
        await using var twin = await RunningTwin.Start(
            new() { Limits = new() { RunningImports = 1, WaitingImports = 1 } });
        var bodies = Enumerable.Range(0, 3).Select(_ => new Pipe()).ToList();

        // A body waits until the gateway asks for it, so the refusal is not held up behind it.
        using var http = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Timeout.InfiniteTimeSpan });
        http.BaseAddress = twin.Http.BaseAddress;
        http.DefaultRequestHeaders.ExpectContinue = true;
        var answers = bodies.ConvertAll(
            body => http.PostAsync("farms/f/scada", new StreamContent(body.Reader.AsStream()), cancel));
        var refused = await await Task.WhenAny(answers);
        bodies.ForEach(body => body.Writer.Write("time,ws,p\n2024-01-01 00:00,8,900\n"u8));
        bodies.ForEach(body => body.Writer.Complete());

        Assert.NotNull(refused.Headers.RetryAfter);
        Assert.Equal([200, 200, 429], (await Task.WhenAll(answers)).Select(answer => (int)answer.StatusCode).Order());
    }

    [Fact]
    public async Task A_flood_of_requests_is_refused()
    {
        await using var twin = await RunningTwin.Start(new() { Limits = new() { RequestsASecond = 1 } });

        var answers = await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => twin.Send("GET", "farms")));

        Assert.Equal([200, 429], answers.Select(answer => answer.Status).Distinct().Order());
    }

    [Fact]
    public async Task Pages_may_load_nothing_from_elsewhere()
    {
        await using var twin = await RunningTwin.Start(new());

        using var page = await twin.Http.GetAsync("/", TestContext.Current.CancellationToken);

        Assert.StartsWith("default-src 'self';", Assert.Single(page.Headers.GetValues("Content-Security-Policy")));
    }

    private static string Bearer(string token) => $"Authorization: Bearer {token}";
}
