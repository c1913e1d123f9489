using System.Collections.Concurrent;
using System.Text.Json;
using MQTTnet;
using MQTTnet.Protocol;

namespace FarmTwin.Tests.Support;

/// <summary>A mosquitto on loopback that saves every change. Without one, a test that starts it is skipped.</summary>
internal sealed class LocalBroker : IAsyncDisposable
{
    private readonly Scratch _scratch = new();
    private readonly List<IMqttClient> _clients = [];

    /// <param name="settings">Further lines of its configuration.</param>
    public LocalBroker(params string[] settings)
    {
        Assert.SkipWhen(Program is null, "There is no mosquitto on the path.");
        string[] lines =
        [
            $"user {Environment.UserName}", "persistence true", $"persistence_location {_scratch[""]}/",
            "autosave_interval 1", "autosave_on_changes true", "max_queued_messages 100000",
            $"listener {Port} 127.0.0.1", "allow_anonymous true", "set_tcp_nodelay true", .. settings,
        ];
        Node = new(Program, "-c", _scratch.Write("mosquitto.conf", string.Join('\n', lines) + "\n"));
    }

    public int Port { get; } = Node.FreePort();

    public string Url => $"mqtt://127.0.0.1:{Port}";

    public Node Node { get; }

    /// <summary>What the clients of <see cref="Connect"/> have been sent.</summary>
    public ConcurrentQueue<(string Topic, JsonElement Message)> Heard { get; } = [];

    /// <summary>Debian keeps it in a folder that only root has on the path.</summary>
    private static string? Program =>
        Node.Find("mosquitto") ?? (File.Exists("/usr/sbin/mosquitto") ? "/usr/sbin/mosquitto" : null);

    public Task Start() => Node.Start().Until(() => Task.FromResult(Node.Log.Contains(" running")));

    /// <summary>A client that hears alarms and references, also those sent while it was away.</summary>
    public async Task<IMqttClient> Connect(Action<MqttClientOptionsBuilder>? configure = null)
    {
        var client = new MqttClientFactory().CreateMqttClient();
        _clients.Add(client);
        client.ApplicationMessageReceivedAsync += received =>
        {
            var message = received.ApplicationMessage;
            Heard.Enqueue((message.Topic, JsonElement.Parse(message.ConvertPayloadToString())));
            return Task.CompletedTask;
        };
        var options = new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", Port)
            .WithClientId("farm")
            .WithCleanStart(false)
            .WithSessionExpiryInterval(3600);
        configure?.Invoke(options);
        await client.ConnectAsync(options.Build());
        await client.SubscribeAsync("farmtwin/+/alarms", MqttQualityOfServiceLevel.AtLeastOnce);
        await client.SubscribeAsync("farmtwin/+/+/reference", MqttQualityOfServiceLevel.AtLeastOnce);
        return client;
    }

    public async ValueTask DisposeAsync()
    {
        _clients.ForEach(client => client.Dispose());
        await Node.DisposeAsync();
        _scratch.Dispose();
    }
}
