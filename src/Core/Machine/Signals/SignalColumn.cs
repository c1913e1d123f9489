using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Signals;

/// <summary>One signal over one day.</summary>
/// <param name="Slots">In order, and not overlapping. Columns that came in the same rows share them.</param>
/// <param name="Values">One for each slot; NaN where the cell was blank.</param>
internal sealed record SignalColumn(NamedSignal Signal, Slot[] Slots, double[] Values)
{
    public bool HasValues() => Array.Exists(Values, value => !double.IsNaN(value));

    /// <summary>This column, with the older one for the time that it does not cover.</summary>
    public SignalColumn Over(SignalColumn older)
    {
        var entries = older.Without(Slots).Concat(Slots.Zip(Values)).OrderBy(entry => entry.Item1.Start).ToList();
        return new(
            Signal with { Unit = Signal.Unit ?? older.Signal.Unit },
            [.. entries.Select(entry => entry.Item1)],
            [.. entries.Select(entry => entry.Item2)]);
    }

    /// <summary>The same signal in longer steps, which divide a day. Steps without a value are left out.</summary>
    public List<(int Start, double Value)> Every(int seconds)
    {
        var steps = new List<(int, double)>();
        foreach (var run in Slots.Runs((in before, in next) => before.Start / seconds == next.Start / seconds))
        {
            var value = Signal.Over(Slots.AsSpan(run), Values.AsSpan(run));
            if (!double.IsNaN(value))
            {
                steps.Add((Slots[run.Start].Start / seconds * seconds, value));
            }
        }

        return steps;
    }

    /// <summary>What is left of its slots when those of another column are cut out.</summary>
    private IEnumerable<(Slot, double)> Without(Slot[] covered)
    {
        var first = 0;
        foreach (var (slot, value) in Slots.Zip(Values))
        {
            while (first < covered.Length && covered[first].End <= slot.Start)
            {
                first++;
            }

            var from = slot.Start;
            for (var next = first; next < covered.Length && covered[next].Start < slot.End; next++)
            {
                if (covered[next].Start > from)
                {
                    yield return (new(from, covered[next].Start - from), value);
                }

                from = covered[next].End;
            }

            if (from < slot.End)
            {
                yield return (new(from, slot.End - from), value);
            }
        }
    }
}
