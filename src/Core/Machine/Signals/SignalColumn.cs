using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Signals;

/// <summary>One signal over one day.</summary>
/// <param name="Slots">In order, and not overlapping. Columns that came in the same rows share them.</param>
/// <param name="Values">One for each slot; NaN where the cell was blank.</param>
internal sealed record SignalColumn(NamedSignal Signal, Slot[] Slots, double[] Values)
{
    public bool HasValues() => Array.Exists(Values, value => !double.IsNaN(value));

    /// <summary>This column, with the older one for the time that it does not cover. Slow rows yield to fast.</summary>
    public SignalColumn Over(SignalColumn older)
    {
        var merged = Array.Exists(Slots, slot => slot.IsSlow)
            ? older.Only(isSlow: false).LaidOver(LaidOver(older.Only(isSlow: true)))
            : LaidOver(older);
        return merged with { Signal = Signal with { Unit = Signal.Unit ?? older.Signal.Unit } };
    }

    public SignalColumn Except(Slot[] times) => With(Without(times));

    /// <summary>The same signal in other steps, which divide a day. Steps without a value are left out.</summary>
    public List<(int Start, double Value)> Every(int seconds)
    {
        var (_, slots, values) = Array.Exists(Slots, slot => slot.IsSlow) ? CutAt(seconds) : this;
        var steps = new List<(int, double)>();
        foreach (var run in slots.Runs((in before, in next) => before.Start / seconds == next.Start / seconds))
        {
            var value = Signal.Over(slots.AsSpan(run), values.AsSpan(run));
            if (!double.IsNaN(value))
            {
                steps.Add((slots[run.Start].Start / seconds * seconds, value));
            }
        }

        return steps;
    }

    private SignalColumn With(IEnumerable<(Slot Slot, double Value)> entries)
    {
        var ordered = entries.OrderBy(entry => entry.Slot.Start).ToList();
        return new(Signal, [.. ordered.Select(entry => entry.Slot)], [.. ordered.Select(entry => entry.Value)]);
    }

    private SignalColumn LaidOver(SignalColumn under) => With(under.Without(Slots).Concat(Slots.Zip(Values)));

    private SignalColumn Only(bool isSlow) => With(Slots.Zip(Values).Where(entry => entry.First.IsSlow == isSlow));

    private SignalColumn CutAt(int seconds) => With(
        from entry in Slots.Zip(Values)
        let slot = entry.First
        from step in Enumerable.Range(slot.Start / seconds, (slot.End - 1) / seconds - slot.Start / seconds + 1)
        let start = Math.Max(slot.Start, step * seconds)
        select (new Slot(start, Math.Min(slot.End, (step + 1) * seconds) - start), entry.Second));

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
