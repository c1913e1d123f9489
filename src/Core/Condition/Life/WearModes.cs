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
    private const double BladePerKw = 300;
    private const double TowerPerKw = 500;
    private const double GearboxPerKw = 120;

    public static WearMode BladeRainflow { get; } = new()
    {
        Id = "bladeRainflow",
        Component = Component.Blade,
        Model = FatigueModel.Rainflow,
        Slope = MinerSum.BladeSlope,
        Rate = point => Math.Pow(point.BladeDelKnm, MinerSum.BladeSlope),
        ReplacementPerKw = BladePerKw,
        Gauging = Gauging.Cycles,
        Gauge = LoadKind.Blade,
    };

    public static WearMode BladeStiffness { get; } = new()
    {
        Id = "bladeStiffness",
        Component = Component.Blade,
        Model = FatigueModel.Stiffness,

        // The stiffness model has no slope of its own, but its life falls with about this power of the peak load.
        Slope = 2.1,
        Rate = point => point.RotorSpeedRpm * StiffnessLife.UsedPerRevolution(point.BladePeakKnm),
        ReplacementPerKw = BladePerKw,
        Gauging = Gauging.Peaks,
        Gauge = LoadKind.Blade,
    };

    public static WearMode Tower { get; } = new()
    {
        Id = "tower",
        Component = Component.Tower,
        Model = FatigueModel.Rainflow,
        Slope = MinerSum.TowerSlope,
        Rate = point => Math.Pow(point.TowerDelKnm, MinerSum.TowerSlope),
        ReplacementPerKw = TowerPerKw,
        Gauging = Gauging.Cycles,
        Gauge = LoadKind.Tower,
    };

    public static WearMode BladeEdgewise { get; } = new()
    {
        Id = "bladeEdgewise",
        Component = Component.Blade,
        Model = FatigueModel.Edgewise,
        Slope = MinerSum.BladeSlope,
        Rate = point => Math.Pow(point.EdgeDelKnm, MinerSum.BladeSlope),
        ReplacementPerKw = BladePerKw,
        Gauging = Gauging.Cycles,
        Gauge = LoadKind.Edgewise,
    };

    public static WearMode TowerSideSide { get; } = new()
    {
        Id = "towerSideSide",
        Component = Component.Tower,
        Model = FatigueModel.SideSide,
        Slope = MinerSum.TowerSlope,
        Rate = point => Math.Pow(point.SideDelKnm, MinerSum.TowerSlope),
        ReplacementPerKw = TowerPerKw,
        Gauging = Gauging.Cycles,
        Gauge = LoadKind.SideSide,
    };

    public static WearMode Gears { get; } = new()
    {
        Id = "gears",
        Component = Component.Gearbox,
        Model = FatigueModel.Gears,
        Slope = TorqueWear.GearSlope,
        Rate = point => TorqueWear.Rate(point.RotorSpeedRpm, point.GearTorqueKnm, TorqueWear.GearSlope),
        ReplacementPerKw = GearboxPerKw,
        Gauging = Gauging.Revolutions,
        Gauge = LoadKind.Torque,
    };

    public static WearMode Bearings { get; } = new()
    {
        Id = "bearings",
        Component = Component.Gearbox,
        Model = FatigueModel.Bearings,
        Slope = TorqueWear.BearingSlope,
        Rate = point => TorqueWear.Rate(point.RotorSpeedRpm, point.BearingTorqueKnm, TorqueWear.BearingSlope),
        ReplacementPerKw = GearboxPerKw,
        Gauging = Gauging.Revolutions,
        Gauge = LoadKind.Torque,
    };

    public static Seam<WearMode> Table { get; } =
        new(BladeRainflow, BladeStiffness, Tower, BladeEdgewise, TowerSideSide, Gears, Bearings);

    public static ImmutableArray<WearMode> All => Table.Rows;

    /// <summary>The components that wear.</summary>
    public static IEnumerable<Component> Components => All.Select(mode => mode.Component).Distinct();

    public static IEnumerable<WearMode> Of(Component component) => All.Where(mode => mode.Component == component);

    /// <summary>
    /// The first mode that a moment gauges. For a bending moment it is the one that counts its cycles.
    /// </summary>
    public static WearMode GaugedBy(LoadKind kind) => All.First(mode => mode.Gauge == kind);
}
