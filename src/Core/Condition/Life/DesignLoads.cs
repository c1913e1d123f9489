using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>
/// What a turbine's own moments are held against. For a bending moment it is the range that, once a second for the
/// design life, does the damage 1.0. For the torque it is that at rated power.
/// </summary>
internal sealed class DesignLoads(ScaledTurbine turbine)
{
    /// <summary>A wind of the reference turbine in which it runs at rated power throughout.</summary>
    private const double FullLoadMs = 20;

    public bool IsModelled(LoadKind kind) => turbine.Design.LoadKnm(kind) is null;

    /// <summary>The user's setting, or else <see cref="ModelledKnm"/>.</summary>
    public double Knm(LoadKind kind) => turbine.Design.LoadKnm(kind) ?? ModelledKnm(kind);

    /// <summary>By the load table, or else by the load surface.</summary>
    public double ModelledKnm(LoadKind kind)
    {
        var mode = WearModes.GaugedBy(kind);
        return turbine.BasisOf(mode) == LoadBasis.LoadTable ? turbine.Tabled!.DesignLoadsKnm[mode] : BySurfaceKnm(kind);
    }

    /// <summary>What makes one of the turbine's moments the reference turbine's.</summary>
    public double ToReference(LoadKind kind) => OfReferenceKnm(kind) / Knm(kind);

    private double BySurfaceKnm(LoadKind kind) => OfReferenceKnm(kind) * kind switch
    {
        LoadKind.Tower or LoadKind.SideSide => turbine.Similarity.TowerMomentRatio,
        LoadKind.Edgewise => turbine.Similarity.WeightMomentRatio,
        _ => turbine.Similarity.RotorMomentRatio,
    };

    /// <summary>A range is that of cycles which come as often as this turbine's.</summary>
    private double OfReferenceKnm(LoadKind kind)
    {
        if (kind == LoadKind.Torque)
        {
            var wind = new WindCondition(FullLoadMs / turbine.Similarity.ReferenceWindPerWind, StdMs: 0);
            return turbine.Under(null).Loads(wind, outputShare: 1).BearingTorqueKnm;
        }

        var mode = WearModes.GaugedBy(kind);
        var designRate = 1 / (turbine.PerDesignDamage[mode] * turbine.Design.LifeYears);
        return Math.Pow(turbine.Similarity.ReferenceTimePerTime * designRate, 1 / mode.Slope);
    }
}
