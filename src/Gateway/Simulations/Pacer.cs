namespace FarmTwin.Gateway.Simulations;

/// <summary>Holds a simulation back to a multiple of real time.</summary>
/// <param name="pace">Simulated seconds for each real one; null for no pacing.</param>
internal sealed class Pacer(double? pace, TimeProvider time)
{
    private long? _started;

    /// <summary>How many simulated seconds to take at once: what a watcher would not see as a jump.</summary>
    public int SecondsAStep => (int)Math.Clamp(pace / 10 ?? 30, 1, 30);

    /// <summary>Waits until the simulation may have come this far. The first call starts the clock.</summary>
    public Task Reach(TimeSpan simulated, CancellationToken cancel)
    {
        var ahead = simulated / pace - time.GetElapsedTime(_started ??= time.GetTimestamp());
        return ahead > TimeSpan.Zero
            ? Task.Delay(TimeSpan.FromDays(Math.Min(ahead.Value.TotalDays, 30)), time, cancel)
            : Task.CompletedTask;
    }
}
