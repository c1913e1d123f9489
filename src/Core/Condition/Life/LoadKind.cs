namespace FarmTwin.Core.Life;

/// <summary>A moment that can be recorded or tabled. The names are stored, and name flags and settings.</summary>
internal enum LoadKind
{
    /// <summary>Flapwise, at a blade's root.</summary>
    Blade,

    /// <summary>Fore-aft, at the tower's base.</summary>
    Tower,

    Edgewise,
    SideSide,

    /// <summary>In the low-speed shaft.</summary>
    Torque,
}
