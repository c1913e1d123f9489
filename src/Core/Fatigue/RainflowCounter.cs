namespace FarmTwin.Core.Fatigue;

/// <summary>A counted load cycle. <paramref name="Count"/> is 1, or 0.5 for a half cycle.</summary>
internal readonly record struct LoadCycle(double Range, double Mean, double Count);

/// <summary>
/// Exact rainflow counting (ASTM E1049, 5.4.4) on a stream. Only the residue is kept, and a counter that is given
/// another's residue carries on as if the series had never been cut.
/// </summary>
internal sealed class RainflowCounter(Action<LoadCycle> count, IEnumerable<double>? residue = null)
{
    private readonly List<double> _points = [.. residue ?? []];

    /// <summary>The turning points that have not closed a cycle yet. The last is provisional.</summary>
    public IReadOnlyList<double> Residue => _points;

    public void Add(double load)
    {
        if (_points.Count > 0 && load == _points[^1])
        {
            return;
        }

        if (_points.Count > 1 && load > _points[^1] == _points[^1] > _points[^2])
        {
            _points[^1] = load;
        }
        else
        {
            _points.Add(load);
        }

        // Counting against a provisional point is safe: moving on can only lengthen the latest range.
        while (_points.Count > 2 && Math.Abs(load - _points[^2]) >= Math.Abs(_points[^2] - _points[^3]))
        {
            var holdsTheStart = _points.Count == 3;
            count(Between(_points[^3], _points[^2], holdsTheStart ? 0.5 : 1));
            _points.RemoveRange(_points.Count - 3, holdsTheStart ? 1 : 2);
        }
    }

    /// <summary>Ends the series: what is left counts as half cycles.</summary>
    public void Finish()
    {
        for (var i = 1; i < _points.Count; i++)
        {
            count(Between(_points[i - 1], _points[i], 0.5));
        }

        _points.Clear();
    }

    private static LoadCycle Between(double from, double to, double cycles) =>
        new(Math.Abs(to - from), (from + to) / 2, cycles);
}
