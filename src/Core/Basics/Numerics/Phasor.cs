using System.Runtime.CompilerServices;

namespace FarmTwin.Core.Numerics;

/// <summary>A complex number in each lane. One of unit length stands for an angle.</summary>
internal readonly record struct Phasor<T>(T Cos, T Sin)
    where T : unmanaged, ILanes<T>
{
    public static Phasor<T> operator +(Phasor<T> a, Phasor<T> b) => new(a.Cos + b.Cos, a.Sin + b.Sin);

    public static Phasor<T> operator -(Phasor<T> a, Phasor<T> b) => new(a.Cos - b.Cos, a.Sin - b.Sin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Phasor<T> operator *(Phasor<T> a, T factor) => new(a.Cos * factor, a.Sin * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Phasor<T> operator *(Phasor<T> a, Phasor<T> b) =>
        new(a.Cos * b.Cos - a.Sin * b.Sin, a.Sin * b.Cos + a.Cos * b.Sin);

    public static Phasor<T> Of(double angleRad)
    {
        var (sin, cos) = Math.SinCos(angleRad);
        return new(cos, sin);
    }

    /// <summary>By Taylor's series: exact to rounding up to 0.1 rad, to 10⁻⁷ up to 45°, and 10⁻⁴ up to 90°.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Phasor<T> OfAcute(T angleRad)
    {
        var square = angleRad * angleRad;
        var cos = 1 - square * (1.0 / 2 - square * (1.0 / 24 - square * (1.0 / 720 - square * (1.0 / 40_320))));
        var sinc = 1 - square * (1.0 / 6 - square * (1.0 / 120 - square * (1.0 / 5040 - square * (1.0 / 362_880))));
        return new(cos, angleRad * sinc);
    }
}
