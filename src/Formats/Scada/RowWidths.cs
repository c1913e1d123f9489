using FarmTwin.Core;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>Tells rows that merely leave out their last empty cells from rows that are broken.</summary>
internal sealed class RowWidths(int headerWidth)
{
    private int _rows;
    private int _shortRows;
    private InvalidInputException? _ifLastIsCut;

    public void Check(Rows rows)
    {
        if (!rows.IsEmptyFrom(headerWidth))
        {
            throw rows.Refusal($"the row has more cells than the header's {headerWidth}, so they may have shifted.");
        }

        _rows++;
        _shortRows += rows.Width < headerWidth ? 1 : 0;
        _ifLastIsCut = rows.Width < headerWidth && _shortRows == 1
            ? rows.Refusal($"the last row has {rows.Width} of {headerWidth} cells. Was the file cut short?")
            : null;
    }

    /// <exception cref="InvalidInputException">
    /// Only the last row is short, so its last number may be cut too.
    /// </exception>
    public bool AreRagged()
    {
        if (_ifLastIsCut is not null && _rows > 1)
        {
            throw _ifLastIsCut;
        }

        return _shortRows > 0;
    }
}
