using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Status;

/// <summary>One turbine's rows from one log.</summary>
/// <param name="IsNamedByUser">If so, its name is taken as it is, and not matched with the farm's.</param>
internal sealed record StatusBatch(string Turbine, ImmutableArray<StatusEntry> Entries, bool IsNamedByUser = false);

/// <summary>New rows laid over a turbine's stored ones, with each open row ended by the one that ends it.</summary>
internal sealed record StatusMerge(List<StatusEntry> Entries, MergeTally Tally)
{
    /// <summary>
    /// A row is known by its start and its code. A later one wins, unless it is open and the other is not.
    /// </summary>
    public static StatusMerge Of(IEnumerable<StatusEntry> stored, IEnumerable<StatusEntry> rows)
    {
        var entries = stored.Select(AsWritten).ToDictionary(KeyOf);
        var tally = default(MergeTally);
        foreach (var row in rows)
        {
            var older = entries.GetValueOrDefault(KeyOf(row));
            var isRepeat = row == older || (older?.End is not null && row.End is null);
            tally += (older, isRepeat) switch
            {
                (null, _) => new() { Added = 1 },
                (_, true) => new() { Repeated = 1 },
                ({ End: null }, _) => new() { Completed = 1 },
                _ => new() { Replaced = 1 },
            };
            entries[KeyOf(row)] = isRepeat ? older! : row;
        }

        return new(Ended(entries.Values), tally);
    }

    private static (DateTime, string, bool) KeyOf(StatusEntry entry) =>
        (entry.Start, entry.Name(), entry.Form == StatusForm.Off);

    private static StatusEntry AsWritten(StatusEntry entry) =>
        entry.Form is StatusForm.On or StatusForm.State ? entry with { End = null } : entry;

    private static List<StatusEntry> Ended(IEnumerable<StatusEntry> entries)
    {
        List<StatusEntry> all =
            [.. entries.OrderBy(entry => (entry.Start, entry.Form)).ThenBy(one => one.Name(), StringComparer.Ordinal)];
        var openOns = new Dictionary<string, List<int>>();
        var openStates = new List<int>();
        void End(List<int> open, DateTime at)
        {
            // An off at the instant of an on ends the one before it, if there is one.
            var earlier = open.FindAll(index => all[index].Start < at);
            var ending = earlier.Count > 0 || open == openStates ? earlier : [.. open];
            ending.ForEach(index => all[index] = all[index] with { End = at });
            open.RemoveAll(ending.ToHashSet().Contains);
        }

        for (var index = 0; index < all.Count; index++)
        {
            var entry = all[index];
            if (entry.Form == StatusForm.State)
            {
                End(openStates, entry.Start);
                openStates.Add(index);
            }
            else if (entry.Form == StatusForm.On)
            {
                openOns.TryAdd(entry.Name(), []);
                openOns[entry.Name()].Add(index);
            }
            else if (entry.Form == StatusForm.Off && openOns.TryGetValue(entry.Name(), out var open))
            {
                End(open, entry.Start);
            }
        }

        return all;
    }
}
