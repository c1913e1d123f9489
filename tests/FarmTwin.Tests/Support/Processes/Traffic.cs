using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Support;

/// <summary>A client that feeds farms and runs a study. It sends nothing again that has been acknowledged.</summary>
internal sealed class Traffic(HttpClient http, Uri gateway)
{
    private const string Study = """
        {name: s, farm: {grid: {rows: 1, columns: 2}, ageYears: [14, 3]}, horizonYears: 12,
         strategies: [{kind: none}, {kind: target-life, years: 20}, {kind: dispatch, demandShare: 0.8}]}
        """;

    private const int Days = 45;

    private static readonly Dictionary<string, ScadaRecord[]> Records =
        Samples.Farm(400, Samples.Faulty, Samples.Healthy, Samples.Healthy);

    private static readonly string[] Farms = ["a", "b", "c"];

    private readonly ConcurrentDictionary<string, int> _acknowledged = [];
    private readonly ConcurrentBag<TimeSpan> _waits = [];

    /// <summary>The requests that got no good answer, and were sent again.</summary>
    public ConcurrentQueue<string> Failures { get; } = [];

    /// <summary>From a request's first sending to its good answer.</summary>
    public TimeSpan LongestWait => _waits.Max();

    /// <summary>
    /// Feeds the farms side by side, in pieces that end within a day, and disturbs that once it is under way. It goes
    /// on until the disturbance is over and there are alarms.
    /// </summary>
    public async Task Import(Func<Task> disturb)
    {
        var underWay = new TaskCompletionSource();
        async Task Disturb()
        {
            await underWay.Task;
            await disturb();
        }

        var disturbance = Disturb();
        await Task.WhenAll(Farms.Select(async farm =>
        {
            for (var (piece, sent) = (0, 0); !disturbance.IsCompleted || sent < Days * ScadaRecord.PerDay; piece++)
            {
                // Every other piece is one live record, which changes only the last day.
                var count = piece % 2 == 1 ? 1 : sent < Days * ScadaRecord.PerDay ? 700 : 20;
                var sending = Send(farm, sent..(sent + count));
                _ = piece == 6 && underWay.TrySetResult();
                await sending;
                _acknowledged[farm] = sent += count;
                await Task.WhenAll(Ask($"farms/{farm}/health"), Task.Delay(50));
            }
        }));
        await disturbance;
    }

    /// <summary>Runs the study, disturbs it part way, and gives its result.</summary>
    public async Task<string> RunStudy(Func<Task> disturb)
    {
        var route = $"studies/{JsonElement.Parse(await Ask("studies", Study)).GetProperty("id")}";
        for (Task? disturbance = null; ; await Task.Delay(50))
        {
            var status = JsonElement.Parse(await Ask(route));
            if (status.GetProperty("state").GetString() != "running")
            {
                await (disturbance ?? throw new InvalidOperationException($"It ended undisturbed: {status}"));
                return await Ask($"{route}/result");
            }

            disturbance ??= status.GetProperty("progress").GetDouble() > 0.05 ? disturb() : null;
        }
    }

    /// <summary>Sends, in one piece a farm, all that another client has had acknowledged.</summary>
    public Task ImportLike(Traffic other) =>
        Task.WhenAll(Farms.Select(farm => Send(farm, ..other._acknowledged[farm])));

    public Task<string> Health() => Ask("health");

    private Task<string> Send(string farm, Range records) => Ask(
        $"farms/{farm}/scada?ratedPowerKw=2000&rotorDiameterM=90",
        Samples.Csv(Records.ToDictionary(turbine => turbine.Key, turbine => turbine.Value[records])));

    private async Task<string> Ask(string route, string? body = null)
    {
        var address = new Uri(gateway, $"api/v1/{route}");
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalMinutes < 2; await Task.Delay(200))
        {
            try
            {
                using var answer =
                    await (body is null ? http.GetAsync(address) : http.PostAsync(address, new StringContent(body)));
                var text = await answer.Content.ReadAsStringAsync();
                if (answer.IsSuccessStatusCode)
                {
                    _waits.Add(clock.Elapsed);
                    return text;
                }

                Failures.Enqueue($"{route}: {text}");
            }
            catch (HttpRequestException failure)
            {
                Failures.Enqueue($"{route}: {failure.Message}");
            }
        }

        throw new TimeoutException(Failures.Last());
    }
}
