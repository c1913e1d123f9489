using System.Diagnostics;
using FarmTwin.Tests.Support;
using PuppeteerSharp;

namespace FarmTwin.Bench;

/// <summary>How long a chart of ten years takes, from a change of address until Chromium has drawn it.</summary>
internal static class Charts
{
    private const int Years = 10;

    private static readonly int[] PeerCounts = [0, 3];
    private static readonly string[] Signals = ["wind-speed", "generator-temperature", "power", "pitch", "rotor-speed"];

    public static Task Run() => Measured.Served(async (_, address) =>
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.Timeout = Timeout.InfiniteTimeSpan;
        var records = Samples.Farm(365 * Years, [.. Enumerable.Repeat(Samples.Healthy, 4)]);
        using var csv = new StringContent(Samples.Csv(records));
        (await http.PostAsync($"{address}api/v1/farms/f/scada", csv)).EnsureSuccessStatusCode();

        await using var browser = await Puppeteer.LaunchAsync(
            new() { ExecutablePath = Node.Find("chromium"), Args = ["--no-sandbox", "--no-proxy-server"] });
        var page = await browser.NewPageAsync();
        await page.GoToAsync($"{address}#/explore/f/T1?period=last-month");
        await page.WaitForSelectorAsync(".scatterlayer .trace");
        foreach (var peers in PeerCounts)
        {
            var times = new List<double>();
            foreach (var signal in Signals)
            {
                var start = Stopwatch.GetTimestamp();
                await page.GoToAsync($"{address}#/explore/f/T1?period=all&signal={signal}&peers={peers}");
                await page.WaitForFunctionAsync(
                    "signal => document.querySelector('.ytitle')?.textContent.startsWith(signal)", signal);
                times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }

            Console.WriteLine(
                $"{Years} years with {peers} peers: {string.Join(", ", times.Select(ms => $"{ms:F0}"))} ms");
        }
    });
}
