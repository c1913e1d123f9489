using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>A blade's deflection, force or moment, in the two directions in which it bends.</summary>
/// <param name="OutOfPlane">Downwind.</param>
/// <param name="InPlane">The way that the rotor turns.</param>
internal readonly record struct Bending<T>(T OutOfPlane, T InPlane)
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bending<T> operator +(in Bending<T> a, in Bending<T> b) =>
        new(a.OutOfPlane + b.OutOfPlane, a.InPlane + b.InPlane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bending<T> operator -(in Bending<T> a, in Bending<T> b) =>
        new(a.OutOfPlane - b.OutOfPlane, a.InPlane - b.InPlane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bending<T> operator *(in Bending<T> a, T factor) => new(a.OutOfPlane * factor, a.InPlane * factor);

    /// <summary>The part across the chord of a blade at this pitch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Flapwise(in Phasor<T> pitch) => OutOfPlane * pitch.Cos + InPlane * pitch.Sin;

    /// <summary>The part along that chord.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Edgewise(in Phasor<T> pitch) => InPlane * pitch.Cos - OutOfPlane * pitch.Sin;
}
