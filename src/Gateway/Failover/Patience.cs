namespace FarmTwin.Gateway.Failover;

/// <summary>A gateway that starts before its silos waits for the first, and listens only then.</summary>
internal sealed partial class Patience(ILogger<Patience> logger) : IClientConnectionRetryFilter
{
    public static TimeSpan LookForSilosEvery { get; } = TimeSpan.FromSeconds(1);

    public async Task<bool> ShouldRetryConnectionAttempt(Exception exception, CancellationToken cancellationToken)
    {
        LogWaiting(exception.Message);
        await Task.Delay(LookForSilosEvery, cancellationToken);
        return true;
    }

    [LoggerMessage(LogLevel.Warning, "No silo takes this gateway yet. {Cause}")]
    private partial void LogWaiting(string cause);
}
