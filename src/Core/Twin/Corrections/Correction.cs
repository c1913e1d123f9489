using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Corrections;

/// <summary>A request to take something out of a farm, or to move it. Each kind reads only its own fields.</summary>
/// <param name="Request">Tells a repeated call from a new one.</param>
internal sealed record Correction(Guid Request, CorrectionKind Kind, bool DryRun)
{
    /// <summary>The one to undo.</summary>
    public int Import { get; init; }

    /// <summary>Null to erase from all.</summary>
    public string? Turbine { get; init; }

    public string? NewName { get; init; }

    /// <summary>What starts in it is erased.</summary>
    public TimeRange Time { get; init; }

    /// <summary>The one channel or signal to erase; null for everything.</summary>
    public string? Channel { get; init; }
}

internal enum CorrectionKind
{
    Undo,
    Erase,
    Rename,
    Remove,

    /// <summary>Removes the damaged values.</summary>
    Mend,
}

internal enum Fate
{
    Removed,

    /// <summary>It is back as it was before an import.</summary>
    Restored,
    Moved,

    /// <summary>The turbine that is merged into had it, and the renamed one's takes its place.</summary>
    Replaced,
}

/// <summary>What a correction does to one kind of a turbine's data.</summary>
/// <param name="What">In the plural, as "records".</param>
/// <param name="First">The first day of it, in UTC; null for what has no day.</param>
internal sealed record Affected(string Turbine, string What, Fate Fate, long Count, DateOnly? First, DateOnly? Last);

/// <summary>What a correction has done, or would do.</summary>
internal sealed record CorrectionReport(
    string Farm, bool DryRun, ImmutableArray<Affected> Changes, ImmutableArray<string> Notices)
{
    /// <summary>The import that it undoes; null for any other correction.</summary>
    public int? Import { get; init; }

    /// <summary>Whether nothing at all is left of the farm, so that it is deleted.</summary>
    public bool DeletesFarm { get; init; }
}
