using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Status;

/// <summary>What a log says of a row, beside its category.</summary>
internal enum StatusKind
{
    /// <summary>Nothing. It is a stop if its category is one.</summary>
    Unknown,
    Stop,

    /// <summary>A warning or a piece of information, during which the turbine may well run.</summary>
    Message,
}

/// <summary>How a row's end is known.</summary>
internal enum StatusForm
{
    /// <summary>The row gives it, or leaves it open.</summary>
    Interval,

    /// <summary>It is the next <see cref="Off"/> of the same code.</summary>
    On,

    /// <summary>The row only ends another.</summary>
    Off,

    /// <summary>The row is a change of state, and holds until the next.</summary>
    State,
}

/// <summary>A row of a turbine's status or alarm log.</summary>
/// <param name="End">Null while it is open.</param>
/// <param name="Code">Empty if the log has none. So may the message be.</param>
internal sealed record StatusEntry(DateTime Start, DateTime? End, string Code, string Message)
{
    /// <summary>An open stop ends when its turbine produces again, and after this at the latest.</summary>
    public static readonly TimeSpan LongestOpenStop = TimeSpan.FromDays(92);

    /// <summary>No record shows the end of a curtailment, so an open one counts for this long.</summary>
    public static readonly TimeSpan LongestOpenCurtailment = TimeSpan.FromDays(1);

    public StatusKind Kind { get; init; }

    /// <summary>The log's own; null if it gives none.</summary>
    public StopCategory? Category { get; init; }

    public StatusForm Form { get; init; }

    /// <summary>What a table of codes, and the row that ends it, know it by.</summary>
    public string Name() => Code is "" ? Message : Code;

    /// <summary>
    /// It is stored under the last day that it can touch, so that reading from a day on finds all that bear on it.
    /// </summary>
    public DateOnly LastDay() => (End ?? (Kind == StatusKind.Message ? Start : Start + LongestOpenStop)).Day();

    /// <summary>Null if it is neither a stop nor a curtailment. The user's table overrules the log.</summary>
    public StopCategory? CategoryBy(CodeTable codes) => (codes.Of(this) ?? Category, Kind) switch
    {
        _ when Form == StatusForm.Off || Kind == StatusKind.Message => null,
        (null or StopCategory.FullPerformance, StatusKind.Stop) => StopCategory.Unexplained,
        (null or StopCategory.FullPerformance, _) => null,
        var (category, _) => category,
    };
}
