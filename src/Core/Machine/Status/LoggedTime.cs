using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Status;

/// <summary>A time for which a log has a turbine stopped or curtailed.</summary>
internal sealed record LoggedSpan(DateTime Start, DateTime End, StopCategory Category, StatusEntry Entry);

/// <summary>A turbine's logged stops and curtailments, cut so that each instant has one category.</summary>
internal sealed class LoggedTime
{
    /// <summary>In order, and not overlapping.</summary>
    private readonly List<LoggedSpan> _spans = [];

    public LoggedTime(IEnumerable<LoggedSpan> spans)
    {
        var waiting = new Queue<LoggedSpan>(spans.Where(span => span.End > span.Start).OrderBy(span => span.Start));
        var begun = new PriorityQueue<LoggedSpan, (int, DateTime)>();
        var now = DateTime.MinValue;
        while (waiting.Count + begun.Count > 0)
        {
            now = begun.Count == 0 ? waiting.Peek().Start : now;
            while (waiting.TryPeek(out var next) && next.Start <= now)
            {
                // Among equals, the first to begin is the cause of the others.
                begun.Enqueue(waiting.Dequeue(), (-(int)next.Category, next.Start));
            }

            var top = begun.Peek();
            if (top.End <= now)
            {
                begun.Dequeue();
                continue;
            }

            var until = waiting.TryPeek(out var later) && later.Start < top.End ? later.Start : top.End;
            _spans.Add(top with { Start = now, End = until });
            now = until;
        }
    }

    public static LoggedTime None { get; } = new([]);

    public bool IsEmpty => _spans.Count == 0;

    /// <summary>Cut to that time.</summary>
    public IEnumerable<LoggedSpan> Between(DateTime from, DateTime to)
    {
        for (var index = FirstEndingAfter(from); index < _spans.Count && _spans[index].Start < to; index++)
        {
            var span = _spans[index];
            yield return span with { Start = new[] { span.Start, from }.Max(), End = new[] { span.End, to }.Min() };
        }
    }

    /// <summary>The category that has most of a record's logged time; null if none is logged.</summary>
    public StopCategory? During(DateTime recordStart)
    {
        var end = recordStart + ScadaRecord.Duration;
        var first = FirstEndingAfter(recordStart);
        return first == _spans.Count || _spans[first].Start >= end
            ? null
            : Between(recordStart, end)
                .AggregateBy(span => span.Category, TimeSpan.Zero, (sum, span) => sum + (span.End - span.Start))
                .MaxBy(category => category.Value).Key;
    }

    /// <summary>The same, or else that of a stop in the record before, since running up takes some minutes.</summary>
    public StopCategory? CauseOf(DateTime recordStart) => During(recordStart)
        ?? (During(recordStart - ScadaRecord.Duration) is { } before and not StopCategory.PartialPerformance
            ? before
            : null);

    /// <summary>Less those of curtailment and maintenance.</summary>
    public ScadaRecord[] Unplanned(ScadaRecord[] records) =>
        IsEmpty ? records : Array.FindAll(records, record => CauseOf(record.Start)?.IsPlanned() is not true);

    private int FirstEndingAfter(DateTime time)
    {
        var low = 0;
        var high = _spans.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (_spans[middle].End <= time)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
