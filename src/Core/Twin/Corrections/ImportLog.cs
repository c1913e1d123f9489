using FarmTwin.Core.Farms;

namespace FarmTwin.Core.Corrections;

/// <summary>What was known of a farm after the imports that can no longer be undone.</summary>
/// <param name="Through">The last of those.</param>
internal sealed record LogStart(int Through, FarmFacts Facts);

/// <summary>An import as users see it.</summary>
/// <param name="Reason">Why it cannot be undone; null if it can.</param>
internal sealed record ListedImport(
    int Id,
    DateTime At,
    ImmutableArray<string> Files,
    long Records,
    ImmutableArray<string> Turbines,
    DateTime? From,
    DateTime? To,
    bool IsUndone,
    string? Reason);

/// <param name="Imports">The oldest first.</param>
internal sealed record ImportList(ImmutableArray<ListedImport> Imports);

/// <summary>A farm's latest imports. Its facts are those of the start, and then of each import that stands.</summary>
/// <param name="Entries">The oldest first.</param>
internal sealed record ImportLog(LogStart Start, ImmutableArray<ImportEntry> Entries)
{
    /// <summary>The log is tidied after so many entries. As many of the latest always stay as they are.</summary>
    public const int TidiedEvery = 50;

    /// <summary>A feed counts as one.</summary>
    public const int Kept = 100;

    public ImportList List() => new(
    [
        .. from entry in Entries
           where entry.Kind != EntryKind.Erasure
           select new ListedImport(
               entry.Id,
               entry.At,
               entry.Files,
               entry.Records,
               [.. (entry.Statement?.Turbines ?? []).Union(entry.Logged).Order(Names.Order)],
               entry.Times.Min(one => (DateTime?)one.Time.From),
               entry.Times.Max(one => (DateTime?)one.Time.To),
               entry.Kind == EntryKind.Undone,
               WhyItStays(entry)),
    ]);

    public ImportEntry Find(int id) =>
        Entries.FirstOrDefault(entry => entry.Id == id && entry.Kind != EntryKind.Erasure)
        ?? throw new NotFoundException($"The log has no import {id}. It keeps the latest {Kept}. {Mends.ListImports}.");

    /// <summary>Null if it can be undone.</summary>
    public string? WhyItStays(ImportEntry entry)
    {
        var obstacles =
            from later in Entries.Reverse().TakeWhile(later => later.Id > entry.Id)
            let turbine = entry.SharedWith(later)
            where turbine is not null
            select later.Kind switch
            {
                EntryKind.Erasure => $"some of what it replaced in '{turbine}' has been erased since. {Mends.Erase}",
                EntryKind.Feed => $"live records of '{turbine}' have come for the same time since. {Mends.Erase}",
                _ => $"import {later.Id} has '{turbine}' for the same time, or its log. Undo that one first",
            };
        return entry.Kind switch
        {
            EntryKind.Undone => "it has been undone already",
            EntryKind.Feed => $"it is the sum of older live imports. {Mends.Erase}",
            _ when entry.Id <= Start.Through => $"a turbine has been renamed or removed since. {Mends.Erase}",
            _ => obstacles.FirstOrDefault(),
        };
    }

    /// <summary>What would be known of the farm, had this import never been made.</summary>
    public FarmFacts FactsWithout(ImportEntry undone) => FactsAfter(Entries.Where(entry => entry.Id != undone.Id));

    /// <summary>With older live imports summed up, and the oldest entries taken into its start.</summary>
    public ImportLog Tidied()
    {
        var entries = new List<ImportEntry>();
        foreach (var (index, entry) in Entries.Index())
        {
            var isOlder = index < Entries.Length - TidiedEvery;
            if (isOlder && entries is [.., var before] && AreOfOneFeed(before, entry))
            {
                entries[^1] = before.FollowedBy(entry);
            }
            else
            {
                entries.Add(entry);
            }
        }

        var expired = entries.SkipLast(Kept).ToList();
        var through = expired.Select(entry => entry.Id).Append(Start.Through).Max();
        return new(new(through, FactsAfter(expired)), [.. entries.TakeLast(Kept)]);
    }

    private bool AreOfOneFeed(ImportEntry before, ImportEntry next) => before.IsLive() && next.IsLive()
        && before.Id > Start.Through && before.Statement!.Stated == next.Statement!.Stated;

    private FarmFacts FactsAfter(IEnumerable<ImportEntry> entries) => entries
        .Where(entry => entry.Id > Start.Through && entry.Statement is not null)
        .Aggregate(Start.Facts, (facts, entry) => facts.After(entry.Statement!));
}
