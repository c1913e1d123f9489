namespace FarmTwin.Core.Signals;

/// <summary>The first and the last day on which a turbine has had a value of a signal.</summary>
internal sealed record SignalExtent(string Name, string? Unit, DateOnly First, DateOnly Last)
{
    public Averaging Averaging { get; init; }
    public static IEnumerable<SignalExtent> Of(DateOnly day, SignalDay signals) =>
        from column in signals.Columns
        where column.HasValues()
        select new SignalExtent(
            column.Signal.Name, column.Signal.Unit, day, day)
        { Averaging = column.Signal.Averaging };

    /// <summary>One for each name and unit, in order of those, whatever the order that they came in.</summary>
    public static ImmutableArray<SignalExtent> Joined(IEnumerable<SignalExtent> extents) =>
    [
        .. extents.GroupBy(extent => (extent.Name, extent.Unit))
            .Select(same => same.First() with { First = same.Min(one => one.First), Last = same.Max(one => one.Last) })
            .OrderBy(extent => extent.Name, StringComparer.Ordinal)
            .ThenBy(extent => extent.Unit, StringComparer.Ordinal),
    ];
}

/// <summary>One turbine's named signals from one source.</summary>
/// <param name="Days">Each an encoded <see cref="SignalDay"/>.</param>
internal sealed record SignalBatch(Dictionary<DateOnly, byte[]> Days, ImmutableArray<SignalExtent> Extents)
{
    public static SignalBatch Empty { get; } = new([], []);

    /// <param name="days">In order. Each is encoded at once, so that they need not all fit in memory.</param>
    public static SignalBatch Of(IEnumerable<(DateOnly Day, SignalDay Signals)> days)
    {
        var blocks = new Dictionary<DateOnly, byte[]>();
        var extents = new Dictionary<string, SignalExtent>();
        foreach (var (day, signals) in days)
        {
            blocks[day] = signals.Encode();
            foreach (var extent in SignalExtent.Of(day, signals))
            {
                extents[extent.Name] = extent with { First = extents.GetValueOrDefault(extent.Name)?.First ?? day };
            }
        }

        return new(blocks, [.. extents.Values]);
    }

    public long Bytes() => Days.Values.Sum(block => block.LongLength);
}
