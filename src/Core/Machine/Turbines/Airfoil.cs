namespace FarmTwin.Core.Turbines;

/// <summary>A parametric polar: linear lift up to stall, blending into a flat plate beyond it.</summary>
internal sealed record Airfoil(
    double LiftPerDeg,
    double ZeroLiftDeg,
    double StallLift,
    double NegativeStallLift,
    double MinimumDrag,
    double DragPerLiftSquared)
{
    /// <summary>
    /// The normal force of a plate with a blade's aspect ratio of about 17 (Viterna's 1.11 + 0.018 AR).
    /// </summary>
    private const double PlateNormalForce = 1.42;

    private const double DeepStallSpanDeg = 30;

    /// <summary>The round sections at the root.</summary>
    public static Airfoil Cylinder { get; } = new(0, 0, 0, 0, MinimumDrag: 0.5, 0);

    /// <summary>
    /// The lift above which the slope falls by a third, as the flow begins to leave the trailing edge.
    /// </summary>
    public double KneeLift { get; init; } = StallLift;

    public (double Lift, double Drag) At(double attackDeg)
    {
        var attached = LiftPerDeg * (attackDeg - ZeroLiftDeg);
        attached -= Math.Max(0, Math.Min(attached, KneeLift + 1.5 * (StallLift - KneeLift)) - KneeLift) / 3;
        var lift = Math.Clamp(attached, NegativeStallLift, StallLift);
        var drag = MinimumDrag + DragPerLiftSquared * lift * lift;
        if (attached == lift)
        {
            return (lift, drag);
        }

        var beyondStall = Math.Min(1, Math.Abs(attached - lift) / LiftPerDeg / DeepStallSpanDeg);
        var separated = beyondStall * beyondStall * (3 - 2 * beyondStall);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(attackDeg));
        return (double.Lerp(lift, PlateNormalForce * sin * cos, separated),
            drag + separated * PlateNormalForce * sin * sin);
    }
}
