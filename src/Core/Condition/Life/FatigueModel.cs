namespace FarmTwin.Core.Health;

public enum FatigueModel
{
    /// <summary>Rainflow ranges with Miner's rule.</summary>
    Rainflow,

    /// <summary>The loss of stiffness under each revolution's peak load.</summary>
    Stiffness,
}
