using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Folds;

/// <summary>What the faults found in a turbine's fast samples mean for its health and its dispatch.</summary>
/// <param name="episodes">In Unix seconds.</param>
/// <param name="events">The turbine's own. A fault that stopped it stays open until it is started.</param>
internal sealed class DiagnosedFaults(IEnumerable<FaultEpisode> episodes, IEnumerable<FarmEvent> events)
{
    private readonly List<(Remedy Remedy, Alarm Alarm)> _faults =
        [.. episodes.Select(episode => (episode.Remedy, AlarmOf(episode, events)))];

    public IEnumerable<Alarm> Alarms => _faults.Select(fault => fault.Alarm);

    public DateTime? StoppedSince => Open(Remedy.Stop).Min(alarm => (DateTime?)alarm.RaisedAt);

    public bool IsLimited => Open(Remedy.Limit).Any();

    private static Alarm AlarmOf(FaultEpisode episode, IEnumerable<FarmEvent> events)
    {
        var raisedAt = DataTime.FromUnix(episode.DetectedSeconds);
        var (clearedAt, what) = episode.Remedy switch
        {
            Remedy.Stop => (
                events.Where(e => e.Kind == EventKind.Started && e.At >= raisedAt).Min(e => (DateTime?)e.At),
                "it must stop"),
            var remedy => (
                episode.ClearedSeconds is { } cleared ? DataTime.FromUnix(cleared) : null,
                remedy == Remedy.Limit ? "it may run on under a cap" : "it may run on"),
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
            ClearedAt = clearedAt,
            Evidence = $"{episode.Describe()}; {what}",
        };
    }

    private IEnumerable<Alarm> Open(Remedy remedy) =>
        _faults.Where(fault => fault.Remedy == remedy && fault.Alarm.ClearedAt is null).Select(fault => fault.Alarm);
}
