namespace FarmTwin.Core.Farms;

/// <summary>A new component in one turbine, and what it restarts.</summary>
internal sealed record Replacement(Component Component, DateTime At)
{
    public static ImmutableArray<Replacement> Of(string turbineId, IEnumerable<FarmEvent> events) =>
    [
        .. events.Where(e => e.Kind == EventKind.ComponentReplaced && e.Turbine == turbineId)
            .Select(e => new Replacement(e.Component!.Value, e.At))
            .OrderBy(replacement => (replacement.At, replacement.Component)),
    ];

    public bool RestartsThermalModel() => Component is Component.Generator or Component.Anemometer;

    public bool RestartsPowerCurve() => Component is Component.Gearbox or Component.Anemometer or Component.Blade;
}
