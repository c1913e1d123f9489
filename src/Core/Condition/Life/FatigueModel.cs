namespace FarmTwin.Core.Health;

public enum FatigueModel
{
    /// <summary>Rainflow ranges with Miner's rule: flapwise in a blade, and fore-aft in the tower.</summary>
    Rainflow,

    /// <summary>The loss of stiffness under each revolution's peak load.</summary>
    Stiffness,

    /// <summary>Rainflow ranges of a blade's edgewise moment, which is mostly its weight once a revolution.</summary>
    Edgewise,

    /// <summary>Rainflow ranges of the tower's moment across the wind.</summary>
    SideSide,

    /// <summary>The pitting of gear teeth, by the torque of each revolution.</summary>
    Gears,

    /// <summary>The fatigue of roller bearings, likewise.</summary>
    Bearings,
}
