using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis;

/// <summary>One fault from its detection to its end. Times are the caller's seconds.</summary>
/// <param name="Parts">The faulty part; until the fault is isolated, all the suspects.</param>
/// <param name="IsConfirmed">
/// False while only the slow-pitch test has fired, which gives one or two false detections an hour.
/// </param>
internal sealed record FaultEpisode(ImmutableArray<Part> Parts, double DetectedSeconds, bool IsConfirmed)
{
    public double? IsolatedSeconds { get; init; }

    /// <summary>Null while it lasts.</summary>
    public double? ClearedSeconds { get; init; }

    /// <summary>In the part's own unit; null until it is isolated.</summary>
    public FaultEstimate? Estimate { get; init; }

    /// <summary>The most severe remedy that it has called for.</summary>
    public Remedy Remedy { get; init; }

    /// <summary>The names of the relations that it has violated.</summary>
    public ImmutableArray<string> Relations { get; init; } = [];

    public string Describe() => IsolatedSeconds is null
        ? $"one of {string.Join(", ", PartSet.Of(Parts).Names())}"
        : $"{PartName.Of(Parts[0]).Name}: {Estimate?.Describe(PartName.Of(Parts[0]).Unit)}";

    public FaultEpisode Retimed(Func<double, double> time) => this with
    {
        DetectedSeconds = time(DetectedSeconds),
        IsolatedSeconds = IsolatedSeconds is { } isolated ? time(isolated) : null,
        ClearedSeconds = ClearedSeconds is { } cleared ? time(cleared) : null,
    };
}

/// <summary>Turns a diagnoser's changing verdicts into episodes.</summary>
/// <param name="carried">
/// Episodes that an earlier diagnoser left open. Each ends only if a minute of production shows no sign of it.
/// </param>
internal sealed class FaultLog(Diagnoser diagnoser, double stepSeconds, IEnumerable<FaultEpisode>? carried = null)
{
    /// <summary>A fault that returns within this is the same one.</summary>
    private const double QuietSeconds = 10;
    private const double CarriedSeconds = 60;
    private const double ReviewSeconds = 0.25;

    private readonly List<Entry> _open = [.. (carried ?? []).Select(episode => new Entry(episode))];
    private readonly List<FaultEpisode> _closed = [];
    private PartSet _seen;
    private double _reviewedSeconds = double.MinValue;
    private double _producingSeconds;

    public ImmutableArray<FaultEpisode> Open => [.. _open.Select(entry => entry.Episode)];

    /// <summary>The episodes that have ended since the last call.</summary>
    public ImmutableArray<FaultEpisode> TakeClosed()
    {
        ImmutableArray<FaultEpisode> closed = [.. _closed];
        _closed.Clear();
        return closed;
    }

    /// <summary>Call it after each sample that the diagnoser has seen.</summary>
    public void Observe(double seconds)
    {
        var isolator = diagnoser.Isolator;
        _producingSeconds += diagnoser.IsProducing ? stepSeconds : 0;
        var isAllClear = isolator.Suspects.IsEmpty && _open.Count == 0;
        var isUnchanged = isolator.Raised.Count == 0 && isolator.Isolated == _seen;
        if (isAllClear || (isUnchanged && seconds < _reviewedSeconds + ReviewSeconds))
        {
            return;
        }

        _seen = isolator.Isolated;
        _reviewedSeconds = seconds;
        foreach (var part in isolator.Isolated.Parts())
        {
            Isolate(part, seconds);
        }

        TrackSuspects(isolator.Suspects - isolator.Isolated, seconds);
        foreach (var entry in _open.FindAll(entry =>
            entry.LastSeconds is { } last ? seconds > last + QuietSeconds : _producingSeconds > CarriedSeconds))
        {
            _open.Remove(entry);
            _closed.Add(entry.Episode with { ClearedSeconds = entry.LastSeconds ?? seconds });
        }
    }

    private void Isolate(Part part, double seconds)
    {
        var entry = _open.Find(one => one.Episode.IsolatedSeconds is not null && one.Episode.Parts[0] == part)
            ?? _open.Find(one => one.Episode.IsolatedSeconds is null && one.Episode.Parts.Contains(part))
            ?? Add(PartSet.Of(part), seconds);
        var estimate = diagnoser.Estimate(part).InUnitOf(part);
        var episode = entry.Episode;
        var remedy = FaultEstimate.RemedyFor(part, estimate.Mode);

        // A fault's fading end says little of its size. So a later estimate waits, and counts only if the fault is
        // still there after the quiet time.
        var isEarly = episode.IsolatedSeconds is not { } isolated
            || seconds <= isolated + QuietSeconds
            || remedy > episode.Remedy;
        FaultEstimate? latest = null;
        if (isEarly || seconds > entry.Pending.Seconds + QuietSeconds)
        {
            latest = isEarly ? estimate : entry.Pending.Estimate;
            entry.Pending = (estimate, seconds);
        }

        var keeps =
            episode.Estimate is not null && (latest is null or { Mode: FaultMode.Unknown } || remedy < episode.Remedy);
        entry.Episode = episode with
        {
            Parts = [part],
            IsolatedSeconds = episode.IsolatedSeconds ?? seconds,
            IsConfirmed = true,
            Estimate = keeps ? episode.Estimate : latest ?? estimate,
            Remedy = remedy > episode.Remedy ? remedy : episode.Remedy,
        };
        Note(entry, PartSet.Of(part), seconds);
    }

    private void TrackSuspects(PartSet suspects, double seconds)
    {
        foreach (var entry in _open.FindAll(one => suspects.Overlaps(PartSet.Of(one.Episode.Parts))))
        {
            var own = PartSet.Of(entry.Episode.Parts) & suspects;
            entry.Episode = entry.Episode with { Parts = [.. own.Parts()] };
            Note(entry, own, seconds);
        }

        // Each relation that no open episode explains begins one.
        foreach (var relation in diagnoser.Isolator.Violated.Where(relation => relation.Row.Overlaps(suspects)))
        {
            if (!_open.Exists(entry => relation.Row.Overlaps(PartSet.Of(entry.Episode.Parts))))
            {
                Note(Add(relation.Row & suspects, seconds), relation.Row & suspects, seconds);
            }
        }
    }

    private Entry Add(PartSet parts, double seconds)
    {
        _open.Add(new(new([.. parts.Parts()], seconds, IsConfirmed: false)));
        return _open[^1];
    }

    private void Note(Entry entry, PartSet parts, double seconds)
    {
        var others = entry.Episode.IsolatedSeconds is null ? diagnoser.Isolator.Isolated : default;
        var violated =
            diagnoser.Isolator.Violated.Where(one => one.Row.Overlaps(parts) && !one.Row.Overlaps(others)).ToList();
        entry.LastSeconds = seconds;
        entry.Episode = entry.Episode with
        {
            IsConfirmed = entry.Episode.IsConfirmed || violated.Exists(relation => !relation.IsTentative),
            Relations = [.. entry.Episode.Relations.Union(violated.Select(relation => relation.Name))],
        };
    }

    private sealed class Entry(FaultEpisode episode)
    {
        public FaultEpisode Episode { get; set; } = episode;

        public (FaultEstimate? Estimate, double Seconds) Pending { get; set; }

        /// <summary>When it last showed; null for one that was carried and has not.</summary>
        public double? LastSeconds { get; set; }
    }
}
