using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FarmTwin.Core.Loads;

namespace FarmTwin.Core.Life;

/// <summary>
/// Loads vary gently and damage steeply, so tables hold a root of each mode's rate that goes like its load. Roots are
/// interpolated, and raised after. Their degrees are the slopes made whole, which takes only multiplications.
/// </summary>
internal static class WearRoots
{
    private static readonly Vector512<long> Degrees = Vector512.ConvertToInt64(Wear.Each(DegreeOf).Lanes);

    public static Vector256<float> Of(in LoadPoint point)
    {
        var roots = Vector256<float>.Zero;
        foreach (var mode in WearModes.All)
        {
            roots = roots.WithElement(mode.Index, (float)Math.Pow(mode.Rate(point), 1 / DegreeOf(mode)));
        }

        return roots;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wear Raised(Vector256<float> roots) => new(Vector512.Create(
        Raised(Vector256.WidenLower(roots), Degrees.GetLower()),
        Raised(Vector256.WidenUpper(roots), Degrees.GetUpper())));

    private static double DegreeOf(WearMode mode) => mode.Slope is >= 1 and <= 15
        ? Math.Round(mode.Slope)
        : throw new InvalidOperationException($"The slope of {mode} is not from 1 to 15.");

    /// <summary>Each lane to its own power, by multiplying the squares that the exponent's bits pick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Raised(Vector256<double> values, Vector256<long> exponents)
    {
        var squared = values * values;
        var fourth = squared * squared;
        return IfBit(exponents, 8, fourth * fourth) * IfBit(exponents, 4, fourth)
            * (IfBit(exponents, 2, squared) * IfBit(exponents, 1, values));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> IfBit(Vector256<long> exponents, long bit, Vector256<double> power)
    {
        var isClear = Vector256.Equals(exponents & Vector256.Create(bit), Vector256<long>.Zero);
        return Vector256.ConditionalSelect(isClear.AsDouble(), Vector256<double>.One, power);
    }
}
