using FarmTwin.Core.Farms;

namespace FarmTwin.Core.Monitors;

/// <summary>From when some of a turbine's monitors learn anew: for a new component, or one on request.</summary>
internal sealed record Restart(DateTime At, Component? Replaced, string? Monitor)
{
    /// <summary>Null for an event that restarts nothing.</summary>
    public static Restart? Of(FarmEvent e) =>
        e.Kind is EventKind.ComponentReplaced or EventKind.Relearn ? new(e.At, e.Component, e.Monitor) : null;
}
