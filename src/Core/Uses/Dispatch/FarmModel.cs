using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Sites;

namespace FarmTwin.Core.Dispatch;

/// <summary>A turbine as planning sees it.</summary>
internal sealed record ModelTurbine(string Id, Asset Asset)
{
    /// <summary>Its own recent power curve; null where there is only the generic one.</summary>
    public BinnedCurve? Curve { get; init; }

    public Wear Damage { get; init; }

    /// <summary>Its usual damage a year.</summary>
    public Wear DamagePerYear { get; init; }

    /// <summary>The median reference intensity that its life counts on, without the wakes that are assumed.</summary>
    public double? ReferenceIntensity { get; init; }

    /// <summary>The mean over its records, as a share of the standard density; null without any.</summary>
    public double? AirDensityShare { get; init; }

    /// <summary>The part of <see cref="LifeScatter"/> that comes from its site's turbulence and shear.</summary>
    public Wear SiteScatter { get; init; }

    public ControllerSetting Controller { get; init; } = ControllerSetting.Baseline;

    public bool IsAlarmed { get; init; }

    public bool IsStopped { get; init; }

    /// <summary>From the last dispatch that was applied.</summary>
    public double? ReferenceKw { get; init; }

    public static ModelTurbine Of(TurbineSnapshot turbine) => new(turbine.Id, turbine.Brief.Asset)
    {
        Curve = turbine.Twin.RecentCurve.ToCurve(),
        Damage = turbine.Life?.Damage ?? default,
        DamagePerYear = turbine.Life?.DamagePerYear ?? default,
        ReferenceIntensity = turbine.Twin.Ledger.Usage.Turbulence.MedianIntensity(turbine.Brief.Site),
        AirDensityShare = turbine.Twin.Ledger.Usage is { Years: > 0 } usage ? usage.DensityYears / usage.Years : null,
        SiteScatter = Wear.Each(mode => turbine.Life?[mode].Scatter.OfSite ?? 0),
        Controller = turbine.Brief.Controllers.Latest().Controller,
        IsAlarmed = turbine.IsLimited,
        IsStopped = turbine.StoppedSince is not null,
        ReferenceKw = turbine.ReferenceKw,
    };

    /// <summary>The mode of wear that runs out first at the usual rates.</summary>
    public WearMode Governing() => WearModes.All.MinBy(YearsLeft)!;

    public double YearsLeft(WearMode mode) => (1 - Damage[mode]) / Math.Max(1e-12, DamagePerYear[mode]);
}

/// <summary>
/// A farm to plan on: a copy of a twin at one moment, or one described in a file. Nothing writes back.
/// </summary>
internal sealed record FarmModel(string Name, ImmutableArray<ModelTurbine> Turbines, FarmSettings Settings)
{
    /// <summary>A turbine whose controller has none here is taken to be under the baseline.</summary>
    public ImmutableArray<ControllerSurface> Surfaces { get; init; } = [];

    public OwnLoads OwnLoads { get; init; } = OwnLoads.None;

    public static FarmModel Of(string name, FarmDefinition farm, IEnumerable<ModelTurbine> turbines) =>
        new(name, [.. turbines], farm.Settings) { Surfaces = farm.Surfaces, OwnLoads = farm.OwnLoads };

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

    public Layout ToLayout() => new([.. Turbines.Select(turbine => new LayoutEntry([turbine.Id], turbine.Asset))]);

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
