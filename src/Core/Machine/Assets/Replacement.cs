using FarmTwin.Core.Farms;

namespace FarmTwin.Core.Assets;

/// <summary>A new component in one turbine, and what it restarts.</summary>
internal sealed record Replacement(Component Component, DateTime At)
{
    public bool RestartsThermalModel() => Component is Component.Generator or Component.Anemometer;

    public bool RestartsPowerCurve() => Component is Component.Gearbox or Component.Anemometer or Component.Blade;
}
