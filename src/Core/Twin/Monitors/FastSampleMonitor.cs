using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Monitors;

/// <summary>What the faults found in a turbine's fast samples mean for its health and its dispatch.</summary>
internal sealed class FastSampleMonitor : TurbineMonitor
{
    public override string Name => "fast-samples";

    /// <summary>It learns nothing: a fault ends when the samples show that, or when the turbine is started.</summary>
    public override ImmutableArray<Component> RestartedBy => [];

    public override MonitorVerdict Conclude(MonitorFacts turbine)
    {
        var faults = turbine.Findings.Faults
            .Select(episode => (episode.Remedy, Alarm: AlarmOf(episode, turbine.Events)))
            .ToList();
        var open = faults.Where(fault => fault.Alarm.ClearedAt is null).ToLookup(one => one.Remedy, one => one.Alarm);
        var isJudged = turbine.Findings.HasSamples;
        return new()
        {
            IsJudged = isJudged,
            Figures = [.. MonitorFigure.Of("faults found", isJudged ? faults.Count : null)],
            Reason = isJudged ? null : "it has been given no fast samples",
            Alarms = [.. faults.Select(fault => fault.Alarm)],


            StoppedSince = open[Remedy.Stop].Min(alarm => (DateTime?)alarm.RaisedAt),
        };
    }

    private static Alarm AlarmOf(FaultEpisode episode, ImmutableArray<FarmEvent> events)
    {
        var raisedAt = DataTime.FromUnix(episode.DetectedSeconds);
        var consequence = episode.Remedy switch
        {
            Remedy.Stop => "it must stop",
            Remedy.Limit => "it may run on under a cap",
            _ => "it may run on",
        };
        return new()
        {
            Kind = episode.Parts.Max() switch
            {
                < Part.PitchActuator1 => AlarmKind.Sensor,
                _ when episode.IsolatedSeconds is null => AlarmKind.Unisolated,
                Part.DriveTrain => AlarmKind.DriveTrain,
                _ => AlarmKind.Actuator,
            },
            RaisedAt = raisedAt,
            OnsetAt = raisedAt,
            ClearedAt = ClearedAt(episode, raisedAt, events),
            Evidence = $"{episode.Describe()}; {consequence}",
        };
    }

    private static DateTime? ClearedAt(FaultEpisode episode, DateTime raisedAt, ImmutableArray<FarmEvent> events)
    {
        // A stopped turbine's samples show no fault, so only the user can say that it has been mended.
        if (episode.Remedy == Remedy.Stop)
        {
            return events.Where(e => e.Kind == EventKind.Started && e.At >= raisedAt).Min(e => (DateTime?)e.At);
        }

        return episode.ClearedSeconds is { } cleared ? DataTime.FromUnix(cleared) : null;
    }
}
