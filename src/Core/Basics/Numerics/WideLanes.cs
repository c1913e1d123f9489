using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FarmTwin.Core.Numerics;

/// <summary>Eight runs' numbers, for processors with 512-bit vectors, which .NET's own vector does not fill.</summary>
internal readonly struct WideLanes(Vector512<double> values) : ILanes<WideLanes>
{
    private readonly Vector512<double> _values = values;

    public static int Count => Vector512<double>.Count;

    public double this[int lane] => _values[lane];

    public static implicit operator WideLanes(double all) => new(Vector512.Create(all));

    public static WideLanes operator +(WideLanes a, WideLanes b) => new(a._values + b._values);

    public static WideLanes operator -(WideLanes a, WideLanes b) => new(a._values - b._values);

    public static WideLanes operator *(WideLanes a, WideLanes b) => new(a._values * b._values);

    public static WideLanes operator /(WideLanes a, WideLanes b) => new(a._values / b._values);

    public static WideLanes Min(WideLanes a, WideLanes b) => new(Vector512.MinNative(a._values, b._values));

    public static WideLanes Max(WideLanes a, WideLanes b) => new(Vector512.MaxNative(a._values, b._values));

    public static WideLanes Floor(WideLanes value) => new(Vector512.Floor(value._values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes IfLess(WideLanes a, WideLanes b, WideLanes then, WideLanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._values, b._values), then._values, otherwise._values));
}
