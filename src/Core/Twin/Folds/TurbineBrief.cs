using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Status;

namespace FarmTwin.Core.Folds;

/// <summary>All that a turbine's twin depends on besides its records.</summary>
internal sealed record TurbineBrief(Asset Asset, FarmSettings Settings)
{
    /// <summary>In order of time.</summary>
    public ImmutableArray<Restart> Restarts { get; init; } = [];

    public ImmutableArray<FaultSpell> Spells { get; init; } = [];

    public Thermometers Thermometers { get; init; } = Thermometers.ByWords;
    public CodeTable Codes { get; init; } = CodeTable.Empty;

    public ControllerHistory Controllers { get; init; } = new([]);

    /// <summary>Only those that its asset names.</summary>
    public OwnLoads OwnLoads { get; init; } = OwnLoads.None;

    public Site Site { get; init; } = new(Settings.Site);

    /// <summary>Null unless it is simulated from a twin.</summary>
    public Inheritance? Inherited { get; init; }

    public static TurbineBrief Of(string id, FarmDefinition farm, IReadOnlyList<FarmEvent> events)
    {
        var own = events.Where(e => e.Turbine == id).ToLookup(e => e.Kind);
        var restarts = own.SelectMany(kind => kind).Select(Restart.Of).OfType<Restart>()
            .OrderBy(restart => (restart.At, restart.Replaced));
        var controllers = own[EventKind.ControllerSet]
            .Select(e => new ControllerChange(e.At, e.Controller!, farm.Surfaces.Of(e.Controller!)))
            .OrderBy(change => change.At);
        var asset = farm.Turbines[id];
        return new(asset, farm.Settings)
        {
            Restarts = [.. restarts],
            Thermometers = farm.Thermometers,
            Codes = farm.Codes,
            Controllers = new([.. controllers]),
            OwnLoads = farm.OwnLoads.UsedBy(asset),
            Inherited = farm.Inherited.GetValueOrDefault(id),
            Site = Site.Of(farm.Settings.Site, asset, farm.Layout),
        };
    }

    /// <summary>Under the baseline controller; null until both the rating and the rotor's diameter are known.</summary>
    public ScaledTurbine? Scale() =>
        ScaledTurbine.Of(Asset, OwnLoads, Settings.Design, Settings.DeratingMode)?.In(Air.Of(Settings.Site));

    /// <summary>Whether the same records and events fold to the same twin under both briefs.</summary>
    public bool FoldsLike(TurbineBrief other) =>
        FoldInputs().Equals(other.FoldInputs()) && Thermometers.IsSameAs(other.Thermometers)
            && Codes.IsSameAs(other.Codes);

    /// <summary>Records compare their lists by reference, and a brief is made anew for each fold.</summary>
    public bool IsSameAs(TurbineBrief other) =>
        (Asset, Settings) == (other.Asset, other.Settings)
        && OwnLoads.SurfaceOf(Asset)?.Failure == other.OwnLoads.SurfaceOf(Asset)?.Failure
        && FoldsLike(other)
        && Restarts.SequenceEqual(other.Restarts)
        && Spells.SequenceEqual(other.Spells)
        && ControllerFacts().SequenceEqual(other.ControllerFacts());

    private IEnumerable<(DateTime At, ControllerSetting Controller, bool HasSurface)> ControllerFacts() =>
        Controllers.Changes.Select(change => (change.At, change.Controller, change.Surface is not null));

    private object FoldInputs() => (
        Asset.RatedPowerKw,
        Asset.RotorDiameterM,
        Asset.HubHeightM,
        OwnLoads.TableOf(Asset)?.Key,
        OwnLoads.SurfaceOf(Asset) is { } surface && surface.IsComplete() ? surface.Key : null,
        Site,
        Settings.Thermal.OperatingWindMs,
        Settings with { Thermal = new(), Alarms = new(), Benchmarks = new(), Dispatch = new(), Timezone = "" });
}
