using FarmTwin.Core.Assets;
using FarmTwin.Core.Loads;

namespace FarmTwin.Core.Life;

/// <summary>What users have given in place of the generic turbine, under the keys by which assets name it.</summary>
internal sealed record OwnLoads(
    ImmutableDictionary<string, LoadTable> Tables, ImmutableDictionary<string, OwnSurface> Surfaces)
{
    /// <summary>Each stays in the farm's state and in its turbines'.</summary>
    private const int Most = 16;

    public static OwnLoads None { get; } = new([], []);

    public static OwnLoads Of(LoadTable? table, OwnSurface? surface) => new(
        table is null ? [] : None.Tables.Add(table.Key, table),
        surface is null ? [] : None.Surfaces.Add(surface.Key, surface));

    public static void ThrowIfTooMany(IEnumerable<Asset> assets) => InvalidInputException.ThrowIfOutside(
        assets.SelectMany(asset => new[] { asset.LoadTable, asset.TurbineFile }).Except([null, Asset.NoFile]).Count(),
        0,
        Most,
        "The number of a farm's load tables and turbine files");

    public LoadTable? TableOf(Asset asset) => asset.LoadTable is { } key ? Tables.GetValueOrDefault(key) : null;

    /// <summary>It may still be incomplete.</summary>
    public OwnSurface? SurfaceOf(Asset asset) => asset.TurbineFile is { } key ? Surfaces.GetValueOrDefault(key) : null;

    /// <summary>With those of the others that it does not have yet.</summary>
    public OwnLoads Plus(OwnLoads others) => new(others.Tables.SetItems(Tables), others.Surfaces.SetItems(Surfaces));

    public OwnLoads UsedBy(params IEnumerable<Asset> assets) => new(
        assets.Select(TableOf).OfType<LoadTable>().DistinctBy(one => one.Key).ToImmutableDictionary(one => one.Key),
        assets.Select(SurfaceOf).OfType<OwnSurface>().DistinctBy(one => one.Key).ToImmutableDictionary(one => one.Key));

    /// <summary>With every surface still to be computed, as after a change of the models.</summary>
    public OwnLoads Uncomputed() =>
        this with { Surfaces = Surfaces.ToImmutableDictionary(one => one.Key, one => one.Value.Uncomputed()) };

    public OwnLoads With(OwnSurface surface) => this with { Surfaces = Surfaces.SetItem(surface.Key, surface) };
}
