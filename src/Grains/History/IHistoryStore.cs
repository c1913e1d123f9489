namespace FarmTwin.Grains.History;

/// <summary>The name of a series of daily values.</summary>
/// <param name="Turbine">Empty for the farm's own series.</param>
internal readonly record struct SeriesKey(string Farm, string Turbine, string Name);

/// <summary>A change to a series.</summary>
internal abstract record HistoryChange(SeriesKey Series, DateOnly Day)
{
    public sealed record Put(SeriesKey Series, DateOnly Day, byte[] Value) : HistoryChange(Series, Day);

    public sealed record Remove(SeriesKey Series, DateOnly Day) : HistoryChange(Series, Day);

    /// <summary>Removes the day and all after it.</summary>
    public sealed record Truncate(SeriesKey Series, DateOnly Day) : HistoryChange(Series, Day);
}

/// <summary>Keeps all that grows with time, outside grain state: one value a day in each series.</summary>
internal interface IHistoryStore
{
    /// <summary>The first days from one to another, both included, in order.</summary>
    Task<IReadOnlyList<(DateOnly Day, byte[] Value)>> Read(SeriesKey series, DateOnly from, DateOnly to, int most);

    Task<(DateOnly Day, byte[] Value)?> ReadLatest(SeriesKey series, DateOnly onOrBefore);

    /// <summary>A farm's series, in any order. Some may have lost all their days.</summary>
    Task<IReadOnlyList<SeriesKey>> List(string farm);

    /// <summary>Makes all the changes, in order, or none.</summary>
    Task Write(IReadOnlyList<HistoryChange> changes);

    Task DeleteFarm(string farm);

    /// <summary>
    /// Deletes a farm and gives its name to another, both or neither. It does nothing if the other has no series.
    /// </summary>
    Task ReplaceFarm(string farm, string by);

    /// <summary>What the store finds wrong with its own files, if it can tell.</summary>
    Task<IReadOnlyList<string>> CheckItself();
}
