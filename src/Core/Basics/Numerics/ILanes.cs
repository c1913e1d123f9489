namespace FarmTwin.Core.Numerics;

/// <summary>
/// A number for each of several runs that advance in step. The dynamic turbine is written once over this, and the JIT
/// compiles it for one run and for a vector of them.
/// </summary>
/// <remarks>
/// The JIT stops inlining after some hundred operators in one method, so formulas stand in small methods.
/// </remarks>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    double this[int lane] { get; }

    static abstract implicit operator T(double all);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T Floor(T value);

    /// <summary>In each lane, <c>a &lt; b ? then : otherwise</c>.</summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);
}
