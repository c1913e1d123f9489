using System.CommandLine;
using FarmTwin.Cli.Hosting;
using FarmTwin.Core;
using FarmTwin.Gateway.Api;
using FarmTwin.Silo;

namespace FarmTwin.Cli.Commands;

internal static class ServeCommand
{
    private const string DefaultUrl = "http://127.0.0.1:5080";

    public static Command Create(Tool tool)
    {
        var urls = Flags.Text("--urls", "URL", $"Where to listen, on loopback; several with ; between [{DefaultUrl}].");

        var command = new Command("serve", "Keep the twin and its HTTP API up. Commands on the same store then use it.")
        {
            urls,
        };
        command.SetAction(async (call, cancel) =>
        {
            var addresses = Array.ConvertAll((call.GetValue(urls) ?? DefaultUrl).Split(';'), Checked);
            var store = tool.Store(call);
            var folder = StoreFolder.TryHold(store) ?? throw new IOException(
                $"The store {store} is in use by {StoreFolder.ServerOf(store)?.ToString() ?? "another command"}.");

            await using var twin = await EmbeddedTwin.Start(folder, addresses, tool.IsVerbose(call));
            folder.Announce(twin.Address);

            // Asking after the studies resumes those that were interrupted.
            await using var client = new TwinClient(twin.Address);
            await client.Get("studies", cancel);
            tool.Terminal.Notice(
                $"Serving {store} at {twin.Address} until Ctrl+C. The routes: {twin.Address}openapi/v1.json");
            await Task.Delay(Timeout.Infinite, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        });
        return command;
    }

    private static string Checked(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var address)
        && address is { Scheme: "http", PathAndQuery: "/" }
        && LoopbackOnly.IsLoopback(address.Host)
            ? address is { Port: 0, HostNameType: UriHostNameType.Dns } ? EmbeddedTwin.EphemeralUrl : url
            : throw new InvalidInputException(
                $"--urls takes a loopback address such as {DefaultUrl}, not '{url}': the API has no access control.");
}
