namespace FarmTwin.Grains.History;

/// <summary>A state folded over days, which can go back when an earlier day changes.</summary>
/// <param name="State">After every day before <paramref name="Next"/>.</param>
/// <param name="BeforeLastDay">
/// Kept since live records change the last day again and again; null after a rewind.
/// </param>
internal sealed record Fold<T>(T State, DateOnly Next, T? BeforeLastDay)
    where T : class
{
    public static Fold<T> From(T initial) => new(initial, DateOnly.MinValue, null);

    public bool DiffersOnlyInLastDayFrom(Fold<T> other) =>
        Next == other.Next && ReferenceEquals(BeforeLastDay, other.BeforeLastDay);

    /// <summary>Goes back to the start of this day, or to the latest checkpoint before it.</summary>
    public async Task<Fold<T>> Rewind(DateOnly day, Series<T> checkpoints, T initial)
    {
        if (day >= Next)
        {
            return this;
        }

        if (BeforeLastDay is not null && day == Next.AddDays(-1))
        {
            return new(BeforeLastDay, day, null);
        }

        return await checkpoints.ReadLatest(day) is var (checkpoint, state)
            ? new(state, checkpoint, null)
            : From(initial);
    }

    /// <summary>
    /// Steps through days, with a checkpoint at the start of each month. The changes begin by removing whatever an
    /// earlier or interrupted fold wrote for these days, so writing them twice is harmless.
    /// </summary>
    /// <param name="outputs">The series that the steps write to.</param>
    /// <param name="step">Gives a day's next state, and what to write for that day.</param>
    public (Fold<T> Fold, List<HistoryChange> Changes) Through(
        IEnumerable<DateOnly> days,
        Series<T> checkpoints,
        SeriesKey[] outputs,
        Func<T, DateOnly, (T Next, IEnumerable<HistoryChange> Writes)> step)
    {
        List<HistoryChange> changes =
            [.. outputs.Append(checkpoints.Key).Select(key => new HistoryChange.Truncate(key, Next))];
        var fold = this;
        foreach (var day in days)
        {
            var month = new DateOnly(day.Year, day.Month, 1);
            if (fold.Next <= month)
            {
                changes.Add(checkpoints.Put(month, fold.State));
            }

            var (next, writes) = step(fold.State, day);
            changes.AddRange(writes);

            fold = new(next, day.AddDays(1), fold.State);
        }

        return (fold, changes);
    }
}
