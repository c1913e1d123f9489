namespace FarmTwin.Core.Wind;

/// <summary>A quantity round the compass: values at even steps clockwise, and straight lines between them.</summary>
/// <param name="FirstDeg">The direction of the first value.</param>
internal sealed record ByDirection(double FirstDeg, ImmutableArray<double> Values)
{
    /// <summary>The same direction, from 0 up to 360.</summary>
    public static double Wrapped(double degrees) => degrees - 360 * Math.Floor(degrees / 360);

    /// <summary>The same turn, from −180 to 180.</summary>
    public static double Signed(double degrees) => Math.IEEERemainder(degrees, 360);

    public double At(double directionDeg)
    {
        var place = Wrapped(directionDeg - FirstDeg) / 360 * Values.Length;
        var below = (int)place;
        return double.Lerp(Values[below % Values.Length], Values[(below + 1) % Values.Length], place - below);
    }
}

/// <summary>Directions added as vectors, which is the only way to their mean.</summary>
internal readonly record struct DirectionSum(double East, double North)
{
    /// <summary>NaN without any direction.</summary>
    public double MeanDeg => East == 0 && North == 0
        ? double.NaN
        : ByDirection.Wrapped(double.RadiansToDegrees(Math.Atan2(East, North)));

    public static DirectionSum Of(IEnumerable<double> directionsDeg) =>
        directionsDeg.Aggregate(default(DirectionSum), (sum, degrees) => sum.Plus(degrees));

    /// <summary>NaN adds nothing.</summary>
    public DirectionSum Plus(double directionDeg)
    {
        if (double.IsNaN(directionDeg))
        {
            return this;
        }

        var (sin, cos) = double.SinCosPi(directionDeg / 180);
        return new(East + sin, North + cos);
    }
}
