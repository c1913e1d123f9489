using FarmTwin.Core.Scada;
using FarmTwin.Core.Scada.Blocks;

namespace FarmTwin.Core.Signals;

/// <summary>One turbine's named signals of one day.</summary>
/// <remarks>
/// As a block, its body holds the number of distinct lists of slots, those lists, and then the columns in order of
/// their names. A column is its name, unit and averaging, the number of its list of slots, and its values twice over:
/// as floats and as doubles, of which one list is empty. Both are empty if it has no value at all.
/// </remarks>
internal sealed record SignalDay(ImmutableArray<SignalColumn> Columns)
{
    public static SignalDay Empty { get; } = new([]);

    public static SignalDay Decode(byte[] encoded) => Decode(encoded, _ => true);

    /// <param name="isWanted">The values of other signals are passed over.</param>
    public static SignalDay Decode(byte[] encoded, Predicate<NamedSignal> isWanted)
    {
        var block = BlockReader.Open(encoded);
        var axes = new Slot[block.Read<int>()][];
        for (var index = 0; index < axes.Length; index++)
        {
            axes[index] = [.. block.ReadAll<Slot>()];
        }

        var columns = ImmutableArray.CreateBuilder<SignalColumn>();
        while (!block.IsAtEnd)
        {
            var name = block.ReadText();
            var unit = block.ReadText();
            var signal = new NamedSignal(name, unit is "" ? null : unit, block.Read<Averaging>());
            var slots = axes[block.Read<ushort>()];
            var narrow = block.ReadAll<float>();
            var wide = block.ReadAll<double>();
            if (isWanted(signal))
            {
                columns.Add(new(signal, slots, wide.IsEmpty ? Widened(narrow, slots.Length) : [.. wide]));
            }
        }

        return new(columns.ToImmutable());
    }

    /// <summary>From the start of a block's first slot to the end of its last.</summary>
    public static TimeRange ReachOf(byte[] encoded, DateOnly day)
    {
        var block = BlockReader.Open(encoded);
        var first = (int)TimeSpan.SecondsPerDay;
        var end = 0;
        for (var axes = block.Read<int>(); axes > 0; axes--)
        {
            if (block.ReadAll<Slot>() is [var earliest, ..] slots)
            {
                first = Math.Min(first, earliest.Start);
                end = Math.Max(end, slots[^1].End);
            }
        }

        return new(day.Start().AddSeconds(Math.Min(first, end)), day.Start().AddSeconds(end));
    }

    public int CountValues() => Columns.Sum(column => column.Values.Count(value => !double.IsNaN(value)));

    /// <param name="name">The one signal to cut; null for all.</param>
    public SignalDay Without(DateOnly day, TimeRange time, string? name = null)
    {
        var (from, to) = time.SecondsOf(day);
        return Except([new(from, to - from)], name);
    }

    public SignalDay Within(DateOnly day, TimeRange time)
    {
        var (from, to) = time.SecondsOf(day);
        return Except([new(0, from), new(to, (int)TimeSpan.SecondsPerDay - to)], name: null);
    }

    /// <summary>Equal days give equal bytes, which is how an import knows a repeat.</summary>
    public byte[] Encode()
    {
        var columns = Columns.OrderBy(column => column.Signal.Name, StringComparer.Ordinal).ToList();
        var axes = new List<Slot[]>();
        var axisOf = columns.ConvertAll(column => Share(column.Slots, axes));
        var slots = axes.Sum(axis => axis.Length);
        var block = new BlockWriter(expectedBytes: 64 + 8 * slots + columns.Sum(one => 96 + 4 * one.Values.Length));
        block.Write(axes.Count);
        axes.ForEach(axis => block.WriteAll<Slot>(axis));
        foreach (var (column, axis) in columns.Zip(axisOf))
        {
            var values = column.HasValues() ? column.Values : [];
            var isWide = Array.Exists(values, NamedSignal.IsWide);
            block.WriteText(column.Signal.Name);
            block.WriteText(column.Signal.Unit ?? "");
            block.Write(column.Signal.Averaging);
            block.Write((ushort)axis);
            block.WriteAll<float>(isWide ? [] : Array.ConvertAll(values, value => (float)value));
            block.WriteAll<double>(isWide ? values : []);
        }

        return block.Seal();
    }

    /// <summary>These columns over the older ones: each wins for the time that it covers.</summary>
    public SignalDay Over(SignalDay older)
    {
        var merged = older.Columns.ToDictionary(column => column.Signal.Name);
        foreach (var column in Columns)
        {
            var name = column.Signal.Name;
            merged[name] = merged.TryGetValue(name, out var before) ? column.Over(before) : column;
        }

        return new([.. merged.Values]);
    }

    /// <summary>The place of these slots among the distinct ones, to which they are added if they are new.</summary>
    private static int Share(Slot[] slots, List<Slot[]> axes)
    {
        var index = axes.FindIndex(axis => axis == slots || axis.SequenceEqual(slots));
        if (index >= 0)
        {
            return index;
        }

        axes.Add(slots);
        return axes.Count - 1;
    }

    private static double[] Widened(ReadOnlySpan<float> narrow, int count)
    {
        var values = new double[count];
        for (var index = 0; index < count; index++)
        {
            values[index] = narrow.IsEmpty ? double.NaN : narrow[index];
        }

        return values;
    }

    private SignalDay Except(Slot[] times, string? name) => new(
    [
        .. Columns.Select(column => (name ?? column.Signal.Name) == column.Signal.Name ? column.Except(times) : column)
            .Where(column => column.Slots.Length > 0),
    ]);
}
