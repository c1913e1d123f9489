using System.Diagnostics;
using System.Diagnostics.Metrics;
using FarmTwin.Hosting;

namespace FarmTwin.Silo.Stores;

/// <summary>Times each call to the store, and keeps a driver's exceptions from reaching the grains' callers.</summary>
internal sealed class StoreWatch(IMeterFactory meters, IStoreProvider store)
{
    private readonly Histogram<double> _duration = meters.Create(Telemetry.MeterName).CreateHistogram<double>(
        "farmtwin.store.duration",
        "s",
        "How long the store takes to answer.",
        advice: new() { HistogramBucketBoundaries = [0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10] });

    public async Task<T> Over<T>(string operation, Func<Task<T>> call)
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            return await call().ConfigureAwait(false);
        }
        catch (Exception failure) when (store.Explain(failure) is { } known)
        {
            throw known;
        }
        finally
        {
            _duration.Record(
                Stopwatch.GetElapsedTime(start).TotalSeconds, KeyValuePair.Create("operation", (object?)operation));
        }
    }

    public Task Over(string operation, Func<Task> call) => Over(operation, async () =>
    {
        await call().ConfigureAwait(false);
        return true;
    });
}
