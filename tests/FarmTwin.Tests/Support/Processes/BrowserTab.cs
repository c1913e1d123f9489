using System.Collections.Concurrent;
using PuppeteerSharp;

namespace FarmTwin.Tests.Support;

/// <summary>A tab of a headless Chromium. Without Chromium on the path, a test that opens one is skipped.</summary>
internal sealed class BrowserTab(IBrowser browser, IPage page, Uri home) : IAsyncDisposable
{
    private const int PatienceMs = 120_000;

    private readonly ConcurrentQueue<string> _complaints = [];

    public static async Task<BrowserTab> Open(Uri home)
    {
        var chromium = Node.Find("chromium");
        Assert.SkipWhen(chromium is null, "There is no chromium on the path.");

        // Chromium's sandbox does not start as root, which is how containers run tests.
        var browser = await Puppeteer.LaunchAsync(
            new() { ExecutablePath = chromium, Args = ["--no-sandbox", "--no-proxy-server"], Timeout = PatienceMs });
        var tab = new BrowserTab(browser, await browser.NewPageAsync(), home);
        tab.Watch();
        return tab;
    }

    public Task Go(string address) => page.GoToAsync(new Uri(home, address).AbsoluteUri);

    /// <summary>Waits until the page, with its charts, shows these words.</summary>
    public async Task Sees(params string[] words)
    {
        try
        {
            await Until("words => words.every(one => document.body.textContent.includes(one))", words);
        }
        catch (WaitTaskTimeoutException)
        {
            Assert.Fail(
                $"Not all of '{string.Join("', '", words)}' are in: {await Text()} {string.Concat(_complaints)}");
        }
    }

    public Task<string> Text() => page.EvaluateExpressionAsync<string>("document.body.innerText");

    public Task<int> Count(string selector) =>
        page.EvaluateFunctionAsync<int>("selector => document.querySelectorAll(selector).length", selector);

    /// <summary>Found and pressed in one step, as a live page may be drawn again at any time.</summary>
    public Task Press(string words) => Until(
        """
        words => [...document.querySelectorAll("a, button:enabled")]
          .some(one => one.textContent === words && (one.click(), true))
        """,
        words);

    /// <summary>By keyboard, over what the box holds.</summary>
    public async Task Type(string name, string text)
    {
        var box = await page.WaitForSelectorAsync($"[name='{name}']");
        await box.EvaluateFunctionAsync("box => box.select()");
        await box.TypeAsync(text);
        await page.Keyboard.PressAsync("Tab");
    }

    public async Task Choose(string name, string file) =>
        await (await page.WaitForSelectorAsync($"[name='{name}']")).UploadFileAsync(file);

    /// <summary>No console error, and no request to anywhere but its own host.</summary>
    public void HadNoComplaint() => Assert.Empty(_complaints);

    public ValueTask DisposeAsync() => browser.DisposeAsync();

    private Task<IJSHandle> Until(string condition, object argument) =>
        page.WaitForFunctionAsync(condition, new WaitForFunctionOptions { PollingInterval = 50 }, [argument]);

    private void Watch()
    {
        page.DefaultTimeout = PatienceMs;
        page.PageError += (_, error) => _complaints.Enqueue(error.Message);
        page.Console += (_, entry) => ComplainIf(entry.Message.Type == ConsoleType.Error, entry.Message.Text);
        page.Request += (_, sent) => ComplainIf(
            !new[] { home.AbsoluteUri, "data:", "blob:" }
                .Any(own => sent.Request.Url.StartsWith(own, StringComparison.Ordinal)),
            sent.Request.Url);
    }

    private void ComplainIf(bool isWrong, string complaint)
    {
        if (isWrong)
        {
            _complaints.Enqueue(complaint);
        }
    }
}
