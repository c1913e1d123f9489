using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FarmTwin.Core.Numerics;

/// <summary>What follows from the operators of <see cref="ILanes{T}"/>.</summary>
internal static class Lanes
{
    public static T Of<T>(Func<int, double> valueOfLane)
        where T : unmanaged, ILanes<T>
    {
        var lanes = default(T);
        for (var lane = 0; lane < T.Count; lane++)
        {
            Each(ref lanes)[lane] = valueOfLane(lane);
        }

        return lanes;
    }

    /// <summary>The lanes of a variable, to read or write one by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<double> Each<T>(ref T lanes)
        where T : unmanaged, ILanes<T> => MemoryMarshal.CreateSpan(ref Unsafe.As<T, double>(ref lanes), T.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Clamp<T>(T value, T lowest, T highest)
        where T : unmanaged, ILanes<T> => T.Min(T.Max(value, lowest), highest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Lerp<T>(T from, T to, T fraction)
        where T : unmanaged, ILanes<T> => from + (to - from) * fraction;

    /// <summary>A step towards a value, of at most this length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Approach<T>(T from, T to, T most)
        where T : unmanaged, ILanes<T> => Clamp(to, from - most, from + most);
}
