using FarmTwin.Core;

namespace FarmTwin.Formats.Tables;

/// <summary>A cursor over a table's rows. Cells are trimmed text, and empty beyond the row's end.</summary>
internal abstract class Rows : IDisposable
{
    /// <summary>As an editor or a spreadsheet numbers it.</summary>
    public abstract int Line { get; }

    public abstract int Width { get; }

    public abstract ReadOnlySpan<char> this[int column] { get; }

    public abstract bool MoveNext();

    public abstract void Dispose();

    public bool IsEmptyFrom(int column)
    {
        while (column < Width && this[column].IsEmpty)
        {
            column++;
        }

        return column >= Width;
    }

    /// <summary>Whether a cell labels the row as a sum or a mean of the others.</summary>
    public bool IsTotals() => Cells().Any(cell =>
        cell.TrimEnd(':').ToUpperInvariant() is "TOTAL" or "TOTALS" or "SUM" or "AVERAGE" or "MEAN" or "MIN" or "MAX");

    /// <summary>Whether the row gives units: it has one, and no digit.</summary>
    public bool IsUnits() =>
        Cells() is var cells && cells.Any(cell => cell is ['(' or '[', ..] or "-" || Unit.Find(cell) is not null)
        && !cells.Any(cell => cell is [>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..]);

    public string[] Cells() => [.. Enumerable.Range(0, Width).Select(column => this[column].ToString())];

    public InvalidInputException Refusal(string message) => new($"line {Line}: {message}");

    /// <summary>Reports any exception as damage, for libraries that throw many kinds on a malformed file.</summary>
    protected static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception damage) when (damage is not InvalidInputException)
        {
            throw new InvalidDataException(damage.Message, damage);
        }
    }
}
