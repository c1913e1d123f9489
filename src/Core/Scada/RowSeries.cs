using System.Runtime.InteropServices;

namespace FarmTwin.Core.Scada;

/// <summary>One line of an export, at any rate.</summary>
internal readonly record struct ScadaRow(DateTime Time, Readings Readings);

/// <summary>One turbine's rows from one source, put in order of time and onto the ten-minute grid.</summary>
internal sealed class RowSeries
{
    /// <summary>Rows this close are samples, not means, so their spread is the turbulence.</summary>
    private const int SampleSeconds = 5;

    /// <summary>
    /// Fast rows are kept by the minute, so that exports which overlap by whole minutes merge exactly.
    /// </summary>
    private const int PartSeconds = 60;

    private readonly List<ScadaRow> _rows = [];

    /// <param name="rows">In the source's order: of two rows with one time, the later wins.</param>
    public RowSeries(IEnumerable<ScadaRow> rows)
    {
        foreach (var row in rows.OrderBy(row => row.Time))
        {
            if (_rows.Count == 0 || _rows[^1].Time != row.Time)
            {
                _rows.Add(row);
            }
            else if (_rows[^1].Readings.Equals(row.Readings))
            {
                RepeatedRows++;
            }
            else
            {
                ConflictingRows++;
                _rows[^1] = row;
            }
        }

        var gaps = _rows.Zip(_rows.Skip(1), (a, b) => Math.Max(1, Math.Round((b.Time - a.Time).TotalSeconds)));
        UsualGapSeconds = gaps.CountBy(gap => gap)
            .OrderByDescending(count => count.Value)
            .ThenBy(count => count.Key)
            .Select(count => count.Key)
            .FirstOrDefault(ScadaRecord.Seconds);
    }

    public int Count => _rows.Count;

    public int RepeatedRows { get; }

    public int ConflictingRows { get; }

    /// <summary>The commonest time between rows; ten minutes for a single row.</summary>
    public double UsualGapSeconds { get; }

    /// <summary>The time that each row stands for. A logger that runs a little fast still logs ten minutes.</summary>
    public int StepSeconds => UsualGapSeconds > 0.9 * ScadaRecord.Seconds ? ScadaRecord.Seconds : (int)UsualGapSeconds;

    /// <summary>The time of a first or last row that is this far from its neighbour; null if neither is.</summary>
    public DateTime? Stray(TimeSpan apart) => _rows switch
    {
        [var first, var second, ..] when second.Time - first.Time > apart => first.Time,
        [.., var previous, var last] when last.Time - previous.Time > apart => last.Time,
        _ => null,
    };

    /// <param name="energies">The channels that hold a row's energy, as the power of a row of ten minutes.</param>
    public List<ScadaPart> ToParts(bool stampedAtEnd, params ImmutableArray<Channel> energies)
    {
        var slots = _rows.ConvertAll(row =>
            Slot(stampedAtEnd ? row.Time.AddSeconds(-StepSeconds) : row.Time, row, energies));
        var parts = new List<ScadaPart>();
        for (var (from, to) = (0, 1); from < slots.Count; from = to++)
        {
            while (to < slots.Count && slots[to].Start <= slots[to - 1].End && Minute(slots[to]) == Minute(slots[from]))
            {
                to++;
            }

            var seconds = (int)(slots[to - 1].End - slots[from].Start).TotalSeconds;
            var rows = CollectionsMarshal.AsSpan(slots)[from..to];
            parts.Add(
                new(slots[from].Start, seconds, ScadaPart.Mean(rows), rows.Length > 1 ? Spread([.. rows]) : null));
        }

        return parts;
    }

    private static OperatingHistogram? Spread(ScadaPart[] rows) =>
        rows.Select(row => OperatingCell.Of(row.Readings)).OfType<OperatingCell>().ToList() is [_, ..] cells
            ? OperatingHistogram.Of(cells.Select(cell => (cell, 1L)))
            : null;

    private static long Minute(ScadaPart slot) => slot.Start.Ticks / (PartSeconds * TimeSpan.TicksPerSecond);

    /// <summary>
    /// The step of the grid that holds the row's start, forgiving a stamp up to a tenth of a step early.
    /// </summary>
    private ScadaPart Slot(DateTime start, ScadaRow row, ImmutableArray<Channel> energies)
    {
        var step = StepSeconds;
        var forgiven = start.AddSeconds(step / 10);
        var interval = ScadaRecord.IntervalHolding(forgiven);
        var offset = (int)(forgiven - interval).TotalSeconds / step * step;

        var readings = row.Readings;
        foreach (var channel in energies)
        {
            if (readings[channel] is { } energy)
            {
                readings.Set(channel, energy * ScadaRecord.Seconds / step);
            }
        }

        if (step <= SampleSeconds && readings.WindMs is not null && readings[Channel.WindSpeedStd] is null)
        {
            readings.Set(Channel.WindSpeedStd, 0);
        }

        return new(interval.AddSeconds(offset), Math.Min(step, ScadaRecord.Seconds - offset), readings);
    }
}
