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

    /// <summary>How fast drag rises once the flow has separated: 0.012 to 0.023 in NREL's tables.</summary>
    private const double StallDragPerDeg = 0.02;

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

        var stalledDeg = Math.Abs(attached - lift) / LiftPerDeg;
        var beyondStall = Math.Min(1, stalledDeg / DeepStallSpanDeg);
        var separated = beyondStall * beyondStall * (3 - 2 * beyondStall);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(attackDeg));
        return (double.Lerp(lift, PlateNormalForce * sin * cos, separated),
            drag + double.Lerp(StallDragPerDeg * stalledDeg, PlateNormalForce * sin * sin, separated));
    }
}
