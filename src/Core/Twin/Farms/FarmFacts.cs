using FarmTwin.Core.Assets;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Status;

namespace FarmTwin.Core.Farms;

/// <summary>What one import says of its farm, beside its records.</summary>
/// <param name="Turbines">Those that it is about.</param>
/// <param name="HasRecords">Only records bring a turbine into a farm.</param>
/// <param name="Stated">Facts that hold for those turbines, over the layout.</param>
internal sealed record ImportStatement(ImmutableArray<string> Turbines, bool HasRecords, Layout? Layout, Asset Stated)
{
    public Thermometers Thermometers { get; init; } = Thermometers.ByWords;

    public CodeTable Codes { get; init; } = CodeTable.Empty;

    public OwnLoads OwnLoads { get; init; } = OwnLoads.None;

    public ImmutableArray<RememberedMapping> Mappings { get; init; } = [];

    /// <summary>Whether it names turbines, and at most their sizes and how to read their files.</summary>
    public bool IsPlain() => HasRecords && Layout is null && Thermometers.Stated.IsEmpty && Codes.Categories.IsEmpty
        && Stated is { Curves: null, LoadTable: null, TurbineFile: null };
}

/// <summary>What an import is held against.</summary>
/// <param name="Recorded">From the first folded record to the last; null without any.</param>
internal sealed record FarmBasis(FarmDefinition Definition, TimeRange? Recorded);

/// <summary>All that a farm's imports have said of it.</summary>
/// <param name="Definition">Its settings and its computed surfaces do not count.</param>
internal sealed record FarmFacts(FarmDefinition Definition, ImmutableArray<RememberedMapping> Mappings)
{
    public static FarmFacts None { get; } = new(FarmDefinition.Empty, []);

    public static FarmFacts Of(FarmDefinition farm, ImmutableArray<RememberedMapping> mappings) =>
        new(farm with { Settings = new(), Surfaces = [], OwnLoads = farm.OwnLoads.Uncomputed() }, mappings);

    public FarmFacts After(ImportStatement import)
    {
        var about = import.HasRecords ? import.Turbines : import.Turbines.Where(Definition.Turbines.ContainsKey);
        var farm = Definition.With(about.ToHashSet(), import.Layout, import.Stated);
        return new(
            farm with
            {
                Thermometers = import.Thermometers.Over(farm.Thermometers),
                Codes = import.Codes.Over(farm.Codes),
                OwnLoads = farm.OwnLoads.Plus(import.OwnLoads).UsedBy(farm.Turbines.Values),
            },
            RememberedMapping.Latest([.. import.Mappings, .. Mappings]));
    }

    /// <summary>The farm with these facts, and its own settings and surfaces.</summary>
    public FarmDefinition AppliedTo(FarmDefinition farm) => Definition with
    {
        Settings = farm.Settings,
        Surfaces = farm.Surfaces,
        OwnLoads = farm.OwnLoads.Plus(Definition.OwnLoads).UsedBy(Definition.Turbines.Values),
    };

    /// <summary>Its line of the layout stays, since a turbine without records still casts a wake.</summary>
    public FarmFacts Without(string turbine) => this with
    {
        Definition = Definition with
        {
            Turbines = Definition.Turbines.Remove(turbine),
            Inherited = Definition.Inherited.Remove(turbine),
        },
    };

    /// <summary>
    /// What is known under the new name wins. If the layout lacks that name, the old one's line takes it.
    /// </summary>
    public FarmFacts Renamed(string turbine, string name)
    {
        var (layout, turbines, _) = Definition;
        var known = turbines.GetValueOrDefault(name) ?? layout.Find(name)?.Asset ?? new();
        var asset = known.Over(turbines[turbine]);
        asset.Validate($"Turbine '{name}'");
        if (layout.Find(name) is null && layout.Find(turbine) is { } line)
        {
            layout = new(layout.Entries.Replace(line, line with { Names = [name, .. line.Names] }));
        }

        var rest = Without(turbine).Definition;
        var inherited = Definition.Inherited.TryGetValue(turbine, out var own) && !turbines.ContainsKey(name)
            ? rest.Inherited.Add(name, own)
            : rest.Inherited;
        return this with
        {
            Definition =
                rest with { Layout = layout, Turbines = rest.Turbines.SetItem(name, asset), Inherited = inherited },
        };
    }
}
