using FarmTwin.Core;
using Orleans.Storage;

namespace FarmTwin.Silo.Stores;

internal sealed class WatchedGrainStorage(IGrainStorage storage, StoreWatch watch, IGrainContextAccessor grains)
    : IGrainStorage
{
    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        watch.Over("read-state", () => storage.ReadStateAsync(stateName, grainId, grainState));

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        Write(() => storage.WriteStateAsync(stateName, grainId, grainState));

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        Write(() => storage.ClearStateAsync(stateName, grainId, grainState));

    /// <summary>A grain that cannot know whether its write was made starts afresh from the store.</summary>
    private async Task Write(Func<Task> write)
    {
        var writer = grains.GrainContext;
        try
        {
            await watch.Over("write-state", write);
        }
        catch (StoreUnreachableException failure)
        {
            writer.Deactivate(new(DeactivationReasonCode.ApplicationError, failure.Message));
            throw;
        }
    }
}
