namespace FarmTwin.Gateway.Failover;

/// <summary>
/// Notices a silo leaving the cluster. Orleans does not tell a client, whose calls to it would wait out their timeout.
/// </summary>
internal sealed partial class Departures(
    IMembershipTable table, Hangs hangs, ILogger<Departures> logger) : BackgroundService
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);

    /// <summary>
    /// A silo that hangs keeps its connections open. Calls may go to it until the client has read the list of silos
    /// again, so they are sent once more after this.
    /// </summary>
    private static readonly TimeSpan StillReachedFor = 2 * Patience.LookForSilosEvery;

    private volatile CancellationTokenSource _next = new();

    /// <summary>Cancelled when the next silo has gone.</summary>
    public CancellationToken Next => _next.Token;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(LookEvery);
        for (HashSet<SiloAddress> before = []; await timer.WaitForNextTickAsync(stoppingToken);)
        {
            var now = await Silos(stoppingToken) ?? before;
            foreach (var gone in before.Except(now))
            {
                LogDeparture(gone);
                await SendAgain();
                await Task.Delay(StillReachedFor, stoppingToken);
                await SendAgain();
            }

            before = now;
        }
    }

    private Task SendAgain()
    {
        hangs.Forget();
        return Interlocked.Exchange(ref _next, new()).CancelAsync();
    }

    /// <summary>Null while the store does not answer, in which time no silo can be declared dead.</summary>
    private async Task<HashSet<SiloAddress>?> Silos(CancellationToken cancel)
    {
        try
        {
            var members = (await table.ReadAllAsync(cancel)).Members.Select(member => member.Item1);
            return [.. members.Where(silo => silo.Status != SiloStatus.Dead).Select(silo => silo.SiloAddress)];
        }
        catch (Exception failure)
        {
            LogNoTable(failure);
            return null;
        }
    }

    [LoggerMessage(LogLevel.Information, "Silo {Silo} has left. Calls under way are sent again.")]
    private partial void LogDeparture(SiloAddress silo);

    [LoggerMessage(LogLevel.Debug, "The list of silos cannot be read.")]
    private partial void LogNoTable(Exception failure);
}
