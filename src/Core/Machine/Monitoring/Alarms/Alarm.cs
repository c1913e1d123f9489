using FarmTwin.Core.Farms;

namespace FarmTwin.Core.Monitoring;

public enum AlarmKind
{
    /// <summary>The generator runs hotter than those of most benchmark turbines in the same conditions.</summary>
    GeneratorThermal,

    /// <summary>The turbine gives less power than its own curve promises.</summary>
    PowerCurve,

    /// <summary>Fast samples show a faulty sensor, or a temperature reads what no part can do.</summary>
    Sensor,

    /// <summary>Fast samples show a faulty pitch actuator, converter or yaw drive.</summary>
    Actuator,

    /// <summary>They show that the drive train's efficiency has changed.</summary>
    DriveTrain,

    /// <summary>They show a fault, and do not tell whether of a sensor or an actuator.</summary>
    Unisolated,

    /// <summary>The gearbox vibrates unlike it did at first, in stationary operation.</summary>
    Gearbox,

    /// <summary>A component runs hotter than it used to at the same load.</summary>
    Temperature,

    /// <summary>The wind reading has moved against the benchmark turbines', and the power has not.</summary>
    Anemometer,

    /// <summary>The turbine stands in a working wind while its benchmarks run, and nobody has said why.</summary>
    Stop,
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

    /// <summary>What has been seen, in words. Most monitors renew it each day while the alarm is open.</summary>
    public required string Evidence { get; init; }

    /// <summary>Null for an alarm that is about no one component.</summary>
    public Component? Component { get; init; }

    /// <summary>The temperature that shows it best; null for an alarm that goes by none.</summary>
    public string? Signal { get; init; }

    /// <summary>How much hotter than expected that has measured of late, at equal load.</summary>
    public double? ExcessK { get; init; }

    /// <summary>For an anemometer, how much too high it reads.</summary>
    public double? WindErrorPercent { get; init; }

    internal static ImmutableArray<Alarm> Listed(Alarm? alarm) => alarm is null ? [] : [alarm];

    internal bool Touches(DateTime from, DateTime to) => RaisedAt < to && (ClearedAt is null || from <= ClearedAt);

    internal bool Holds(DateTime time) => RaisedAt <= time && (ClearedAt is null || time <= ClearedAt);
}
