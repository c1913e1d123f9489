using System.Runtime.CompilerServices;

namespace FarmTwin.Core.Numerics;

/// <summary>A place on a rising axis, for linear interpolation that holds the end values beyond the axis.</summary>
internal readonly record struct Bracket(int Below, int Above, double Fraction)
{
    public static Bracket Find(ReadOnlySpan<double> axis, double value)
    {
        var above = 0;
        while (above < axis.Length && axis[above] < value)
        {
            above++;
        }

        if (above == 0 || above == axis.Length)
        {
            var end = Math.Max(0, above - 1);
            return new(end, end, 0);
        }

        return new(above - 1, above, (value - axis[above - 1]) / (axis[above] - axis[above - 1]));
    }

    /// <summary>The place on an axis of <paramref name="count"/> nodes at 0, 1, 2 and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bracket OnUnitGrid(double position, int count)
    {
        var clamped = double.ClampNative(position, 0, count - 1);
        var below = Math.Min((int)clamped, count - 2);
        return new(below, below + 1, clamped - below);
    }

    public double Of(ReadOnlySpan<double> values) => double.Lerp(values[Below], values[Above], Fraction);
}
