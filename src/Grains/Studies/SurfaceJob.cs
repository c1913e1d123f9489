using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Studies;

/// <summary>
/// A grain that computes a part of a load surface for each core at a time and saves them, so that a restart loses a few
/// seconds at most.
/// </summary>
internal abstract class SurfaceJob<TSurface>(IPersistentState<Stored<TSurface>> storage) : Grain
    where TSurface : class
{
    private IGrainTimer? _timer;

    /// <summary>Starts or resumes the work, and gives what is done so far.</summary>
    protected Task<TSurface> Resume(TSurface empty)
    {
        TSurface SoFar() => storage.State.Open() ?? empty;
        if (HasWorkLeft(SoFar()))
        {
            _timer ??= this.RegisterGrainTimer(
                cancel => Step(SoFar(), cancel),
                new GrainTimerCreationOptions(TimeSpan.Zero, TimeSpan.Zero) { Interleave = true, KeepAlive = true });
        }

        return Task.FromResult(SoFar());
    }

    /// <summary>The numbers of the parts to compute next.</summary>
    protected static IEnumerable<int> NextParts(int done, int all) =>
        Enumerable.Range(done, Math.Min(Environment.ProcessorCount, all - done));

    protected abstract bool HasWorkLeft(TSurface surface);

    protected abstract Task<TSurface> Extend(TSurface surface, CancellationToken cancel);

    /// <summary>After a failure it rests until it is next required.</summary>
    private async Task Step(TSurface surface, CancellationToken cancel)
    {
        var goesOn = false;
        try
        {
            surface = await Extend(surface, cancel);
            await storage.Save(surface);
            goesOn = HasWorkLeft(surface);
        }
        finally
        {
            if (!goesOn)
            {
                _timer?.Dispose();
                _timer = null;
            }
        }
    }
}
