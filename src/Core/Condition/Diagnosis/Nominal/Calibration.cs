namespace FarmTwin.Core.Diagnosis.Nominal;

/// <summary>
/// The uncertainty α of each interval relation (Sánchez Sardi 2017, eq. 4.29), from fault-free runs: from cut-in to
/// cut-out in class A turbulence, with the aerodynamics 5 % off, and through yaw, derating, individual pitch, starts,
/// stops and trips.
/// </summary>
/// <param name="Needed">The least α that explains those runs; a relation that is absent is never violated.</param>
internal sealed record Calibration(FittedModels Fitted, ImmutableDictionary<string, double> Needed)
{
    /// <summary>
    /// Eq. 4.29 fits its own runs exactly, so without a margin other fault-free runs would break its bounds.
    /// </summary>
    private const double Margin = 1.5;

    /// <summary>With the margin. Relations that differ only in their blade have the same α.</summary>
    public double? Alpha(string relation) => Needed.TryGetValue(relation, out var alpha) ? Margin * alpha : null;
}
