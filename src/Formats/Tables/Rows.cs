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

    public string[] Cells() => [.. Enumerable.Range(0, Width).Select(column => this[column].ToString())];

    public InvalidInputException Refusal(string message) => new($"line {Line}: {message}");
}
