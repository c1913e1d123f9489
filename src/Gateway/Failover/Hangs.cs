using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Failover;

/// <summary>
/// Tells a call that is slow from one whose store has stopped answering. An import may take minutes, so no one timeout
/// can do that.
/// </summary>
internal sealed class Hangs(IMembershipTable table, IGrainFactory grains)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan RedisPatience = TimeSpan.FromSeconds(15);

    /// <summary>
    /// Well over the time that it takes to declare a silo dead, since the probe may go through that one.
    /// </summary>
    private static readonly TimeSpan HistoryPatience = TimeSpan.FromSeconds(40);

    private readonly Lock _starting = new();
    private Task<bool>? _probe;

    /// <exception cref="TimeoutException">The store has not answered for all of the patience.</exception>
    public async Task<T> Await<T>(Task<T> call)
    {
        while (true)
        {
            await ((Task)call.WaitAsync(LookEvery)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (call.IsCompleted)
            {
                return await call;
            }

            var probe = SharedProbe();
            if (await Task.WhenAny(call, probe) == probe && !await probe)
            {
                throw new TimeoutException("The store, or every silo, has stopped answering.");
            }
        }
    }

    /// <summary>A probe that went to a silo which has left tells nothing of the store.</summary>
    public void Forget() => _probe = null;

    private Task<bool> SharedProbe()
    {
        lock (_starting)
        {
            return _probe is { IsCompleted: false } running ? running : _probe = IsAnswering();
        }
    }

    /// <summary>A refusal is an answer. The call will get it too, and be repeated.</summary>
    private async Task<bool> IsAnswering()
    {
        static async Task<bool> Ends(Task probe, TimeSpan patience)
        {
            await probe.WaitAsync(patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return probe.IsCompleted;
        }

        return await Ends(table.ReadAllAsync(CancellationToken.None), RedisPatience)
            && await Ends(grains.GetGrain<IProbeGrain>(0).ReachStore(), HistoryPatience);
    }
}
