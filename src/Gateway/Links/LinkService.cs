using FarmTwin.Gateway.Http;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Links;

/// <summary>
/// Runs a gateway's links for as long as it holds their lease. The other gateways of a cluster stand by.
/// </summary>
internal sealed partial class LinkService(
    TwinLinks links, IGrainFactory grains, Counters counters, IServiceProvider services, ILogger<LinkService> logger)
    : BackgroundService
{
    private static readonly TimeSpan RenewEvery = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(10);

    private readonly Guid _gateway = Guid.NewGuid();
    private readonly TaskCompletionSource _begun = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private ILinkLeaseGrain Lease => grains.GetGrain<ILinkLeaseGrain>(0);

    /// <summary>
    /// A broker keeps nothing for a twin that has never subscribed, so the gateway is ready only then.
    /// </summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await base.StartAsync(cancellationToken);
        if (links.Broker is not null)
        {
            await Task.WhenAny(_begun.Task, Task.Delay(LongestStart, cancellationToken));
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        foreach (var hook in links.Webhooks.Where(hook => !hook.IsSigned))
        {
            LogUnsigned(hook.Name);
        }

        while (!stoppingToken.IsCancellationRequested)
        {
            if (await Claim(ifUnanswered: null, stoppingToken) is { } twinId)
            {
                await Hold(twinId, stoppingToken);
            }

            _begun.TrySetResult();
            await Task.Delay(RenewEvery, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await Task.WhenAny(Lease.Release(_gateway), Task.Delay(RenewEvery, CancellationToken.None));
    }

    private async Task Hold(Guid twinId, CancellationToken stopping)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        List<Task> running = [.. links.Webhooks.Select(hook => Post(hook, ending.Token))];
        if (links.Broker is { } broker)
        {
            var link = ActivatorUtilities.CreateInstance<MqttLink>(services, broker);
            running.Add(link.Run(twinId, () => _begun.TrySetResult(), ending.Token));
        }

        // While the twin does not answer, no other gateway can take the lease either.
        while (!stopping.IsCancellationRequested && await Claim(ifUnanswered: twinId, stopping) is not null)
        {
            await Task.Delay(RenewEvery, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await ending.CancelAsync();
        await Task.WhenAll(running);
    }

    private async Task Post(Webhook hook, CancellationToken cancel)
    {
        using var http = hook.NewClient();
        var relay = new AlarmRelay(hook.Key, (message, token) => hook.Post(http, message, token), counters);
        await new FarmRounds($"Sending alarms to {hook.Name}", relay.Deliver, grains, logger).Run(cancel);
    }

    private async Task<Guid?> Claim(Guid? ifUnanswered, CancellationToken cancel)
    {
        try
        {
            return await Lease.Claim(_gateway).WaitAsync(cancel);
        }
        catch (Exception failure)
        {
            if (!cancel.IsCancellationRequested)
            {
                LogUnclaimed(failure.GetBaseException().Message);
            }

            return ifUnanswered;
        }
    }

    [LoggerMessage(LogLevel.Warning, "Alarms go to {Webhook} unsigned. Set FarmTwin:Webhook:Secret.")]
    private partial void LogUnsigned(string webhook);

    [LoggerMessage(LogLevel.Warning, "The twin does not answer its links. {Cause}")]
    private partial void LogUnclaimed(string cause);
}
