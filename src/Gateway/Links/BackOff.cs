namespace FarmTwin.Gateway.Links;

/// <summary>Waits a second after a failure, and twice as long after each further one.</summary>
internal sealed class BackOff(TimeSpan longest)
{
    private int _failures;

    public TimeSpan Next => TimeSpan.FromSeconds(Math.Min(longest.TotalSeconds, Math.Pow(2, _failures)));

    public void Reset() => _failures = 0;

    /// <summary>Ends early, and without an exception, if it is cancelled.</summary>
    public async Task Wait(CancellationToken cancel)
    {
        await Task.Delay(Next, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _failures++;
    }
}
