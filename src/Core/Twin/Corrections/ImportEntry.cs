using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Corrections;

/// <summary>A time for which an import has brought a turbine's records, or its signals.</summary>
/// <param name="IsChanged">False if the store had the same values already.</param>
internal sealed record TouchedTime(string Turbine, TimeRange Time, bool OfSignals = false, bool IsChanged = true);

internal enum EntryKind
{
    Import,
    Undone,

    /// <summary>Small imports that followed each other, summed up. They can no longer be undone.</summary>
    Feed,

    /// <summary>No import, but it bars the undoing of one that would bring erased values back.</summary>
    Erasure,
}

/// <summary>A line of a farm's log of imports.</summary>
/// <param name="Request">Tells a repeated call from a repeated import.</param>
/// <param name="At">By the clock, and not in data time.</param>
internal sealed record ImportEntry(int Id, Guid Request, DateTime At, EntryKind Kind)
{
    private static readonly TimeSpan LongestLiveImport = TimeSpan.FromHours(1);

    public ImmutableArray<string> Files { get; init; } = [];

    public long Records { get; init; }

    /// <summary>Null for an erasure, and once it has been undone.</summary>
    public ImportStatement? Statement { get; init; }

    public ImmutableArray<TouchedTime> Times { get; init; } = [];

    /// <summary>The turbines whose earlier records or signals are kept for an undo.</summary>
    public ImmutableArray<string> Replacing { get; init; } = [];

    /// <summary>The turbines whose status logs it has touched.</summary>
    public ImmutableArray<string> Logged { get; init; } = [];

    /// <summary>Whether it is a feed, or small enough to be a part of one.</summary>
    public bool IsLive() => Kind == EntryKind.Feed
        || (Statement?.IsPlain() is true
            && Times.Max(one => one.Time.To) - Times.Min(one => one.Time.From) <= LongestLiveImport);

    /// <summary>
    /// Both as one feed, with the later one's number. Each turbine keeps only its first and last time.
    /// </summary>
    public ImportEntry FollowedBy(ImportEntry later) => later with
    {
        Kind = EntryKind.Feed,
        Files = [],
        Records = Records + later.Records,
        Statement = later.Statement! with
        {
            Turbines = [.. Statement!.Turbines.Union(later.Statement.Turbines)],
            Mappings = RememberedMapping.Latest([.. later.Statement.Mappings, .. Statement.Mappings]),
        },
        Times =
        [
            .. from own in Times.Concat(later.Times).GroupBy(one => one.Turbine, one => one.Time)
               select new TouchedTime(own.Key, new(own.Min(time => time.From), own.Max(time => time.To))),
        ],
        Replacing = [],
        Logged = [.. Logged.Union(later.Logged)],
    };

    /// <summary>
    /// A turbine of which undoing this would take something from a later entry; null if there is none.
    /// </summary>
    public string? SharedWith(ImportEntry later)
    {
        var theirs = later.Times.ToLookup(one => one.Turbine, one => one.Time);
        var overlapping = Times
            .Where(own => own.IsChanged && (later.Kind != EntryKind.Erasure || Replacing.Contains(own.Turbine)))
            .FirstOrDefault(own => theirs[own.Turbine].Any(own.Time.Overlaps));
        return overlapping?.Turbine ?? Logged.Intersect(later.Logged).FirstOrDefault();
    }
}
