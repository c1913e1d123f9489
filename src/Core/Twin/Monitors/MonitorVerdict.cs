using FarmTwin.Core.Monitoring;

namespace FarmTwin.Core.Monitors;

/// <summary>One of a monitor's current figures.</summary>
public sealed record MonitorFigure
{
    /// <summary>In words.</summary>
    public required string Name { get; init; }

    public required double Value { get; init; }

    /// <summary>Null for a count or a ratio.</summary>
    public string? Unit { get; init; }

    /// <summary>No figure for an unknown value.</summary>
    internal static MonitorFigure[] Of(string name, double? value, string? unit = null) =>
        value is { } known ? [new() { Name = name, Value = known, Unit = unit }] : [];
}

/// <summary>What one monitor makes of a turbine.</summary>
internal sealed record MonitorVerdict
{
    /// <summary>Whether it has had enough to go by, so that the lack of an alarm means something.</summary>
    public required bool IsJudged { get; init; }

    public ImmutableArray<MonitorFigure> Figures { get; init; } = [];

    /// <summary>Why it has not judged, or not of late.</summary>
    public string? Reason { get; init; }

    /// <summary>Set while evidence of a fault is building.</summary>
    public string? Warning { get; init; }

    /// <summary>
    /// What its figures lack. Each notice has its own place, which holds null where it does not apply.
    /// </summary>
    public ImmutableArray<string?> Notices { get; init; } = [];

    /// <summary>Past and open.</summary>
    public ImmutableArray<Alarm> Alarms { get; init; } = [];

    /// <summary>Set while a fault keeps the turbine out of service.</summary>
    public DateTime? StoppedSince { get; init; }

    /// <summary>A document of its own, for a monitor that has a field of its own in health.</summary>
    public object? Detail { get; init; }
}

/// <summary>What a monitor's daily evidence measures.</summary>
/// <param name="Threshold">The value beyond which it speaks for an alarm.</param>
internal sealed record EvidenceScale(string Title, string? Unit, double Threshold);

internal sealed record EvidenceDay(DateOnly Day, double Value);
