using System.CommandLine;
using System.Security.Cryptography;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Output;
using FarmTwin.Gateway.Links;
using FarmTwin.Hosting;
using Microsoft.Extensions.Configuration;

namespace FarmTwin.Cli.Commands.Running;

/// <summary>The flags that link a served twin to a broker and to webhooks. The rest comes from variables.</summary>
internal sealed class LinkFlags
{
    private const string SecretFile = "webhook-secret";

    private readonly Option<string> _mqtt = Flags.Text(
        "--mqtt", "URL", "Take records from this broker, and send it alarms: mqtt://HOST:PORT, or mqtts:// for TLS.");

    private readonly Option<bool> _sendReferences = Flags.Switch(
        "--send-references", "Also send it the references of each farm's applied demand or schedule.");

    private readonly Option<string[]> _webhooks = Flags.Repeated(
        "--webhook", "URL", "Post each alarm here as it is raised and cleared.");

    public IEnumerable<Option> Options => [_mqtt, _sendReferences, _webhooks];

    /// <param name="store">Keeps a secret for webhooks that are given none; null for a cluster.</param>
    public TwinLinks Read(ParseResult call, IConfiguration variables, string? store, Terminal terminal)
    {
        var mqtt = ClusterSettings.Read<MqttSettings>(variables, $"{ClusterSettings.Section}:Mqtt");
        var webhook = ClusterSettings.Read<WebhookSettings>(variables, $"{ClusterSettings.Section}:Webhook");
        mqtt = mqtt with
        {
            Broker = call.GetValue(_mqtt) ?? mqtt.Broker,
            SendReferences = call.GetValue(_sendReferences) || mqtt.SendReferences,
        };
        if (call.GetValue(_webhooks) is [_, ..] urls)
        {
            webhook = webhook with { Urls = string.Join(' ', urls.Select(url => url.Replace(" ", "%20"))) };
        }

        var links = TwinLinks.Of(mqtt, webhook);
        if (store is null || links.Webhooks.All(hook => hook.IsSigned))
        {
            return links;
        }

        var path = Path.Combine(store, SecretFile);
        terminal.Notice($"Webhooks are signed with the secret in {path}.");
        return TwinLinks.Of(mqtt, webhook with { Secret = KeptSecret(path) });
    }

    private static string KeptSecret(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
            if (!OperatingSystem.IsWindows())
            {
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            }

            using var file = new StreamWriter(path, options);
            file.WriteLine(Webhook.SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32)));
        }

        return File.ReadAllText(path).Trim();
    }
}
