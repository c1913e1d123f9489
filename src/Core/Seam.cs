namespace FarmTwin.Core;

/// <summary>
/// A table that the rest of the twin works through without knowing its rows. It is fixed once it has been read, since
/// stored values and running folds go by it.
/// </summary>
internal sealed class Seam<TRow>(params ImmutableArray<TRow> builtIn)
{
    private ImmutableArray<TRow> _rows = builtIn;
    private bool _isFixed;

    public ImmutableArray<TRow> Rows
    {
        get
        {
            _isFixed = true;
            return _rows;
        }
    }

    /// <summary>For a program that brings a row of its own, before it starts the twin.</summary>
    public void Add(TRow row)
    {
        if (_isFixed)
        {
            throw new InvalidOperationException($"A {typeof(TRow).Name} must be added before the twin starts.");
        }

        _rows = _rows.Add(row);
    }
}
