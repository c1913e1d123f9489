using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Wind;

/// <summary>The wind at a place, in m/s, as seen looking down the mean wind.</summary>
internal readonly record struct WindVector<T>(T AheadMs, T RightMs, T UpMs)
    where T : unmanaged, ILanes<T>
{
    public static WindVector<T> operator +(WindVector<T> a, WindVector<T> b) =>
        new(a.AheadMs + b.AheadMs, a.RightMs + b.RightMs, a.UpMs + b.UpMs);

    public static WindVector<T> operator *(WindVector<T> wind, T factor) =>
        new(wind.AheadMs * factor, wind.RightMs * factor, wind.UpMs * factor);
}
