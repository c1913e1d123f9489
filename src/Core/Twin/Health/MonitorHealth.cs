using FarmTwin.Core.Monitors;

namespace FarmTwin.Core.Health;

/// <summary>What one monitor makes of a turbine, in a shape that all monitors share.</summary>
public sealed record MonitorHealth
{
    public required string Name { get; init; }

    public required HealthStatus Status { get; init; }

    /// <summary>Those that are known.</summary>
    public required ImmutableArray<MonitorFigure> Figures { get; init; }

    /// <summary>What its open alarm or its warning rests on, or else why it has not judged of late.</summary>
    public required string? Reason { get; init; }

    internal static MonitorHealth Of(string name, MonitorVerdict verdict)
    {
        var alarm = verdict.Alarms.LastOrDefault(one => one.ClearedAt is null);
        return new()
        {
            Name = name,
            Status = verdict switch
            {
                _ when alarm is not null => HealthStatus.Alarm,
                { Warning: not null } => HealthStatus.Warning,
                { IsJudged: true } => HealthStatus.Ok,
                _ => HealthStatus.Unknown,
            },
            Figures = verdict.Figures,
            Reason = alarm?.Evidence ?? verdict.Warning ?? verdict.Reason,
        };
    }
}
