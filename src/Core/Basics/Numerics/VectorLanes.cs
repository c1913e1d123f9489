using System.Numerics;
using System.Runtime.CompilerServices;

namespace FarmTwin.Core.Numerics;

/// <summary>As many runs' numbers as the processor's vectors hold.</summary>
internal readonly struct VectorLanes(Vector<double> values) : ILanes<VectorLanes>
{
    private readonly Vector<double> _values = values;

    public static int Count => Vector<double>.Count;

    public double this[int lane] => _values[lane];

    public static implicit operator VectorLanes(double all) => new(Vector.Create(all));

    public static VectorLanes operator +(VectorLanes a, VectorLanes b) => new(a._values + b._values);

    public static VectorLanes operator -(VectorLanes a, VectorLanes b) => new(a._values - b._values);

    public static VectorLanes operator *(VectorLanes a, VectorLanes b) => new(a._values * b._values);

    public static VectorLanes operator /(VectorLanes a, VectorLanes b) => new(a._values / b._values);

    public static VectorLanes Min(VectorLanes a, VectorLanes b) => new(Vector.MinNative(a._values, b._values));

    public static VectorLanes Max(VectorLanes a, VectorLanes b) => new(Vector.MaxNative(a._values, b._values));

    public static VectorLanes Floor(VectorLanes value) => new(Vector.Floor(value._values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes IfLess(VectorLanes a, VectorLanes b, VectorLanes then, VectorLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(a._values, b._values), then._values, otherwise._values));
}
