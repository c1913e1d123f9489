using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FarmTwin.Cli;
using FarmTwin.Cli.Hosting;
using FarmTwin.Core.Health;
using MQTTnet;
using MQTTnet.Protocol;

namespace FarmTwin.Tests.Gateway;

/// <summary>A served twin as a process of its own, between a real broker and a receiver.</summary>
public sealed class LiveLoopTests : IAsyncDisposable
{
    private readonly Scratch _scratch = new();
    private readonly WebhookReceiver _receiver = new();
    private readonly string _address = $"http://127.0.0.1:{Node.FreePort()}";
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private Node _server = null!;

    public async ValueTask DisposeAsync()
    {
        await (_server?.DisposeAsync() ?? default);
        await _receiver.DisposeAsync();
        _http.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public async Task With_the_broker_the_server_and_the_receiver_killed_no_record_or_alarm_is_lost_or_doubled()
    {
        // T1 stands from 03:00 to 15:00 on each of six days, and so has six alarms that are raised and cleared.
        const int Days = 6;
        await using var broker = new LocalBroker();
        await broker.Start();
        await _receiver.Start();
        await Serve("--mqtt", broker.Url, "--webhook", _receiver.Url);
        var farm = await broker.Connect();
        double PowerKw(int turbine, int slot) => turbine == 1 && slot % 144 is >= 18 and < 90 ? -3 : 900 + slot % 7;

        for (var slot = 0; slot < 144 * Days; slot++)
        {
            await Publish(
                farm, "f", [.. Enumerable.Range(1, 3).Select(id => Record($"T{id}", slot, PowerKw(id, slot)))]);
            if (slot == 80)
            {
                await _server.Until(() => Task.FromResult(!_receiver.Posts.IsEmpty && !broker.Heard.IsEmpty));
            }
            else if (slot is 200 or 620)
            {
                await _server.Kill();
            }
            else if (slot is 300 or 640)
            {
                await Restart();
            }
            else if (slot == 400)
            {
                await broker.Node.Kill();
                await broker.Start();
                farm = await broker.Connect();
            }
            else if (slot == 500)
            {
                // Mosquitto does not save the messages that it has in flight, so they are now with the server alone.
                await _server.Until(async () => (await Health("f")).Turbines[0].Records > slot);
                await _receiver.DisposeAsync();
            }
        }

        await _server.Until(() => Task.FromResult(_server.Log.Contains("Sending alarms to http")));
        await _receiver.Start();
        List<string> OnTopic() => [.. broker.Heard.Select(heard => $"{heard.Message.GetProperty("id")}").Distinct()];
        await _server.Until(() => Task.FromResult(_receiver.Distinct.Count >= 2 * Days && OnTopic().Count >= 2 * Days));
        await _server.Until(async () => (await Health("f")).Turbines.All(turbine => turbine.Records >= 144 * Days));

        Assert.All((await Health("f")).Turbines.Index(), one =>
        {
            var energyMwh = Enumerable.Range(0, 144 * Days).Sum(slot => PowerKw(one.Index + 1, slot)) / 6000;
            Assert.Equal(144 * Days, one.Item.Records);
            Assert.Equal(energyMwh, one.Item.EnergyMwh, 5);
        });
        Assert.Equal(
            Enumerable.Range(0, Days).SelectMany(day => new[]
            {
                (AlarmChange.Raised, Samples.Start.AddDays(day).AddHours(3), (DateTime?)null),
                (AlarmChange.Cleared, Samples.Start.AddDays(day).AddHours(3), Samples.Start.AddDays(day).AddHours(15)),
            }),
            _receiver.Distinct.Select(message => (message.Change, message.Alarm.OnsetAt, message.Alarm.ClearedAt)));
        Assert.Equal(_receiver.Distinct.Select(message => message.Id), OnTopic());

        var key = Convert.FromBase64String(File.ReadAllText(_scratch["store/webhook-secret"])["whsec_".Length..]);
        Assert.All(_receiver.Posts, post => Assert.Equal(
            HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{post.Id}.{post.Timestamp}.{post.Body}")),
            Convert.FromBase64String(post.Signature!["v1,".Length..])));
    }

    [Fact]
    public async Task Bad_messages_are_counted_and_passed_over_and_references_wait_for_the_operator()
    {
        const string Farm = "a/b #1+", Level = "a%2Fb %231%2B";
        await using var broker = new LocalBroker();
        await broker.Start();
        await Serve("--mqtt", broker.Url);
        var farm = await broker.Connect();
        var sizes = _scratch.Write("a.csv", "time,turbine,wind speed,power\n2024-01-01 00:00,T/1,9,900");
        (await Run("ingest", Farm, sizes, "--rated-power-kw", "2000", "--rotor-diameter-m", "90")).Succeeded();
        (await Run("dispatch", Farm, "--demand-kw", "500", "--wind-speed", "9", "--wind-direction", "0", "--apply"))
            .Succeeded();
        string[] bad = ["", "[{", "[1]", """{"time": "2024-01-01T00:10Z", "windSpeedMs": 9, "powerKw": 1}"""];

        foreach (var text in bad)
        {
            await Publish(farm, Level, text);
        }

        await Publish(farm, "...", Record("T1", 1, 900));
        await Publish(farm, Level, [.. Enumerable.Range(1, 50).Select(slot => Record("T/1", slot, 15_000 + slot))]);
        await Publish(farm, Level, Record("T/1", 1, 900));
        await _server.Until(async () => (await Get("/metrics")).Contains("outcome=\"taken\"} 1"));

        Assert.Contains("outcome=\"refused\"} 6", await Get("/metrics"));
        Assert.Contains("Each record needs its 'turbine'", _server.Log);
        Assert.Equal(2, Assert.Single((await Health(Farm)).Turbines).Records);
        Assert.Equal(500, (await Run("references", Farm, "--json")).Json().GetProperty("mostKw").GetDouble());
        Assert.Equal(0, await _server.Stop());
        Assert.Empty(broker.Heard);

        await Serve("--mqtt", broker.Url, "--send-references");
        await _server.Until(() => Task.FromResult(!broker.Heard.IsEmpty));
        await Publish(farm, Level, Record("T/1", 2, 500));
        await _server.Until(() => Task.FromResult(broker.Heard.Count == 2));

        Assert.All(broker.Heard, heard => Assert.Equal($"farmtwin/{Level}/T%2F1/reference", heard.Topic));
        Assert.Equal(
            """{"referenceKw":500,"validFrom":"2024-01-01T00:30:00Z","validUntil":"2024-01-01T00:50:00Z"}""",
            broker.Heard.Last().Message.GetRawText());
        (await Run("references", Farm, "--withdraw", "demand")).Succeeded();
        (await Run("references", Farm)).WasRefused("follows no demand");
    }

    [Fact]
    public async Task Over_TLS_it_needs_the_right_authority_and_password()
    {
        var ours = TestAuthority.Create(_scratch, "ours");
        var other = TestAuthority.Create(_scratch, "other");
        var passwords = _scratch.Write("passwords", "twin:right-one\n");
        Assert.SkipWhen(Node.Find("mosquitto_passwd") is null, "There is no mosquitto_passwd on the path.");
        Assert.Equal(0, await new Node("mosquitto_passwd", "-U", passwords).Start().Ended());
        // The twin shows a broker its certificate alone, so the broker must know the intermediate.
        var issuers = $"{File.ReadAllText(ours.Authority)}\n{File.ReadAllText(ours.Certificate)}";
        await using var broker = new LocalBroker(
            $"cafile {_scratch.Write("issuers.pem", issuers)}",
            $"certfile {ours.Certificate}",
            $"keyfile {ours.Key}",
            "require_certificate true",
            "allow_anonymous false",
            $"password_file {passwords}");
        await broker.Start();

        async Task<string> LogWith(TestAuthority trusted, string password)
        {
            _server = Server("--mqtt", $"mqtts://twin@127.0.0.1:{broker.Port}");
            _server.Variables["FarmTwin__Mqtt__Password"] = password;
            _server.Variables["FarmTwin__Mqtt__Authority"] = trusted.Authority;
            _server.Variables["FarmTwin__Mqtt__Certificate"] = ours.Certificate;
            _server.Variables["FarmTwin__Mqtt__Key"] = ours.Key;
            await Restart();
            await _server.Stop();
            Assert.DoesNotContain(password, _server.Log);
            return _server.Log;
        }

        Assert.Contains("Taking records", await LogWith(ours, "right-one"));
        Assert.Contains("refuses the connection: NotAuthorized", await LogWith(ours, "wrong-one"));
        Assert.Matches("cannot be used.*certificate", await LogWith(other, "right-one"));
    }

    [Theory]
    [InlineData("--mqtt", "localhost:1883", "mqtt://HOST:PORT")]
    [InlineData("--webhook", "ftp://127.0.0.1/a", "A webhook takes")]
    [InlineData("--send-references", "true", "name a broker")]
    public async Task A_wrong_link_stops_the_start(string flag, string value, string cause) =>
        (await CommandResult.Of("serve", "--store", _scratch["store"], flag, value)).WasRefused(cause);

    private static object Record(string turbine, int slot, double powerKw) =>
        new { time = Samples.Start.AddMinutes(10 * slot), turbine, windSpeedMs = 9 + slot % 5 / 10.0, powerKw };

    private static Task<MqttClientPublishResult> Publish(IMqttClient client, string level, params object[] records) =>
        Publish(client, level, JsonSerializer.Serialize(records));

    private static Task<MqttClientPublishResult> Publish(IMqttClient client, string level, string text) =>
        client.PublishStringAsync($"farmtwin/{level}/scada", text, MqttQualityOfServiceLevel.AtLeastOnce);

    private Node Server(params string[] flags) => new(
        "dotnet",
        [typeof(CommandLine).Assembly.Location, "serve", "--store", _scratch["store"], "--urls", _address, .. flags]);

    private Task Serve(params string[] flags)
    {
        _server = Server(flags);
        return Restart();
    }

    private Task Restart() => _server.Start().Until(() => Task.FromResult(_server.Log.Contains("Serving")));

    private Task<CommandResult> Run(params string[] arguments) =>
        CommandResult.Of([.. arguments, "--server", _address]);

    private Task<string> Get(string route) => _http.GetStringAsync(new Uri(new($"{_address}/api/v1/"), route));

    private async Task<FarmHealth> Health(string farm) =>
        TwinClient.As<FarmHealth>(JsonElement.Parse(await Get(TwinClient.Route(farm, "health"))));
}
