namespace FarmTwin.Core.Sensing;

internal enum FaultShape
{
    /// <summary>At the size, or without one at the value that it last had.</summary>
    Stuck,
    Gain,
    Offset,

    /// <summary>An offset that grows by the size each second.</summary>
    Drift,

    /// <summary>In half of the samples, the bit whose weight is the size flips.</summary>
    BitError,

    /// <summary>A first-order lag of this many seconds.</summary>
    Lag,

    /// <summary>A pitch actuator's natural frequency and damping.</summary>
    Dynamics,

    /// <summary>The drive train's.</summary>
    Efficiency,
}

/// <summary>
/// A fault to inject. On a sensor it changes the reading, and on an actuator the command that it obeys.
/// </summary>
/// <param name="Size">In SI units.</param>
internal sealed record Fault(Part Part, FaultShape Shape, double? Size, double FromSeconds, double? ToSeconds = null)
{
    /// <summary>How long it takes to come in, and to go out before its end.</summary>
    public double RampSeconds { get; init; }

    public double DampingRatio { get; init; }

    /// <summary>How much of it is there, from 0 to 1.</summary>
    public double Share(double seconds)
    {
        // Times are sums of steps, and must not miss an onset by a rounding error.
        var since = seconds + 1e-7 - FromSeconds;
        var left = ToSeconds - seconds - 1e-7 ?? double.MaxValue;
        if (since < 0 || left <= 0)
        {
            return 0;
        }

        return RampSeconds > 0 ? Math.Min(1, Math.Min(since, left) / RampSeconds) : 1;
    }
}
