namespace FarmTwin.Core.Monitoring;

public enum AlarmKind
{
    /// <summary>The generator runs hotter than those of most benchmark turbines in the same conditions.</summary>
    GeneratorThermal,

    /// <summary>The turbine gives less power than its own curve promises.</summary>
    PowerCurve,

    /// <summary>Fast samples show a faulty sensor.</summary>
    Sensor,

    /// <summary>They show a faulty pitch actuator, converter or yaw drive.</summary>
    Actuator,

    /// <summary>They show that the drive train's efficiency has changed.</summary>
    DriveTrain,

    /// <summary>They show a fault, and do not tell whether of a sensor or an actuator.</summary>
    Unisolated,

    /// <summary>The gearbox vibrates unlike it did at first, in stationary operation.</summary>
    Gearbox,
}

/// <summary>A past or open alarm, in data time.</summary>
public sealed record Alarm
{
    public required AlarmKind Kind { get; init; }

    public required DateTime RaisedAt { get; init; }

    /// <summary>An estimate of when the fault began.</summary>
    public required DateTime OnsetAt { get; init; }

    /// <summary>Null while the alarm is open.</summary>
    public DateTime? ClearedAt { get; init; }

    public DateTime? AcknowledgedAt { get; init; }

    /// <summary>What was seen when it was raised, in words.</summary>
    public required string Evidence { get; init; }

    internal bool Holds(DateTime time) => RaisedAt <= time && (ClearedAt is null || time <= ClearedAt);
}
