using FarmTwin.Core.Signals;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>One turbine's cells of a column that may be a signal, row by row. Hundreds of millions must fit.</summary>
internal sealed class SignalValues(OtherColumn column)
{
    private List<float> _narrow = [];

    /// <summary>Takes the floats' place from the first value that needs it, since it takes twice the memory.</summary>
    private List<double>? _wide;

    private double _lowest = double.PositiveInfinity;
    private double _highest = double.NegativeInfinity;

    public OtherColumn Column => column;

    public int Numbers { get; private set; }

    /// <summary>Cells that are neither numbers nor blank. NaN, N/A and the like count as blank.</summary>
    public int Texts { get; private set; }

    /// <summary>Cells such as −999 that <see cref="At"/> has made missing.</summary>
    public int Markers { get; private set; }

    public void Read(ReadOnlySpan<char> cell, NumberStyle numbers)
    {
        if (numbers.Parse(cell) is not { } value)
        {
            Texts += IsBlank(cell) ? 0 : 1;
            Add(double.NaN);
            return;
        }

        Numbers++;
        if (!Sentinels.MayBe(value))
        {
            _lowest = Math.Min(_lowest, value);
            _highest = Math.Max(_highest, value);
        }

        Add(value);
    }

    /// <summary>NaN for none. Call it once for a row, after all have been read.</summary>
    public double At(int row)
    {
        var value = _wide is null ? _narrow[row] : _wide[row];

        // A signal has no known range, so a logger's marker is told from a value by lying far beyond all others.
        if ((value < _lowest || value > _highest) && IsMarker(value))
        {
            Markers++;
            return double.NaN;
        }

        return value;
    }

    /// <summary>Lets the values go, and keeps the counts.</summary>
    public void Release()
    {
        _narrow = [];
        _wide = null;
    }

    private static bool IsBlank(ReadOnlySpan<char> cell) => cell is [] or ['#', ..] or "-" or "--"
        or "NaN" or "nan" or "NA" or "N/A" or "n/a" or "null" or "NULL" or "None";

    private bool IsMarker(double value)
    {
        var written = NamedSignal.AsWritten(value);
        if (!Sentinels.MayBe(written))
        {
            return false;
        }

        // With nothing to compare, as in one live row, a counter may well be at 9999 and a vane at -99.9.
        if (double.IsInfinity(_lowest))
        {
            return written < -99.9;
        }

        return value < 0 ? _lowest > value / 2 : _highest < value / 2;
    }

    private void Add(double value)
    {
        if (_wide is null && NamedSignal.IsWide(value))
        {
            _wide = _narrow.ConvertAll(narrow => (double)narrow);
            _narrow = [];
        }

        if (_wide is null)
        {
            _narrow.Add((float)value);
        }
        else
        {
            _wide.Add(NamedSignal.AsKept(value));
        }
    }
}
