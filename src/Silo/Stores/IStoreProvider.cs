using FarmTwin.Core;
using FarmTwin.Grains.History;
using Orleans.Storage;

namespace FarmTwin.Silo.Stores;

/// <summary>
/// All that a silo needs of a place to keep the twin. Whoever makes one disposes it after the silo has stopped.
/// </summary>
internal interface IStoreProvider : IDisposable
{
    IHistoryStore History { get; }

    /// <summary>Sets up how the silo finds the others of its cluster, and where it listens.</summary>
    void UseMembership(ISiloBuilder silo);

    /// <summary>Sets up what resumes a study after its silo has gone, if the store can do that.</summary>
    void UseReminders(ISiloBuilder silo);

    /// <summary>Sets up the grains' state, and tells how to get at its storage once the silo has been built.</summary>
    Func<IServiceProvider, IGrainStorage> UseGrainState(ISiloBuilder silo);

    /// <summary>
    /// Its driver's failure in the twin's terms: a <see cref="StoreUnreachableException"/> if it may pass, so that the
    /// call is repeated, and else a plain <see cref="StoreException"/>. Null for a failure that is not its driver's.
    /// </summary>
    StoreException? Explain(Exception failure);
}
