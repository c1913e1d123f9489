using System.Buffers;
using System.Collections.Concurrent;
using System.Text.Json;
using MQTTnet;
using MQTTnet.Protocol;

namespace LiveLoop;

internal sealed record Reference(double ReferenceKw, DateTime ValidFrom, DateTime ValidUntil);

/// <summary>The farm's side of the broker: it publishes records, and follows a reference while that is valid.</summary>
internal sealed class FarmController(string farm) : IDisposable
{
    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly ConcurrentDictionary<string, Reference> _references = [];

    public async Task Connect(Uri broker)
    {
        _client.ApplicationMessageReceivedAsync += received =>
        {
            var message = received.ApplicationMessage;
            var turbine = message.Topic.Split('/')[2];
            var json = message.Payload.ToArray();
            _references[turbine] = JsonSerializer.Deserialize<Reference>(json, JsonSerializerOptions.Web)!;
            return Task.CompletedTask;
        };
        await _client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer(broker.Host, broker.Port).Build());
        await _client.SubscribeAsync($"farmtwin/{farm}/+/reference", MqttQualityOfServiceLevel.AtLeastOnce);
    }

    public Task Publish(IEnumerable<Record> records) => _client.PublishStringAsync(
        $"farmtwin/{farm}/scada",
        JsonSerializer.Serialize(records, JsonSerializerOptions.Web),
        MqttQualityOfServiceLevel.AtLeastOnce);

    /// <summary>Without a valid reference, a turbine gives what it can.</summary>
    public double ReferenceKw(string turbine, DateTime now) =>
        _references.TryGetValue(turbine, out var advice) && advice.ValidFrom <= now && now < advice.ValidUntil
            ? advice.ReferenceKw
            : SimulatedFarm.RatedKw;

    /// <summary>A real farm does not wait. This one does, so that days can pass in seconds.</summary>
    public async Task AwaitReferences(DateTime now, CancellationToken cancel)
    {
        while (SimulatedFarm.Turbines.Any(turbine => _references.GetValueOrDefault(turbine)?.ValidFrom != now))
        {
            await Task.Delay(2, cancel);
        }
    }

    public void Dispose() => _client.Dispose();
}
