namespace FarmTwin.Grains.Work;

/// <summary>
/// Lets pieces of work go one at a time, in the order of their coming. A reentrant grain keeps its changes apart with
/// this, while its reads pass them by.
/// </summary>
/// <remarks>It is not thread-safe, and need not be: a grain's code runs on one thread at a time.</remarks>
internal sealed class Turns
{
    private Task _last = Task.CompletedTask;

    public async Task<T> Take<T>(Func<Task<T>> work)
    {
        var before = _last;
        var own = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _last = own.Task;
        try
        {
            await before;
            return await work();
        }
        finally
        {
            own.SetResult();
        }
    }

    public Task Take(Func<Task> work) => Take(async () =>
    {
        await work();
        return true;
    });
}
