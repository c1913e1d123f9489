using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>
/// A place on an even grid of wind and turbulence, which is found without a search. The grid holds every wind and
/// turbulence of the shipped load surface.
/// </summary>
internal readonly struct EvenGrid
{
    private const int Winds = 33;
    private const int Intensities = 17;
    private const double IntensityStep = 0.02;

    private readonly int _first;
    private readonly float _towardsWindier;
    private readonly float _towardsRougher;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EvenGrid(WindCondition wind)
    {
        var speed = Bracket.OnUnitGrid(wind.MeanMs, Winds);
        var intensity = Bracket.OnUnitGrid(wind.ReferenceIntensity * (1 / IntensityStep), Intensities);
        _first = speed.Below * Intensities + intensity.Below;
        _towardsWindier = (float)speed.Fraction;
        _towardsRougher = (float)intensity.Fraction;
    }

    public static T[] Fill<T>(Func<WindCondition, T> at) =>
    [
        .. Enumerable.Range(0, Winds * Intensities).Select(node =>
            at(WindCondition.FromReferenceIntensity(node / Intensities, node % Intensities * IntensityStep))),
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Of(Vector256<float>[] nodes)
    {
        var calmer = Lerp(nodes[_first], nodes[_first + 1], _towardsRougher);
        var windier = Lerp(nodes[_first + Intensities], nodes[_first + Intensities + 1], _towardsRougher);
        return Lerp(calmer, windier, _towardsWindier);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(double[] nodes)
    {
        var calmer = double.Lerp(nodes[_first], nodes[_first + 1], _towardsRougher);
        var windier = double.Lerp(nodes[_first + Intensities], nodes[_first + Intensities + 1], _towardsRougher);
        return double.Lerp(calmer, windier, _towardsWindier);
    }

    /// <summary>Not the library's, which fuses where it can and so depends on the processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Lerp(Vector256<float> from, Vector256<float> to, float fraction) =>
        from + (to - from) * fraction;
}
