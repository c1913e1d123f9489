namespace FarmTwin.Core.Numerics;

/// <summary>A single run's number, which compiles to a plain <see cref="double"/>.</summary>
internal readonly struct OneLane(double value) : ILanes<OneLane>
{
    private readonly double _value = value;

    public static int Count => 1;

    public double this[int lane] => _value;

    public static implicit operator OneLane(double all) => new(all);

    public static implicit operator double(OneLane one) => one._value;

    public static OneLane operator +(OneLane a, OneLane b) => new(a._value + b._value);

    public static OneLane operator -(OneLane a, OneLane b) => new(a._value - b._value);

    public static OneLane operator *(OneLane a, OneLane b) => new(a._value * b._value);

    public static OneLane operator /(OneLane a, OneLane b) => new(a._value / b._value);

    public static OneLane Min(OneLane a, OneLane b) => new(double.MinNative(a._value, b._value));

    public static OneLane Max(OneLane a, OneLane b) => new(double.MaxNative(a._value, b._value));

    public static OneLane Floor(OneLane value) => new(Math.Floor(value._value));

    public static OneLane IfLess(OneLane a, OneLane b, OneLane then, OneLane otherwise) =>
        a._value < b._value ? then : otherwise;
}
