using FarmTwin.Core.Assets;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Wakes;

namespace FarmTwin.Core.Planning;

/// <summary>
/// A farm to plan on: a copy of a twin at one moment, or one described in a file. Nothing writes back.
/// </summary>
internal sealed record FarmModel(string Name, ImmutableArray<ModelTurbine> Turbines, FarmSettings Settings)
{
    /// <summary>A turbine whose controller has none here is taken to be under the baseline.</summary>
    public ImmutableArray<ControllerSurface> Surfaces { get; init; } = [];

    public OwnLoads OwnLoads { get; init; } = OwnLoads.None;

    /// <summary>Whether it is a copy of a twin for a study or a simulation, and not described in a file.</summary>
    public bool IsTwin { get; init; }

    /// <summary>Turbines of the layout without records. They run freely, and count only by their wakes.</summary>
    public ImmutableArray<ModelTurbine> Unrecorded { get; init; } = [];

    /// <summary>As the farm's records show it; null where they do not.</summary>
    public double? CalibratedScatterDeg { get; init; }

    /// <summary>What its flow rests on, and what its files say that it does not follow.</summary>
    public ImmutableArray<string> Notices { get; init; } = [];

    public static FarmModel Of(string name, FarmDefinition farm, IEnumerable<ModelTurbine> turbines) =>
        new(name, [.. turbines], farm.Settings)
        {
            Surfaces = farm.Surfaces,
            OwnLoads = farm.OwnLoads,
            Unrecorded = [.. farm.Unrecorded().Select(entry => new ModelTurbine(entry.Names[0], entry.Asset))],
        };

    public double ScatterDeg() =>
        Settings.Dispatch.DirectionScatterDeg ?? CalibratedScatterDeg ?? FlowOptions.UsualScatterDeg;

    /// <summary>
    /// The site's median turbulence, as its turbines' lives count on it; null for a farm without a twin.
    /// </summary>
    public double? ReferenceIntensity() =>
        Turbines.Average(turbine => turbine.ReferenceIntensity) ?? Settings.Site.Turbulence;

    /// <summary>The same for all turbines, so that those of one type share their tables.</summary>
    public Air MeanAir()
    {
        var air = Air.Of(Settings.Site);
        return air with { DensityShare = Turbines.Average(turbine => turbine.AirDensityShare) ?? air.DensityShare };
    }

    /// <summary>Says what its figures of damage and life rest on.</summary>
    public string EstimateNotice() => HealthReport.EstimateNotice(
        Settings.Design, !OwnLoads.Tables.IsEmpty || OwnLoads.Surfaces.Values.Any(surface => surface.IsComplete()));

    public int IndexOf(string id) => Turbines.Select(turbine => turbine.Id).ToList().IndexOf(id) is >= 0 and var index
        ? index
        : throw new InvalidInputException(
            $"The farm has no turbine '{id}'. It has: {Names.List(Turbines.Select(turbine => turbine.Id))}.");

    /// <summary>What the twin of a simulation of this farm is before its first record.</summary>
    public FarmDefinition ToStartOfSimulation() => FarmDefinition.Empty with
    {
        Settings = Settings,
        Inherited = Turbines.Where(turbine => IsTwin && turbine.DamagePerYear.Sum() > 0).ToImmutableDictionary(
            turbine => turbine.Id, turbine => new Inheritance(turbine.Damage, turbine.OpenAlarms)),
    };

    public Layout ToLayout() =>
        new([.. Turbines.Concat(Unrecorded).Select(turbine => new LayoutEntry([turbine.Id], turbine.Asset))]);

    public FarmModel With(Func<ModelTurbine, int, ModelTurbine> change) =>
        this with { Turbines = [.. Turbines.Select(change)] };

    /// <summary>Studies and simulations need loads, which need each turbine's size.</summary>
    public FarmModel RequireRatings()
    {
        if (Turbines.IsEmpty)
        {
            throw new InvalidInputException($"Farm '{Name}' has no turbines with records.");
        }

        if (Turbines.FirstOrDefault(t => t.Asset is { RatedPowerKw: null } or { RotorDiameterM: null }) is { } unrated)
        {
            throw new InvalidInputException($"Turbine '{unrated.Id}' has no rated power or no rotor diameter.");
        }

        return this;
    }
}
