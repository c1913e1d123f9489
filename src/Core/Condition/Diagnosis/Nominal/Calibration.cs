namespace FarmTwin.Core.Diagnosis.Nominal;

/// <summary>
/// The uncertainty α of each interval relation, by eq. 4.29 on fault-free runs: from cut-in to cut-out in class A
/// turbulence, with the aerodynamics 5 % off, and through yaw, derating, individual pitch, starts, stops and trips.
/// </summary>
/// <param name="Needed">The least α that explains those runs; a relation that is absent is never violated.</param>
internal sealed record Calibration(FittedModels Fitted, ImmutableDictionary<string, double> Needed)
{
    /// <summary>
    /// Eq. 4.29 fits its own runs exactly, so other winds would pass its bounds as often as those runs last.
    /// </summary>
    private const double Margin = 1.5;

    /// <summary>The three blades share theirs.</summary>
    public double? Alpha(string relation) => Needed.TryGetValue(relation, out var alpha) ? Margin * alpha : null;
}
