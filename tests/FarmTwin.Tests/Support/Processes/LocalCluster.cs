using System.Net;
using FarmTwin.Gateway;
using FarmTwin.Silo;
using StackExchange.Redis;

namespace FarmTwin.Tests.Support;

/// <summary>Redis, silos and a gateway as real processes on loopback.</summary>
internal sealed class LocalCluster : IAsyncDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Dictionary<Node, Uri> _addresses = [];

    /// <param name="redisFlags">Later ones win.</param>
    public LocalCluster(params string[] redisFlags)
    {
        Redis = new("redis-server",
        [
            "--bind", "127.0.0.1", "--port", $"{RedisPort}", "--dir", RedisFolder, "--save", "",
            "--appendonly", "yes", "--appendfsync", "always", .. redisFlags,
        ]);
        Settings["FarmTwin__Redis"] = Connection;
    }

    public static bool IsPossible => Node.Find("redis-server") is not null;

    public int RedisPort { get; } = Node.FreePort();

    public string Connection => $"127.0.0.1:{RedisPort}";

    /// <summary>The variables of the silos and gateways made from now on.</summary>
    public Dictionary<string, string?> Settings { get; } = [];

    public Node Redis { get; }

    public string RedisFolder => _scratch[""];

    public List<Node> Silos { get; } = [];

    public Node Gateway { get; private set; } = null!;

    public HttpClient Http { get; } =
        new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(10) };

    public Uri this[Node node, string path = ""] => new(_addresses[node], path);

    public async Task Start(int silos)
    {
        await StartRedis();
        Gateway = NewGateway();
        await Task.WhenAll(Enumerable.Range(0, silos).Select(_ => NewSilo()).Append(Gateway).Select(Start));
    }

    public Task StartRedis() =>
        Redis.Start().Until(() => Task.FromResult(Redis.Log.Contains("Ready to accept", StringComparison.Ordinal)));

    public Task<ConnectionMultiplexer> ConnectToRedis() =>
        ConnectionMultiplexer.ConnectAsync($"{Connection},allowAdmin=true");

    public Task Start(Node node) => node.Start().Until(async () => await Readiness(node) == HttpStatusCode.OK);

    public Node NewSilo(params string[] flags)
    {
        Silos.Add(New(
            typeof(SiloProgram),
            [$"--FarmTwin:SiloPort={Node.FreePort()}", $"--FarmTwin:ClientPort={Node.FreePort()}", .. flags]));
        return Silos[^1];
    }

    public Node NewGateway(params string[] flags) => New(typeof(GatewayProgram), flags);

    /// <summary>Null if it does not answer.</summary>
    public async Task<HttpStatusCode?> Readiness(Node node)
    {
        try
        {
            return (await Http.GetAsync(this[node, "health/ready"])).StatusCode;
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var node in _addresses.Keys.Append(Redis))
        {
            await node.DisposeAsync();
        }

        Http.Dispose();
        _scratch.Dispose();
    }

    private Node New(Type program, string[] flags)
    {
        var address = $"http://127.0.0.1:{Node.FreePort()}";
        var node = new Node("dotnet", [program.Assembly.Location, "--urls", address, .. flags]);
        Settings.ToList().ForEach(setting => node.Variables[setting.Key] = setting.Value);
        _addresses[node] = new(address);
        return node;
    }
}
