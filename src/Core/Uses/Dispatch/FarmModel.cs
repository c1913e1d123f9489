using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Monitoring.Power;

namespace FarmTwin.Core.Dispatch;

/// <summary>A turbine as planning sees it.</summary>
internal sealed record ModelTurbine(string Id, Asset Asset)
{
    /// <summary>Its own recent power curve; null where there is only the generic one.</summary>
    public BinnedCurve? Curve { get; init; }

    public Wear Damage { get; init; }

    /// <summary>Its usual damage a year.</summary>
    public Wear DamagePerYear { get; init; }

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
/// <param name="ReferenceIntensity">The site's measured turbulence; null if there is none.</param>
internal sealed record FarmModel(
    string Name, ImmutableArray<ModelTurbine> Turbines, FarmSettings Settings, double? ReferenceIntensity)
{
    /// <summary>A turbine whose controller has none here is taken to be under the baseline.</summary>
    public ImmutableArray<ControllerSurface> Surfaces { get; init; } = [];

    /// <param name="turbines">Each with the reference intensity that its records show, if they do.</param>
    public static FarmModel Of(
        string name, FarmDefinition farm, IReadOnlyList<(ModelTurbine Model, double? ReferenceIntensity)> turbines)
    {
        var intensity = turbines.Average(one => one.ReferenceIntensity);
        return new(name, [.. turbines.Select(one => one.Model)], farm.Settings, intensity) { Surfaces = farm.Surfaces };
    }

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
