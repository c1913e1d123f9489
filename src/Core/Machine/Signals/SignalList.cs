using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Signals;

/// <summary>A channel or a named signal of a farm.</summary>
/// <param name="Unit">Null if its export gave none.</param>
/// <param name="Component">The part whose temperature it is; null for any other signal.</param>
/// <param name="IsChannel">Whether the twin understands it, and does not only keep it.</param>
/// <param name="Turbines">Those that have a value of it.</param>
/// <param name="First">The first day with a value; null for a channel.</param>
internal sealed record FarmSignal(
    string Name,
    string? Unit,
    string? Component,
    bool IsChannel,
    ImmutableArray<string> Turbines,
    DateOnly? First,
    DateOnly? Last);

/// <summary>What one turbine has stored.</summary>
internal sealed record TurbineSignals(string Turbine, ChannelSet Channels, ImmutableArray<SignalExtent> Named);

/// <summary>All that a farm's turbines have stored: the channels, and then the named signals by name.</summary>
internal sealed record SignalList(string Farm, ImmutableArray<FarmSignal> Signals, ImmutableArray<string> Notices)
{
    /// <summary>Stands for every named signal, where signals are asked for.</summary>
    public const string All = "all";

    /// <param name="componentOf">Null for a signal that is not watched as a temperature.</param>
    public static SignalList Of(
        string farm, IReadOnlyList<TurbineSignals> turbines, Func<SignalExtent, string?> componentOf)
    {
        var channels =
            from row in ChannelTable.Rows
            let having = turbines.Where(one => one.Channels.Contains(row.Id)).Select(one => one.Turbine).ToList()
            where having.Count > 0
            select new FarmSignal(row.Name, row.Unit, row.Component, IsChannel: true, [.. having], null, null);
        var byName = turbines
            .SelectMany(turbine => turbine.Named, (turbine, extent) => (turbine.Turbine, Extent: extent))
            .OrderBy(one => one.Extent.Last)
            .GroupBy(one => one.Extent.Name)
            .OrderBy(same => same.Key, StringComparer.Ordinal)
            .Select(same => (Signal: Named([.. same], componentOf), Units: UnitsOf(same.Select(one => one.Extent))))
            .ToList();
        var mixed = byName.Where(one => one.Units.Count > 1).Select(one =>
            $"'{one.Signal.Name}' has come in {string.Join(" and ", one.Units)}, and its values are as they came.");
        string[] unknown =
            byName is [] ? [] : ["A signal with a component is watched as its temperature; an import can name others."];
        return new(farm, [.. channels, .. byName.Select(one => one.Signal)], [.. mixed, .. unknown]);
    }

    /// <summary>The signals of these names, in their order. A name that fits none is refused.</summary>
    public ImmutableArray<FarmSignal> Pick(IEnumerable<string> names) => [.. names.SelectMany(Matching).Distinct()];

    private static FarmSignal Named(
        List<(string Turbine, SignalExtent Extent)> byLastDay, Func<SignalExtent, string?> componentOf) => new(
        byLastDay[0].Extent.Name,
        UnitsOf(byLastDay.Select(one => one.Extent)).LastOrDefault(),
        componentOf(byLastDay[^1].Extent),
        IsChannel: false,
        [.. byLastDay.Select(one => one.Turbine).Distinct().Order(StringComparer.Ordinal)],
        byLastDay.Min(one => one.Extent.First),
        byLastDay[^1].Extent.Last);

    private static List<string> UnitsOf(IEnumerable<SignalExtent> extents) =>
        [.. extents.Select(extent => extent.Unit).OfType<string>().Distinct()];

    private IEnumerable<FarmSignal> Matching(string name)
    {
        if (name == All)
        {
            return Signals.Where(signal => !signal.IsChannel);
        }

        var found = Signals.FirstOrDefault(signal => signal.Name == name)
            ?? Signals.FirstOrDefault(signal => signal.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return found is not null
            ? [found]
            : throw new InvalidInputException($"`signal`: farm '{Farm}' has no signal '{name}'. It has: "
                + $"{Names.List(Signals.Select(signal => $"'{signal.Name}'"), most: 100)}.");
    }
}
