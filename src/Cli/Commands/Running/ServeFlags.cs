using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Core;
using FarmTwin.Gateway.Access;
using FarmTwin.Hosting;
using FarmTwin.Silo.Postgres;
using FarmTwin.Silo.Sqlite;
using Microsoft.Extensions.Configuration;

namespace FarmTwin.Cli.Commands.Running;

/// <summary>The flags that keep a twin up, and the doing of it.</summary>
internal sealed class ServeFlags
{
    private readonly Option<string> _urls = Flags.Text(
        "--urls",
        "URL",
        $"Where to listen; several with ; between. Beyond loopback it needs tokens [{Addresses.Default}].");

    private readonly Option<string> _certificate = Flags.Text(
        "--certificate", "FILE", "For an https address: a PEM file with the certificate and its intermediates.");

    private readonly Option<string> _key = Flags.Text("--key", "FILE", "Its key, unless that file holds it too.");

    private readonly Option<int?> _clientPort = Flags.Whole(
        "--client-port", "Let Orleans clients on this machine in at this port. They need no token.");

    private readonly Option<string> _redis = Flags.Text(
        "--redis", "CONNECTION", "Join the cluster on this Redis, such as localhost:6379, in place of a store.");

    private readonly Option<int?> _siloPort = Flags.Whole(
        "--silo-port", "With --redis, where other silos call [11111].");

    private readonly Option<string> _postgres = Flags.Text(
        "--postgres", "CONNECTION", "With --redis, keep the history in this PostgreSQL: Host=…;Database=…;Username=….");

    private readonly LinkFlags _links = new();

    public IEnumerable<Option> Options =>
        [_urls, _certificate, _key, _clientPort, _redis, _postgres, _siloPort, .. _links.Options];

    /// <summary>Serves a store until the command is interrupted.</summary>
    /// <param name="first">What to do with the twin before it is announced.</param>
    public async Task Serve(
        Tool tool, ParseResult call, string store, Func<TwinClient, Task> first, CancellationToken cancel)
    {
        var variables = new ConfigurationBuilder().AddEnvironmentVariables().Build();
        var read = variables[Tokens.ReadVariable];
        var write = variables[Tokens.WriteVariable];

        // The command itself needs a way in too, with a token that nobody else has.
        var own = new Tokens(read, write).AreOn ? RandomNumberGenerator.GetHexString(32) : null;
        InvalidInputException.ThrowIfOutside(call.GetValue(_clientPort) ?? 1, 1, ushort.MaxValue, _clientPort.Name);
        var urls = (call.GetValue(_urls) ?? Addresses.Default).Split(';');
        urls = Array.ConvertAll(urls, url => Checked(url, hasTokens: own is not null));
        var serving = new Serving
        {
            // Commands on this machine could not check a certificate's name, so they keep a plain way in.
            Urls = urls.All(IsHttps) ? [.. urls, Serving.EphemeralUrl] : [.. urls],
            Certificates = CertificatesFor(call, isHttps: urls.Any(IsHttps)),
            Tokens = new(read, $"{write},{own}"),
            ClientPort = call.GetValue(_clientPort),
            Telemetry = variables.AsEnumerable()
                .Where(variable => variable.Key.StartsWith("OTEL_", StringComparison.Ordinal))
                .ToDictionary(),
            IsVerbose = tool.IsVerbose(call),
        };
        var settings = ClusterOf(tool, call, variables);
        Serving Linked(string? folder) => serving with { Links = _links.Read(call, variables, folder, tool.Terminal) };
        await using var twin = settings is null
            ? await OnStore(store, Linked)
            : await InCluster(settings, Linked(null));
        await using (var client = new TwinClient(twin.Address, token: own))
        {
            await first(client);
        }

        tool.Terminal.Notice($"Serving {(settings is null ? store : "the cluster")} at {twin.Addresses.First()} "
            + "until Ctrl+C. Open that in a browser for the dashboard.");
        await Task.Delay(Timeout.Infinite, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task<EmbeddedTwin> InCluster(ClusterSettings settings, Serving serving)
    {
        var cluster = await Cluster.Connect(settings);
        try
        {
            return await EmbeddedTwin.Start(await new HistoryPlace(cluster).OpenStore(), serving);
        }
        catch
        {
            cluster.Dispose();
            throw;
        }
    }

    /// <param name="serving">Is asked once the folder is held, since it may keep a secret there.</param>
    private static async Task<EmbeddedTwin> OnStore(string store, Func<string, Serving> serving)
    {
        var folder = StoreFolder.TryHold(store) ?? throw new IOException(
            $"The store {store} is in use by {StoreFolder.ServerOf(store)?.ToString() ?? "another command"}.");
        try
        {
            var twin = await EmbeddedTwin.Start(folder, serving(store));
            folder.Announce(twin.Address);
            return twin;
        }
        catch (InvalidInputException)
        {
            folder.Dispose();
            throw;
        }
    }

    private static string Checked(string url, bool hasTokens) => Addresses.RequireGuarded(url, hasTokens) switch
    {
        { Port: 0, HostNameType: UriHostNameType.Dns } address => $"{address.Scheme}://127.0.0.1:0",
        _ => url,
    };

    private static bool IsHttps(string url) => url.StartsWith("https:", StringComparison.OrdinalIgnoreCase);

    private X509Certificate2Collection? CertificatesFor(ParseResult call, bool isHttps) =>
        (call.GetValue(_certificate), call.GetValue(_key), isHttps) switch
        {
            (null, null, false) => null,
            ({ } file, var key, true) =>
                [PemFiles.WithKey(file, key, "HTTPS"), .. PemFiles.All(file, "HTTPS").Skip(1)],
            _ => throw new InvalidInputException("An https address in --urls and --certificate go together."),
        };

    /// <summary>Null without --redis. What no flag gives comes from a silo's usual variables.</summary>
    private ClusterSettings? ClusterOf(Tool tool, ParseResult call, IConfiguration variables)
    {
        if (call.GetValue(_redis) is not { } redis)
        {
            return (call.GetValue(_siloPort), call.GetValue(_postgres)) is (null, null)
                ? null
                : throw new InvalidInputException("--silo-port and --postgres need --redis.");
        }

        if (tool.NamesATwin(call))
        {
            throw new InvalidInputException("With --redis the twin is in Redis, so give no --store or --server.");
        }

        var settings = ClusterSettings.Read(variables);
        return settings with
        {
            Redis = redis,
            Postgres = call.GetValue(_postgres) ?? settings.Postgres,
            SiloPort = call.GetValue(_siloPort) ?? settings.SiloPort,
            ClientPort = call.GetValue(_clientPort) ?? 0,
        };
    }
}
