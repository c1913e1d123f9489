using FarmTwin.Core.Assets;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Core.Status;

namespace FarmTwin.Core.Farms;

/// <summary>What users have said about a farm, apart from its records and events.</summary>
/// <param name="Turbines">Every turbine that has records, with the latest of each fact given for it.</param>
internal sealed record FarmDefinition(Layout Layout, ImmutableDictionary<string, Asset> Turbines, FarmSettings Settings)
{
    public static FarmDefinition Empty { get; } = new(Layout.Empty, ImmutableDictionary<string, Asset>.Empty, new());

    /// <summary>Of the controllers that its turbines have been given.</summary>
    public ImmutableArray<ControllerSurface> Surfaces { get; init; } = [];

    /// <summary>The load tables and turbine files that its turbines name.</summary>
    public OwnLoads OwnLoads { get; init; } = OwnLoads.None;

    public Thermometers Thermometers { get; init; } = Thermometers.ByWords;

    public CodeTable Codes { get; init; } = CodeTable.Empty;

    /// <summary>For a simulation of a twin, by turbine. It is set before the first record, and never changes.</summary>
    public ImmutableDictionary<string, Inheritance> Inherited { get; init; } = [];

    public IEnumerable<string> TurbineIds(string? only = null)
    {
        if (only is null)
        {
            return Turbines.Keys.Order(StringComparer.Ordinal);
        }

        RequireTurbine(only);
        return [only];
    }

    public void RequireTurbine(string id)
    {
        if (!Turbines.ContainsKey(id))
        {
            throw new NotFoundException($"The farm has no turbine '{id}'. It has: {Names.List(TurbineIds())}.");
        }
    }

    /// <summary>Refuses records whose power does not fit their turbine's rating.</summary>
    public void Admit(RecordBatch batch, ScadaPart[] parts)
    {
        if (Turbines[batch.Turbine].RatedPowerKw is { } ratedKw
            && PowerUnitCheck.Complaint(parts, ratedKw) is { } complaint)
        {
            throw new InvalidInputException($"{batch.Source}: turbine '{batch.Turbine}': {complaint}");
        }
    }

    /// <summary>The farm after an import.</summary>
    /// <param name="imported">The turbines that the import is about.</param>
    /// <param name="stated">Facts given with the import. They hold for those turbines, over the layout.</param>
    public FarmDefinition With(IReadOnlySet<string> imported, Layout? layout, Asset stated)
    {
        var merged = layout?.Over(Layout) ?? Layout;
        if (layout is not null)
        {
            merged.Validate("The layout, with the one that the farm already has");
        }

        var ids = Turbines.Keys.Union(imported).ToList();
        InvalidInputException.ThrowIfOutside(ids.Count, 0, Layout.MostTurbines, "The number of turbines in a farm");
        var turbines = ids.ToImmutableDictionary(id => id, id =>
        {
            var known = Turbines.GetValueOrDefault(id) ?? merged.Find(id)?.Asset ?? new Asset();
            var listed = layout?.Find(id)?.Asset.Over(known) ?? known;
            var asset = imported.Contains(id) ? stated.Over(listed) : listed;
            asset = asset.CompletedByCurves();
            asset.Validate($"Turbine '{id}'");
            return asset;
        });
        OwnLoads.ThrowIfTooMany(turbines.Values);
        return this with { Layout = merged, Turbines = turbines };
    }

    /// <summary>The placed turbines of the layout that have no records. One without a size has its nearest's.</summary>
    public IEnumerable<LayoutEntry> Unrecorded()
    {
        var sized = TurbineIds().Select(id => Turbines[id])
            .Where(asset => asset is { Position: not null, RatedPowerKw: not null, RotorDiameterM: not null })
            .ToList();
        var taken = Turbines.Values.Select(asset => asset.Position).ToHashSet();
        return
            from entry in Layout.Entries
            where entry.Asset.Position is not null && !taken.Contains(entry.Asset.Position) && sized.Count > 0
            let nearest = sized.MinBy(asset => asset.Position!.DistanceM(entry.Asset.Position!))!
            let isAlike = (entry.Asset.RotorDiameterM ?? nearest.RotorDiameterM) == nearest.RotorDiameterM
            select entry with { Asset = entry.Asset.Over(isAlike ? nearest : nearest.Resized(entry.Asset)) };
    }

    /// <summary>The turbines of the same type within the benchmark radius, nearest first.</summary>
    public ImmutableArray<string> Neighbours(string id)
    {
        var own = Turbines[id];
        return
        [
            .. TurbineIds()
                .Where(other => other != id && Turbines[other].IsSameTypeAs(own))
                .Select(other => (Id: other, DistanceM: Distance(own.Position, Turbines[other].Position)))
                .Where(other => other.DistanceM <= Settings.Benchmarks.RadiusM)
                .OrderBy(other => other.DistanceM)
                .Select(other => other.Id),
        ];

        double Distance(Position? a, Position? b) =>
            a is null || b is null ? Settings.Benchmarks.RadiusM : a.DistanceM(b);
    }
}
