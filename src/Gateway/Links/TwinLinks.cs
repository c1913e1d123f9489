using FarmTwin.Core;
using FarmTwin.Hosting;

namespace FarmTwin.Gateway.Links;

/// <summary>
/// A gateway's broker and webhooks, checked. They come from its own settings, and never from a request.
/// </summary>
internal sealed record TwinLinks(Broker? Broker, ImmutableArray<Webhook> Webhooks)
{
    public static TwinLinks None { get; } = new(null, []);

    public bool IsEmpty => Broker is null && Webhooks.IsEmpty;

    public static TwinLinks Of(MqttSettings mqtt, WebhookSettings webhook)
    {
        if (string.IsNullOrWhiteSpace(mqtt.Broker) && mqtt.SendReferences)
        {
            throw new InvalidInputException("References are sent over MQTT, so name a broker too.");
        }

        var urls = webhook.Urls?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];
        return new(
            string.IsNullOrWhiteSpace(mqtt.Broker) ? null : new(mqtt),
            [.. urls.Select(url => new Webhook(url, webhook.Secret)).DistinctBy(hook => hook.Key)]);
    }
}
