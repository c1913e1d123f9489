namespace FarmTwin.Formats.Tables;

/// <summary>Text with blanks or tabs between its cells, as Fortran programs write and read it.</summary>
/// <param name="alsoBetween">Further marks that part cells. A run of marks counts as one.</param>
internal sealed class SpacedRows(TextReader text, string alsoBetween = "") : Rows
{
    private readonly char[] _marks = [' ', '\t', '\u00A0', .. alsoBetween];
    private readonly List<Range> _cells = [];
    private int _line;

    public override int Line => _line;

    public override int Width => _cells.Count;

    /// <summary>The whole line, trimmed.</summary>
    public string Text { get; private set; } = "";

    public override ReadOnlySpan<char> this[int column] => column < Width ? Text.AsSpan(_cells[column]) : [];

    public override bool MoveNext()
    {
        if (text.ReadLine() is not { } line)
        {
            return false;
        }

        Text = line.Trim().Trim(_marks);
        _line++;
        _cells.Clear();
        foreach (var cell in Text.AsSpan().SplitAny(_marks))
        {
            if (!Text.AsSpan(cell).IsEmpty)
            {
                _cells.Add(cell);
            }
        }

        return true;
    }

    public override void Dispose() => text.Dispose();
}
