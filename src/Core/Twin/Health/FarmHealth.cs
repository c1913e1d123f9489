using System.Text.Json.Serialization;
using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Vibration;

namespace FarmTwin.Core.Health;

/// <summary>A farm's condition and remaining life at the end of its records.</summary>
public sealed record FarmHealth
{
    public required string Farm { get; init; }

    public required ImmutableArray<TurbineHealth> Turbines { get; init; }

    /// <summary>What the figures rest on, and what was assumed.</summary>
    public required ImmutableArray<string> Notices { get; init; }

    /// <summary>
    /// Why the figures do not show all that the farm has been given: a long import or change is still being folded, or
    /// the farm cannot be read. Null while they do.
    /// </summary>
    public string? NotCurrent { get; init; }

    /// <summary>Refuses an event about an alarm or a monitor that there is not, or with a mistyped year.</summary>
    internal void Admit(FarmEvent farmEvent)
    {
        var last = Turbines.Max(turbine => (DateTime?)turbine.Last);
        if (farmEvent.At > last?.AddYears(1))
        {
            throw new InvalidInputException(
                $"The event's time, {farmEvent.At:s}Z, is over a year after the farm's last record, {last:s}Z.");
        }

        var learning = TurbineMonitors.All.Where(one => !one.RestartedBy.IsEmpty).Select(one => one.Name).ToList();
        if (farmEvent.Monitor is { } monitor && !learning.Contains(monitor))
        {
            throw new InvalidInputException($"No monitor '{monitor}' learns. Those that do: {Names.List(learning)}.");
        }

        var alarms = Turbines.Where(turbine => turbine.Id == farmEvent.Turbine).SelectMany(turbine => turbine.Alarms);
        if (farmEvent.Alarm is { } kind && !alarms.Any(alarm => alarm.Kind == kind && alarm.Holds(farmEvent.At)))
        {
            throw new InvalidInputException(
                $"Turbine '{farmEvent.Turbine}' had no {kind.Kebab()} alarm open at {farmEvent.At:s}Z.");
        }
    }

    /// <summary>Says why it is not current, among the notices too; unchanged without a cause.</summary>
    internal FarmHealth Lagging(string? cause) =>
        cause is null ? this : this with { NotCurrent = cause, Notices = [cause, .. Notices] };
}

public enum HealthStatus
{
    /// <summary>No monitor of its records has been able to judge the turbine yet.</summary>
    Unknown,

    Ok,

    /// <summary>Evidence of a fault is building, life is short, or the turbine or its records have stopped.</summary>
    Warning,

    /// <summary>An alarm is open.</summary>
    Alarm,
}

public sealed record TurbineHealth
{
    public required string Id { get; init; }

    public required HealthStatus Status { get; init; }

    /// <summary>Why the status is not ok.</summary>
    public required string? StatusReason { get; init; }

    /// <summary>Distinct ten-minute intervals stored.</summary>
    public required int Records { get; init; }

    public required DateTime First { get; init; }

    public required DateTime Last { get; init; }

    /// <summary>Of every sound power value, negative ones too.</summary>
    public required double EnergyMwh { get; init; }

    public required double? MeanWindMs { get; init; }

    /// <summary>Past and open.</summary>
    public required ImmutableArray<Alarm> Alarms { get; init; }

    public required DataQuality Quality { get; init; }

    /// <summary>Every monitor in brief. Some have more to say in a field of their own.</summary>
    public ImmutableArray<MonitorHealth> Monitors { get; init; } = [];

    public required GeneratorHealth Generator { get; init; }

    public required PowerCurveHealth PowerCurve { get; init; }

    public required OperatingClasses Classes { get; init; }

    public required Availability Availability { get; init; }

    /// <summary>Empty without vibration recordings.</summary>
    public required ImmutableArray<VibrationTrend> Vibration { get; init; }

    public required ComponentLife Blade { get; init; }

    public required ComponentLife Tower { get; init; }

    /// <summary>The gearbox's gears and bearings.</summary>
    public ComponentLife Drivetrain { get; init; } = new();

    /// <summary>Over all its records. They are part of its damage, and are null where that is.</summary>
    public TransientCount? Transients { get; init; }

    /// <summary>The latest that it was given, which remaining life counts on.</summary>
    public required ControllerSetting Controller { get; init; }

    /// <summary>The power reference last applied; null if none was.</summary>
    public required double? ReferenceKw { get; init; }

    /// <summary>Day by day, when health is asked for this turbine alone.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ImmutableArray<TurbineDay>? Days { get; init; }

    /// <summary>Each component that wears.</summary>
    internal (string Component, ComponentLife Life)[] Lives() =>
        [("blade", Blade), ("tower", Tower), ("drivetrain", Drivetrain)];
}

/// <summary>One day of a turbine's own trend. A figure is null on a day that did not give it.</summary>
public sealed record TurbineDay
{
    public required DateOnly Day { get; init; }

    public required double? GeneratorRiseK { get; init; }

    /// <summary>The day's energy over what the turbine's own curve promised.</summary>
    public required double? YieldRatio { get; init; }
}
