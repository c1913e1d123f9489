using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Core.Sites;

namespace FarmTwin.Core.Health;

/// <summary>Says in words what a turbine's life figures rest on, and what they mean.</summary>
internal static class LifeNotices
{
    /// <summary>About the notice that a blade exchange or a lifetime assessment takes.</summary>
    private const double ShortLifeYears = 2;

    private const double FullYear = 0.9;

    /// <summary>What health calls a component that wears.</summary>
    public static string NameOf(Component component) =>
        component == Component.Gearbox ? "drivetrain" : component.Kebab();

    public static IEnumerable<string> Warnings(TurbineSnapshot turbine) =>
        from component in WearModes.Components
        where IsShownShort(turbine, component)
        select $"{NameOf(component)} life may be under {ShortLifeYears} years (p10)";

    /// <summary>Each has the same place for every turbine, and is null where it does not apply.</summary>
    public static IEnumerable<string?> Of(TurbineSnapshot turbine)
    {
        string? If(bool applies, string notice) => applies && turbine.Life is not null ? notice : null;

        var brief = turbine.Brief;
        var ledger = turbine.Twin.Ledger;
        var site = brief.Settings.Site;
        var source = ledger.Usage.Turbulence.MainSource();
        yield return If(
            brief.Asset.CommissionedAt is null,
            "no commissioning date, so damage counts from the first record and life may be far too long. "
            + "Give `commissioned`, or a date in the layout.");
        yield return If(
            source != TurbulenceSource.WindDeviation, $"life lacks the channel wind-speed-std, so {Instead(turbine)}.");
        yield return If(
            source == TurbulenceSource.WindDeviation && site.Turbulence is not null,
            "site.turbulence counts for little, since the records have their own wind deviation.");
        yield return If(
            ledger.Usage.Years < FullYear && site.MeanWindMs is null,
            "under a year of records, so other years are filled from a climate between the recorded wind and a usual "
            + "site's. Set site.meanWindMs if you know it.");
        yield return If(
            ledger.FirstLoadAt is not null, "measured loads replace the estimate for the time that they cover.");
        yield return If(brief.OwnLoads.TableOf(brief.Asset) is not null, TableNotice(turbine));
        yield return turbine.Scaled is null
            ? null
            : brief.OwnLoads.TableOf(brief.Asset)?.Misfit(turbine.Scaled.RatedPowerKw);

        var doubtful = WearModes.Components.Where(component => !IsShownShort(turbine, component)
            && WearModes.Of(component).Any(mode => turbine.Life?[mode].ChanceOfEndWithin(ShortLifeYears) > 0.1));
        yield return If(
            doubtful.Any(),
            $"a p10 is under {ShortLifeYears} years, but only through what is unknown, so there is no warning.");

        var awaitsController = brief.Controllers.Changes
            .Any(change => change is { Surface: null, Controller.Kind: not ControllerKind.Baseline });
        yield return awaitsController
            ? "the load surface of a controller is still being computed, so figures are for the baseline controller. "
                + $"{Mends.AwaitSurface}."
            : null;
        yield return brief.OwnLoads.SurfaceOf(brief.Asset) switch
        {
            { Failure: { } failure } =>
                $"its turbine file does not run, so figures are for the generic turbine. {failure}",
            { } surface when surface.IsAwaited() => "the load surface of its turbine file is still being computed, so "
                + $"figures are for the generic turbine. {Mends.AwaitOwnSurface}.",
            { Spec: var spec } when (spec.RatedPowerKw, spec.RotorDiameterM) != Size(brief.Asset) =>
                $"its turbine file has {spec.RatedPowerKw} kW and {spec.RotorDiameterM} m, and is scaled to the size "
                + "that it was given later.",
            _ => null,
        };
    }

    /// <summary>What would narrow a mode's widest unknown.</summary>
    public static string Narrowing(TurbineSnapshot turbine, WearMode mode)
    {
        var basis = turbine.Scaled!.BasisOf(mode);
        var hasDeviation = turbine.Twin.Ledger.Usage.Turbulence.MainSource() == TurbulenceSource.WindDeviation;
        var hasMeanWind = turbine.Brief.Settings.Site.MeanWindMs is not null;
        return turbine.Life![mode].Scatter.Widest() switch
        {
            LifeUnknown.LoadModel when basis != LoadBasis.LoadTable && mode.Gauging == Gauging.Cycles =>
                "a table of the turbine's own loads",
            LifeUnknown.LoadModel when basis == LoadBasis.Generic => "a turbine file",
            LifeUnknown.Turbulence when !hasDeviation => "records with the channel wind-speed-std",
            LifeUnknown.Shear => "the setting site.shear",
            LifeUnknown.WindClimate when !hasMeanWind => "more records, or the setting site.meanWindMs",
            LifeUnknown.Turbulence => "more records",
            _ => "an inspection",
        };
    }

    private static (double?, double?) Size(Asset asset) => (asset.RatedPowerKw, asset.RotorDiameterM);

    private static bool IsShownShort(TurbineSnapshot turbine, Component component) =>
        WearModes.Of(component).Any(mode => turbine.Life?[mode].IsShownToBeUnder(ShortLifeYears) is true);

    private static string Instead(TurbineSnapshot turbine)
    {
        var seen = turbine.Twin.Ledger.Usage.Turbulence;
        if (seen.MainSource() == TurbulenceSource.PowerDeviation)
        {
            return "turbulence is estimated from the power's deviation";
        }

        if (seen.UsualShares().Assumed < 0.5)
        {
            return "most records get the turbulence of those that have it";
        }

        var site = turbine.Brief.Site;
        var origin = site.Settings.Turbulence is null ? "a typical site's" : "the site's";
        var wakes = turbine.Brief.Asset.Position is null ? "" : ", with the layout's wakes on top";
        return $"{origin} reference turbulence of {site.FreeIntensity():F3} is assumed{wakes}";
    }

    private static string TableNotice(TurbineSnapshot turbine)
    {
        var table = turbine.Brief.OwnLoads.TableOf(turbine.Brief.Asset);
        var modes = WearModes.All.Where(mode => table?.SlopeOf(mode) is not null)
            .Select(mode => $"{NameOf(mode.Component)} {mode.Model.Kebab()}");
        var caps = table?.HasCaps() is false ? " It has no caps, so recorded derating takes nothing off them." : "";
        return $"the load table {table?.Name} gives {Names.List(modes)}, as it stands: without air density, starts, "
            + $"stops or trips.{caps}";
    }
}
