using FarmTwin.Core.Corrections;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Corrections;

/// <summary>One kind of a turbine's data that is kept by day, and can be cut by time and merged.</summary>
internal interface IDailyData
{
    Task Erase(string turbine, TimeRange time, Draft draft);

    /// <summary>Lays one turbine's over another's. Removing the first is left to the caller.</summary>
    Task Move(string turbine, string name, Draft draft);

    /// <summary>Takes a time out, and puts back what an import has replaced in it.</summary>
    Task Undo(string turbine, TimeRange time, int import, Draft draft);
}

/// <param name="What">For the user, in the plural.</param>
/// <param name="Count">How many of those a day holds.</param>
/// <param name="Over">Lays a newer day over an older one.</param>
internal sealed record DailyData<T>(
    string What,
    Func<string, Series<T>> Of,
    Func<T, long> Count,
    Func<T, T, T> Over,
    Func<T, DateOnly, TimeRange, T> Without) : IDailyData
{
    /// <summary>Null if a day is empty once it counts nothing.</summary>
    public Predicate<T>? IsEmpty { get; init; }

    /// <summary>Whether it stands for only a part of its days, as one channel does.</summary>
    public bool IsPart { get; init; }

    public async Task Erase(string turbine, TimeRange time, Draft draft)
    {
        var series = Of(turbine);
        await foreach (var (day, stored) in series.Scan(time.From.Day(), time.LastDay()))
        {
            if (!IsPart && time.Covers(TimeRange.Of(day)) && Seal.IsBroken(day, stored))
            {
                draft.Changes.Add(series.Remove(day));
                draft.Count(turbine, $"damaged days of {What}", Fate.Removed, 1, day);
                continue;
            }

            var value = series.Open(day, stored);
            var left = Without(value, day, time);
            if (Count(left) < Count(value) || !Holds(left))
            {
                draft.Changes.Add(Write(series, day, left));
                draft.Count(turbine, What, Fate.Removed, Count(value) - Count(left), day);
            }
        }
    }

    public async Task Move(string turbine, string name, Draft draft)
    {
        var source = Of(turbine);
        var target = Of(name);
        await foreach (var (day, stored) in source.Scan())
        {
            var value = source.Open(day, stored);
            draft.Count(turbine, What, Fate.Moved, Count(value), day);
            if (await target.Read(day, day) is [var (_, older)])
            {
                var merged = Over(value, older);
                draft.Count(name, What, Fate.Replaced, Count(value) + Count(older) - Count(merged), day);
                value = merged;
            }

            draft.Changes.Add(target.Put(day, value));
        }
    }

    public async Task Undo(string turbine, TimeRange time, int import, Draft draft)
    {
        var series = Of(turbine);
        var replaced = (await series.ReplacedBy(import).Read(time.From.Day(), time.LastDay())).ToDictionary();
        await foreach (var (day, stored) in series.Scan(time.From.Day(), time.LastDay()))
        {
            var value = series.Open(day, stored);
            var left = Without(value, day, time);
            if (replaced.TryGetValue(day, out var before))
            {
                draft.Count(turbine, What, Fate.Restored, Count(before), day);
                left = Over(before, left);
            }

            draft.Changes.Add(Write(series, day, left));
            draft.Count(turbine, What, Fate.Removed, Count(value) - Count(left), day);
        }
    }

    private bool Holds(T value) => !IsEmpty?.Invoke(value) ?? Count(value) > 0;

    private HistoryChange Write(Series<T> series, DateOnly day, T value) =>
        Holds(value) ? series.Put(day, value) : series.Remove(day);
}
