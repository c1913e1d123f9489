using System.CommandLine;
using System.Security.Cryptography;
using FarmTwin.Cli.Hosting;
using FarmTwin.Core;
using FarmTwin.Gateway.Access;
using FarmTwin.Silo;

namespace FarmTwin.Cli.Commands;

/// <summary>The flags that keep a twin up, and the doing of it.</summary>
internal sealed class ServeFlags
{
    private const string DefaultUrl = "http://127.0.0.1:5080";

    private readonly Option<string> _urls = Flags.Text(
        "--urls", "URL", $"Where to listen; several with ; between. Beyond loopback it needs tokens [{DefaultUrl}].");

    private readonly Option<int?> _clientPort = Flags.Whole(
        "--client-port", "Let Orleans clients on this machine in at this port. They need no token.");

    public IEnumerable<Option> Options => [_urls, _clientPort];

    /// <summary>Serves a store until the command is interrupted.</summary>
    /// <param name="first">What to do with the twin before it is announced.</param>
    public async Task Serve(
        Tool tool, ParseResult call, string store, Func<TwinClient, Task> first, CancellationToken cancel)
    {
        var read = Environment.GetEnvironmentVariable(Tokens.ReadVariable);
        var write = Environment.GetEnvironmentVariable(Tokens.WriteVariable);

        // The command itself needs a way in too, with a token that nobody else has.
        var own = new Tokens(read, write).AreOn ? RandomNumberGenerator.GetHexString(32) : null;
        InvalidInputException.ThrowIfOutside(call.GetValue(_clientPort) ?? 1, 1, ushort.MaxValue, _clientPort.Name);
        var serving = new Serving
        {
            Urls = [.. (call.GetValue(_urls) ?? DefaultUrl).Split(';')
                .Select(url => Checked(url, hasTokens: own is not null))],
            Tokens = new(read, $"{write},{own}"),
            ClientPort = call.GetValue(_clientPort),
            IsVerbose = tool.IsVerbose(call),
        };
        var folder = StoreFolder.TryHold(store) ?? throw new IOException(
            $"The store {store} is in use by {StoreFolder.ServerOf(store)?.ToString() ?? "another command"}.");
        await using var twin = await EmbeddedTwin.Start(folder, serving);
        folder.Announce(twin.Address);
        await using (var client = new TwinClient(twin.Address, token: own))
        {
            await first(client);
        }

        tool.Terminal.Notice(
            $"Serving {store} at {twin.Address} until Ctrl+C. Open that in a browser for the dashboard.");
        await Task.Delay(Timeout.Infinite, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static string Checked(string url, bool hasTokens)
    {
        var anyHost = url.Replace("//*", "//0.0.0.0", StringComparison.Ordinal)
            .Replace("//+", "//0.0.0.0", StringComparison.Ordinal);
        if (!Uri.TryCreate(anyHost, UriKind.Absolute, out var address)
            || address is not { Scheme: "http", PathAndQuery: "/" })
        {
            throw new InvalidInputException($"--urls takes an http address such as {DefaultUrl}, not '{url}'.");
        }

        return !hasTokens && !Guard.IsLoopback(address.Host)
            ? throw new InvalidInputException(
                $"--urls: '{url}' is not a loopback address, and so needs tokens. "
                + $"Set {Tokens.WriteVariable} or {Tokens.ReadVariable}.")
            : address is { Port: 0, HostNameType: UriHostNameType.Dns } ? Serving.EphemeralUrl : url;
    }
}
