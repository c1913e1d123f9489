using System.Collections.Concurrent;
using System.Threading.Channels;
using FarmTwin.Core;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Links;

/// <summary>
/// Does a job for every farm each second, in a loop for each, so that one that fails holds up no other.
/// </summary>
/// <param name="job">For logs, as in "Sending alarms to https://example.org".</param>
/// <param name="visit">The job. It returns true if there is more to do at once.</param>
internal sealed partial class FarmRounds(
    string job, Func<NamedFarm, CancellationToken, Task<bool>> visit, IGrainFactory grains, ILogger logger)
{
    private static readonly TimeSpan Every = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromMinutes(1);

    /// <summary>An item wakes that farm's loop.</summary>
    private readonly ConcurrentDictionary<string, Channel<bool>> _calls = [];

    /// <summary>Has the farm visited now, and not within the second.</summary>
    public void Wake(string farm) => _calls.GetValueOrDefault(farm)?.Writer.TryWrite(true);

    public async Task Run(CancellationToken cancel)
    {
        var loops = new Dictionary<string, Task>();
        while (!cancel.IsCancellationRequested)
        {
            try
            {
                var names = await grains.GetGrain<IFleetGrain>(0).GetFarmNames().WaitAsync(cancel);
                foreach (var name in names.Where(name => loops.GetValueOrDefault(name)?.IsCompleted ?? true))
                {
                    loops[name] = Loop(new(name, grains), cancel);
                }
            }
            catch (Exception failure)
            {
                LogUnlisted(logger, job, failure);
            }

            await Task.Delay(Every, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await Task.WhenAll(loops.Values);
    }

    [LoggerMessage(LogLevel.Warning, "{Job} failed for farm {Farm}, and is tried again in {Seconds} s. {Cause}")]
    private static partial void LogFailure(ILogger logger, string job, string farm, double seconds, string cause);

    [LoggerMessage(LogLevel.Debug, "{Job} cannot list the farms.")]
    private static partial void LogUnlisted(ILogger logger, string job, Exception failure);

    /// <summary>Ends when the farm has gone.</summary>
    private async Task Loop(NamedFarm farm, CancellationToken cancel)
    {
        var calls = _calls[farm.Name] = Channel.CreateBounded<bool>(1);
        var backOff = new BackOff(LongestBackOff);
        while (!cancel.IsCancellationRequested)
        {
            try
            {
                calls.Reader.TryRead(out _);
                var hasMore = await visit(farm, cancel).WaitAsync(cancel);
                backOff.Reset();
                using var rest = CancellationTokenSource.CreateLinkedTokenSource(cancel);
                rest.CancelAfter(hasMore ? TimeSpan.Zero : Every);
                await ((Task)calls.Reader.WaitToReadAsync(rest.Token).AsTask())
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            catch (Exception failure) when (failure is NotFoundException || cancel.IsCancellationRequested)
            {
                break;
            }
            catch (Exception failure)
            {
                LogFailure(logger, job, farm.Name, backOff.Next.TotalSeconds, failure.Message);
                await backOff.Wait(cancel);
            }
        }

        _calls.TryRemove(farm.Name, out _);
    }
}
