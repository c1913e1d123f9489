namespace FarmTwin.Core.Life;

/// <summary>What keeps a life from being known.</summary>
public enum LifeUnknown
{
    /// <summary>How much damage this very component can take.</summary>
    Material,

    /// <summary>How well the loads' basis stands for this turbine, so far from its design conditions.</summary>
    LoadModel,

    Turbulence,
    Shear,

    /// <summary>The mean wind of the years without records.</summary>
    WindClimate,
}

/// <summary>
/// For each <see cref="LifeUnknown"/>, the standard deviation that it gives the logarithm of a damage.
/// </summary>
internal sealed record LifeScatter(ModelError LoadModel, double Turbulence, double Shear, double WindClimate)
{
    /// <summary>
    /// The scatter of Miner's sum at failure: the 0.3 that reliability codes give steel and composites.
    /// </summary>
    public const double Material = 0.3;

    public double OfSite => double.Hypot(Turbulence, Shear);

    public double this[LifeUnknown unknown] => unknown switch
    {
        LifeUnknown.LoadModel => Math.Max(LoadModel.Harsh, LoadModel.Kind),
        LifeUnknown.Turbulence => Turbulence,
        LifeUnknown.Shear => Shear,
        LifeUnknown.WindClimate => WindClimate,
        _ => Material,
    };

    public LifeUnknown Widest() => Enum.GetValues<LifeUnknown>().MaxBy(unknown => this[unknown]);
}
