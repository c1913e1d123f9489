namespace FarmTwin.Grains.Work;

/// <summary>
/// Runs work on a thread of its own, so that neither its grain nor the threads that all grains share stand still for
/// it. Unlike <see cref="ComputePool"/> it has no queue, in which one farm could wait for another or for a study.
/// </summary>
internal static class OwnThread
{
    public static Task<T> Run<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>For work that also reads or writes the store. It must touch nothing that its grain changes.</summary>
    public static Task<T> Run<T>(Func<Task<T>> work) => Run<Task<T>>(work).Unwrap();
}
