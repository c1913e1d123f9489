using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Work;

/// <summary>
/// Tells a silo's farms when one of its intakes is committing a large import. A store makes one commit at a time, so
/// whatever would write meanwhile has to wait for seconds.
/// </summary>
internal sealed class LargeCommits
{
    /// <summary>About a tenth of a second of writing.</summary>
    private const int LargeFromDays = 500;

    private int _underWay;

    public bool IsOneUnderWay => Volatile.Read(ref _underWay) > 0;

    public async Task Write(FarmHistory history, IReadOnlyList<HistoryChange> changes)
    {
        if (changes.Count < LargeFromDays)
        {
            await history.Write(changes);
            return;
        }

        Interlocked.Increment(ref _underWay);
        try
        {
            await Task.Run(() => history.Write(changes));
        }
        finally
        {
            Interlocked.Decrement(ref _underWay);
        }
    }
}
