namespace FarmTwin.Formats.Scada;

/// <summary>What was mapped, assumed and dropped in one file.</summary>
internal sealed record FileReport
{
    public required string File { get; init; }

    /// <summary>The rows taken.</summary>
    public required int Rows { get; init; }

    public required ImmutableArray<string> Turbines { get; init; }

    public required ImmutableArray<ColumnReport> Columns { get; init; }

    /// <summary>The names of all its columns, mapped or not.</summary>
    public required ImmutableArray<string> Headers { get; init; }

    /// <summary>The other columns that hold numbers, which are kept under their own names.</summary>
    public ImmutableArray<SignalReport> Signals { get; init; } = [];

    public ImmutableArray<LeftOutColumns> LeftOut { get; init; } = [];

    public required ImmutableArray<string> Assumed { get; init; }

    public required ImmutableArray<DroppedRows> Dropped { get; init; }
}

/// <summary>One mapped column. A blank or impossible value is missing, and the rest of its row is kept.</summary>
internal sealed record ColumnReport
{
    public required string Channel { get; init; }

    public required string Column { get; init; }

    public string? Unit { get; init; }

    public bool UnitAssumed { get; init; }

    /// <summary>Empty cells, and words such as NaN.</summary>
    public int BlankValues { get; init; }

    /// <summary>Sentinels such as −999, and values that no working sensor gives.</summary>
    public int ImpossibleValues { get; init; }

    public string? FirstImpossible { get; init; }

    /// <summary>A wide table's columns count together where they were read alike.</summary>
    public static IEnumerable<ColumnReport> Merged(IEnumerable<ColumnReport> columns) => columns
        .GroupBy(column => (column.Channel, column.Column, column.Unit))
        .Select(alike => alike.First() with
        {
            BlankValues = alike.Sum(column => column.BlankValues),
            ImpossibleValues = alike.Sum(column => column.ImpossibleValues),
            FirstImpossible = alike.Select(column => column.FirstImpossible).OfType<string>().FirstOrDefault(),
        });
}

/// <param name="UnreadValues">Text among its numbers, and markers such as −999, which are kept as missing.</param>
internal sealed record SignalReport(string Name, string? Unit, int UnreadValues);

internal sealed record LeftOutColumns(string Reason, ImmutableArray<string> Columns);

/// <param name="FirstLine">Null where the rows were found after sorting by time.</param>
internal sealed record DroppedRows(string Reason, int Rows, int? FirstLine);
