using FarmTwin.Core.Status;

namespace FarmTwin.Core.Farms;

/// <summary>The status logs and tables of codes of one import.</summary>
internal sealed record StatusLogs(ImmutableArray<StatusBatch> Batches, CodeTable Codes)
{
    public static StatusLogs None { get; } = new([], CodeTable.Empty);

    /// <summary>Later tables of codes win over earlier ones.</summary>
    public static StatusLogs Of(IEnumerable<StatusLogs> all) => all.Where(one => !one.IsEmpty()).Aggregate(
        None, (sum, next) => new(sum.Batches.AddRange(next.Batches), next.Codes.Over(sum.Codes)));

    public bool IsEmpty() => Batches.IsEmpty && Codes.Categories.IsEmpty;

    /// <summary>By the farm's names for the turbines. Logs and SCADA often spell them differently.</summary>
    public ILookup<string, StatusEntry> ByTurbine(FarmDefinition farm, List<string> notices)
    {
        var ids = Batches.Select(batch => (batch.Turbine, batch.IsNamedByUser)).Distinct().ToDictionary(
            log => log, log => log.IsNamedByUser ? log.Turbine : Match(log.Turbine, farm) ?? log.Turbine);
        var matched = ids.Where(pair => pair.Key.Turbine != pair.Value).Select(
            pair => $"{pair.Key.Turbine} as {pair.Value}");
        if (Names.List(matched) is { Length: > 0 } pairs)
        {
            notices.Add($"{pairs}: the log's name is taken for the farm's.");
        }

        if (Names.List(ids.Values.Except(farm.Turbines.Keys)) is { Length: > 0 } unknown)
        {
            notices.Add($"{unknown}: the log is kept, and counts once there are records under this name. "
                + "`turbine` gives a log another.");
        }

        return Batches.SelectMany(batch => batch.Entries, (batch, entry) => (batch, entry))
            .ToLookup(one => ids[(one.batch.Turbine, one.batch.IsNamedByUser)], one => one.entry);
    }

    /// <summary>Null unless just one turbine fits: by name, by the layout, or by the start of a file's name.</summary>
    private static string? Match(string name, FarmDefinition farm)
    {
        var loose = $"{Names.Loose(name)} ";
        var listed = farm.Layout.Find(name);
        Func<string, bool>[] tests =
        [
            id => id == name,
            id => $"{Names.Loose(id)} " == loose,
            id => listed is not null && farm.Layout.Find(id) == listed,
            id => $"{Names.Loose(id)} " is var own
                && (own.StartsWith(loose, StringComparison.Ordinal) || loose.StartsWith(own, StringComparison.Ordinal)),
        ];
        return tests.Select(fits => farm.Turbines.Keys.Where(fits).ToList()).FirstOrDefault(ids => ids.Count > 0)
            is [var only]
            ? only
            : null;
    }
}

/// <summary>What an import did to one turbine's log.</summary>
/// <param name="Completed">Rows that were open, and now have their end.</param>
/// <param name="Stops">How many of the import's rows are stops or curtailments.</param>
internal sealed record LogImport(
    string Id, DateTime First, DateTime Last, int Added, int Repeated, int Replaced, int Completed, int Stops);
