using FarmTwin.Core.Farms;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Health;

namespace FarmTwin.Core.Life;

/// <summary>
/// The table of wear modes. Damage, life, dispatch and studies go through all its rows. New rows go at the end, and
/// raise the version of the twin's models.
/// </summary>
internal static class WearModes
{
    public static WearMode BladeRainflow { get; } = new()
    {
        Id = "bladeRainflow",
        Component = Component.Blade,
        Model = FatigueModel.Rainflow,
        Slope = MinerSum.BladeSlope,
        Load = point => point.BladeDelKnm,
        LoadPerTurbulence = 0.7,
        ReplacementPerKw = 300,
        Gauging = Gauging.Cycles,
    };

    public static WearMode BladeStiffness { get; } = new()
    {
        Id = "bladeStiffness",
        Component = Component.Blade,
        Model = FatigueModel.Stiffness,

        // The stiffness model has no slope of its own, but its life falls with about this power of the peak load.
        Slope = 2.1,
        Load = point => point.RotorSpeedRpm * StiffnessLife.UsedPerRevolution(point.BladePeakKnm),
        IsLoadARate = true,
        LoadPerTurbulence = 0.1,
        ReplacementPerKw = 300,
        Gauging = Gauging.Peaks,
    };

    public static WearMode Tower { get; } = new()
    {
        Id = "tower",
        Component = Component.Tower,
        Model = FatigueModel.Rainflow,
        Slope = MinerSum.TowerSlope,
        Load = point => point.TowerDelKnm,
        LoadPerTurbulence = 0.9,
        ReplacementPerKw = 500,
        Gauging = Gauging.Cycles,
    };

    public static Seam<WearMode> Table { get; } = new(BladeRainflow, BladeStiffness, Tower);

    public static ImmutableArray<WearMode> All => Table.Rows;

    /// <summary>The components that wear.</summary>
    public static IEnumerable<Component> Components => All.Select(mode => mode.Component).Distinct();

    /// <summary>The components whose bending moment can be recorded.</summary>
    public static IEnumerable<Component> GaugedComponents =>
        All.Where(mode => mode.Gauging == Gauging.Cycles).Select(mode => mode.Component);

    public static IEnumerable<WearMode> Of(Component component) => All.Where(mode => mode.Component == component);

    /// <summary>The mode that counts the cycles of a component's recorded moment.</summary>
    public static WearMode CyclesOf(Component component) =>
        Of(component).Single(mode => mode.Gauging == Gauging.Cycles);
}
