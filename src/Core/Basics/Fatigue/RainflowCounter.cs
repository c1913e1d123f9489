namespace FarmTwin.Core.Fatigue;

/// <summary>A counted load cycle. <paramref name="Count"/> is 1, or 0.5 for a half cycle.</summary>
internal readonly record struct LoadCycle(double Range, double Mean, double Count);

/// <summary>
/// Exact rainflow counting (ASTM E1049, 5.4.4) on a stream. Only the residue is kept, and a counter that is first given
/// another's residue carries on as if the series had never been cut.
/// </summary>
internal sealed class RainflowCounter(Action<LoadCycle> count)
{
    private const int Block = 512;

    private double[] _points = new double[64];
    private int _count;

    /// <summary>The turning points that have not closed a cycle yet. The last is provisional.</summary>
    public ReadOnlySpan<double> Residue => _points.AsSpan(0, _count);

    public void Add(params ReadOnlySpan<double> loads)
    {
        Span<double> turns = stackalloc double[Math.Min(Block, loads.Length)];
        while (!loads.IsEmpty)
        {
            var block = loads[..Math.Min(Block, loads.Length)];
            foreach (var load in turns[..KeepTurns(block, turns)])
            {
                Push(load);
            }

            loads = loads[block.Length..];
        }
    }

    /// <summary>Ends the series: what is left counts as half cycles.</summary>
    public void Finish()
    {
        for (var i = 1; i < _count; i++)
        {
            count(Between(_points[i - 1], _points[i], 0.5));
        }

        _count = 0;
    }

    /// <summary>
    /// Drops the loads that lie between their neighbours, without a branch that noise would mispredict.
    /// </summary>
    private static int KeepTurns(ReadOnlySpan<double> loads, Span<double> turns)
    {
        var kept = 1;
        turns[0] = loads[0];
        for (var i = 1; i < loads.Length - 1; i++)
        {
            turns[kept] = loads[i];
            kept += (loads[i] - loads[i - 1]) * (loads[i + 1] - loads[i]) > 0 ? 0 : 1;
        }

        turns[Math.Min(kept, loads.Length - 1)] = loads[^1];
        return Math.Min(kept + 1, loads.Length);
    }

    private static LoadCycle Between(double from, double to, double cycles) =>
        new(Math.Abs(to - from), (from + to) / 2, cycles);

    private void Push(double load)
    {
        var points = _points;
        var top = _count;
        if (top > 0 && load == points[top - 1])
        {
            return;
        }

        // A load that goes on in the same direction replaces the provisional point. Counting against such a point is
        // safe: moving on can only lengthen the latest range.
        var keepsDirection = top > 1 && (load > points[top - 1]) == (points[top - 1] > points[top - 2]);
        top -= keepsDirection ? 1 : 0;
        while (top > 1 && Math.Abs(load - points[top - 1]) >= Math.Abs(points[top - 1] - points[top - 2]))
        {
            // A range that holds the starting point is half a cycle, and only that point is dropped (ASTM E1049).
            var holdsTheStart = top == 2;
            count(Between(points[top - 2], points[top - 1], holdsTheStart ? 0.5 : 1));
            points[top - 2] = points[top - 1];
            top -= holdsTheStart ? 1 : 2;
        }

        if (top == points.Length)
        {
            Array.Resize(ref _points, 2 * top);
        }

        _points[top] = load;
        _count = top + 1;
    }
}
