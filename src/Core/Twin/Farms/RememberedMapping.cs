namespace FarmTwin.Core.Farms;

/// <summary>What a farm knows that bears on how its files are read.</summary>
/// <param name="Mappings">The latest first.</param>
internal sealed record ReadingHints(ImmutableArray<RememberedMapping> Mappings, ImmutableArray<string> Turbines);

/// <summary>The options with which a file was imported, kept for later files that have the same columns.</summary>
/// <param name="Columns">Its time, wind and power, and the columns that the options are about.</param>
internal sealed record RememberedMapping(
    ImmutableArray<string> Columns,
    ImmutableArray<string> Map,
    ImmutableArray<string> Unit,
    string? Timezone,
    string? DateOrder,
    string? Stamp)
{
    private const int Kept = 20;

    /// <summary>Which other columns to keep as signals, beyond the usual ones.</summary>
    public ImmutableArray<string> Keep { get; init; } = [];

    public int? StepMinutes { get; init; }

    /// <summary>The columns that were named as temperatures, and so are kept and taken for no channel.</summary>
    public ImmutableArray<string> Signal { get; init; } = [];

    public static ImmutableArray<RememberedMapping> Latest(IEnumerable<RememberedMapping> latestFirst) =>
        [.. latestFirst.DistinctBy(mapping => string.Join('\n', mapping.Columns)).Take(Kept)];

    public bool IsSameAs(RememberedMapping other) =>
        Columns.SequenceEqual(other.Columns) && Describe() == other.Describe();

    public bool Fits(IEnumerable<string> header) => !Columns.Except(header, StringComparer.OrdinalIgnoreCase).Any();

    public string Describe() => string.Join(' ', Map.Select(pair => $"`map` {pair}")
        .Concat(Unit.Select(pair => $"`unit` {pair}"))
        .Concat(Keep.Select(column => $"`keep` {column}"))
        .Concat(Signal.Select(pair => $"`signal` {pair}"))
        .Concat(StepMinutes is null ? [] : [$"`step` {StepMinutes}"])
        .Concat(Timezone is null ? [] : [$"`timezone` {Timezone}"])
        .Concat(DateOrder is null ? [] : [$"`dateOrder` {DateOrder}"])
        .Concat(Stamp is null ? [] : [$"`stamp` {Stamp}"]));
}
