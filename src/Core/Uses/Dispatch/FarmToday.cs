using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Planning;

namespace FarmTwin.Core.Dispatch;

/// <summary>A farm as a dispatch or a schedule takes it: without those that stand, and with a size for each.</summary>
internal static class FarmToday
{
    /// <summary>A usual rating over swept area on land, for a farm in which no turbine has a size.</summary>
    private const double UsualKwPerM2 = 0.35;

    public static FarmModel Of(FarmModel farm, IEnumerable<string> stopped)
    {
        var left = stopped.Select(farm.IndexOf).ToHashSet();
        var sized = farm.Turbines.Where(IsSized).ToList();
        var halted = farm.Turbines.Where(turbine => turbine is { IsStopped: false, HaltedBy: AlarmKind.Stop });
        var standIn = sized is [] ? "a typical new turbine" : "the farm's average turbine";
        string?[] notices =
        [
            Names.List(halted.Select(turbine => turbine.Id)) is { Length: > 0 } standing
                ? $"{standing}: left out, since the last records show a standstill in a working wind. If that is "
                    + "over, record a start."
                : null,
            Names.List(farm.Turbines.Except(sized).Select(turbine => turbine.Id)) is { Length: > 0 } unsized
                ? $"{unsized}: no rated power or rotor diameter, so wear is priced as that of {standIn}. "
                    + "Give `layout`, or `ratedPowerKw` and `rotorDiameterM`, to an import."
                : null,
        ];
        return (farm with { Notices = [.. notices.OfType<string>(), .. farm.Notices] }).With((turbine, index) =>
            Sized(turbine, sized) with
            {
                IsStopped = turbine.IsStopped || turbine.HaltedBy is not null || left.Contains(index),
            });
    }

    private static bool IsSized(ModelTurbine turbine) =>
        turbine.Asset is { RatedPowerKw: not null, RotorDiameterM: not null };

    /// <summary>A guessed rotor is good enough to price wear by, but casts no wake.</summary>
    private static ModelTurbine Sized(ModelTurbine turbine, List<ModelTurbine> sized)
    {
        var asset = turbine.Asset;
        var ratedKw = asset.RatedPowerKw ?? turbine.Curve?.TopKw() ?? asset.Curves?.PowerKw?.Values.Max();
        if (IsSized(turbine) || !PlantTurbine.HasPowerCurve(turbine) || ratedKw is not > 0)
        {
            return turbine;
        }

        var kwPerM2 = sized.Average(one => one.Asset.RatedPowerKw / Math.Pow(one.Asset.RotorDiameterM!.Value, 2))
            ?? UsualKwPerM2 * Math.PI / 4;
        Wear Mean(Func<ModelTurbine, Wear> figure) =>
            sized.Aggregate(default(Wear), (sum, one) => sum + figure(one) * (1.0 / sized.Count));

        return turbine with
        {
            IsAssumed = true,
            Asset = asset with
            {
                RatedPowerKw = ratedKw,
                RotorDiameterM = asset.RotorDiameterM ?? Math.Sqrt(ratedKw.Value / kwPerM2),
                Position = null,
            },
            ReferenceIntensity = sized.Average(one => one.ReferenceIntensity) ?? turbine.ReferenceIntensity,
            Damage = Mean(one => one.Damage),
            DamagePerYear = Mean(one => one.DamagePerYear),
            SiteScatter = Mean(one => one.SiteScatter),
        };
    }
}
