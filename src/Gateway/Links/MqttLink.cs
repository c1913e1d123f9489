using System.Text.Json;
using System.Threading.Channels;
using FarmTwin.Gateway.Http;
using MQTTnet;
using MQTTnet.Protocol;

namespace FarmTwin.Gateway.Links;

/// <summary>Keeps a connection to the broker, and moves records in and alarms and references out over it.</summary>
internal sealed partial class MqttLink(
    Broker broker, RecordFeed feed, IGrainFactory grains, Counters counters, ILogger<MqttLink> logger)
{
    private const string Outbox = "mqtt";

    /// <summary>Messages that have queued up go into one commit, up to these limits.</summary>
    private const int MostMessagesACommit = 2000;

    private const int MostBytesACommit = 4 << 20;

    private static readonly TimeSpan LongestBackOff = TimeSpan.FromSeconds(2);

    /// <param name="afterAttempt">Is called once it has subscribed, or has failed to.</param>
    public async Task Run(Guid twinId, Action afterAttempt, CancellationToken cancel)
    {
        string? lastCause = null;
        var backOff = new BackOff(LongestBackOff);
        void WhenSubscribed()
        {
            LogConnected(broker.Name, broker.SendsReferences ? "on" : "off");
            lastCause = null;
            backOff.Reset();
            afterAttempt();
        }

        for (; !cancel.IsCancellationRequested; await backOff.Wait(cancel))
        {
            try
            {
                await Connection(twinId, WhenSubscribed, cancel);
            }
            catch (Exception failure)
            {
                var cause = failure.GetBaseException().Message;
                if (cause != lastCause && !cancel.IsCancellationRequested)
                {
                    LogAway(broker.Name, cause);
                }

                lastCause = cause;
                afterAttempt();
            }
        }
    }

    private static async Task Publish(IMqttClient client, string topic, object message, CancellationToken cancel)
    {
        var result = await client.PublishBinaryAsync(
            topic,
            JsonSerializer.SerializeToUtf8Bytes(message, ApiJson.Options),
            MqttQualityOfServiceLevel.AtLeastOnce,
            retain: false,
            cancel);
        if (!result.IsSuccess)
        {
            throw new IOException($"The broker refuses {topic}: {result.ReasonCode}.");
        }
    }

    private static async Task Subscribe(IMqttClient client, CancellationToken cancel)
    {
        // A retained message that came again at each connection would undo any later correction of its records.
        var filter = new MqttTopicFilterBuilder()
            .WithTopic(Topics.AllRecords)
            .WithAtLeastOnceQoS()
            .WithRetainHandling(MqttRetainHandling.SendAtSubscribeIfNewSubscriptionOnly);
        var answer = (await client.SubscribeAsync(filter.Build(), cancel)).Items.Single().ResultCode;
        if (answer != MqttClientSubscribeResultCode.GrantedQoS1)
        {
            throw new IOException($"It does not give {Topics.AllRecords} at least once: {answer}.");
        }
    }

    /// <summary>
    /// Each connection has a client of its own, so that no message is acknowledged on another than it came by. What was
    /// not acknowledged, the broker sends again.
    /// </summary>
    private async Task Connection(Guid twinId, Action whenSubscribed, CancellationToken cancel)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using var client = new MqttClientFactory().CreateMqttClient();
        var inbox = Channel.CreateUnbounded<MqttApplicationMessageReceivedEventArgs>();
        var cause = "";
        client.ApplicationMessageReceivedAsync += received =>
        {
            received.AutoAcknowledge = false;
            inbox.Writer.TryWrite(received);
            return Task.CompletedTask;
        };
        client.DisconnectedAsync += end =>
        {
            cause = end.Reason == MqttClientDisconnectReason.SessionTakenOver ? " Another client has its id." : "";
            inbox.Writer.TryComplete();
            return Task.CompletedTask;
        };

        var answer = (await client.ConnectAsync(broker.Options(twinId), cancel)).ResultCode;
        if (answer != MqttClientConnectResultCode.Success)
        {
            throw new IOException($"It refuses the connection: {answer}.");
        }

        await Subscribe(client, cancel);
        whenSubscribed();

        var rounds = Rounds(client);
        var sending = Task.WhenAll(rounds.Select(round => round.Run(ending.Token)));
        try
        {
            // What has come is stored even if the connection is lost, since a broker that crashes may forget it.
            await TakeRecords(client, inbox.Reader, rounds, cancel);
        }
        finally
        {
            await ending.CancelAsync();
            await sending;
        }

        throw new IOException($"The connection has ended.{cause}");
    }

    private List<FarmRounds> Rounds(IMqttClient client)
    {
        var alarms = new AlarmRelay(
            Outbox, (message, cancel) => Publish(client, Topics.Alarms(message.Farm), message, cancel), counters);
        List<FarmRounds> rounds = [new($"Sending alarms to {broker.Name}", alarms.Deliver, grains, logger)];
        if (broker.SendsReferences)
        {
            var references = new ReferenceRelay((topic, message, cancel) => Publish(client, topic, message, cancel));
            rounds.Add(new($"Sending references to {broker.Name}", references.Deliver, grains, logger));
        }

        return rounds;
    }

    private async Task TakeRecords(
        IMqttClient client,
        ChannelReader<MqttApplicationMessageReceivedEventArgs> inbox,
        List<FarmRounds> rounds,
        CancellationToken cancel)
    {
        while (await inbox.WaitToReadAsync(cancel))
        {
            var batch = new List<MqttApplicationMessageReceivedEventArgs>();
            var bytes = 0L;
            while (batch.Count < MostMessagesACommit && bytes < MostBytesACommit && inbox.TryRead(out var next))
            {
                batch.Add(next);
                bytes += next.ApplicationMessage.Payload.Length;
            }

            var farms = await feed.Store(batch.Select(received => received.ApplicationMessage), cancel);

            // MQTT wants acknowledgements in the order in which the messages came.
            foreach (var received in batch.TakeWhile(_ => client.IsConnected))
            {
                await received.AcknowledgeAsync(cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            rounds.ForEach(round => farms.ForEach(round.Wake));
        }
    }

    [LoggerMessage(LogLevel.Information, "Taking records from {Broker}. Sending references is {References}.")]
    private partial void LogConnected(string broker, string references);

    [LoggerMessage(LogLevel.Warning, "The broker {Broker} cannot be used, and is tried again. {Cause}")]
    private partial void LogAway(string broker, string cause);
}
