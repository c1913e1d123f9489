using System.Runtime.InteropServices;
using FarmTwin.Core.Numerics;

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
    public const int PartSeconds = 60;

    private readonly List<ScadaRow> _rows;

    /// <param name="rows">
    /// In the source's order: of two rows with one time, the later wins. It takes the list over.
    /// </param>
    /// <param name="statedSeconds">The time that each row stands for; null to tell it from the gaps.</param>
    public RowSeries(List<ScadaRow> rows, int? statedSeconds = null)
    {
        _rows = IsInOrder(CollectionsMarshal.AsSpan(rows)) ? rows : [.. rows.OrderBy(row => row.Time)];
        var all = CollectionsMarshal.AsSpan(_rows);
        var kept = Math.Min(1, all.Length);
        var gaps = new Dictionary<long, int>();
        foreach (ref readonly var row in all[kept..])
        {
            var apart = row.Time - all[kept - 1].Time;
            if (apart != TimeSpan.Zero)
            {
                var seconds = Math.Max(1, (long)Math.Round(apart.TotalSeconds));
                CollectionsMarshal.GetValueRefOrAddDefault(gaps, seconds, out _)++;
                kept++;
            }
            else if (all[kept - 1].Readings.Equals(row.Readings))
            {
                RepeatedRows++;
            }
            else
            {
                ConflictingRows++;
            }

            all[kept - 1] = row;
        }

        CollectionsMarshal.SetCount(_rows, kept);
        StepChanges = statedSeconds is null && gaps.Count > 1 ? RowStep.Changes(all[..kept]) : [];
        UsualGapSeconds = RowStep.Usual(gaps);
        StepSeconds = statedSeconds ?? RowStep.Of(gaps) ?? throw new InvalidInputException(
            $"rows are {UsualGapSeconds / 60.0:G4} minutes apart. The twin knows means of ten minutes or less, of 15, "
            + "30 and 60, and of days. For others up to a day, give `step`.");
    }

    public int Count => _rows.Count;

    public int RepeatedRows { get; }

    public int ConflictingRows { get; }

    /// <summary>The commonest time between rows; ten minutes for a single row.</summary>
    public long UsualGapSeconds { get; }

    /// <summary>The time that each row stands for, unless that changes.</summary>
    public int StepSeconds { get; }

    /// <summary>Each step with the stamp that it begins at; empty if there is only one.</summary>
    public List<(DateTime From, int Seconds)> StepChanges { get; }

    public bool IsSlow => StepSeconds > ScadaRecord.Seconds;

    /// <summary>The ten-minute records that its slow rows fill.</summary>
    public double FilledRecords() => !IsSlow && StepChanges is [] ? 0 : _rows
        .Select(row => (double)StepAt(row.Time, stampedAtEnd: false) / ScadaRecord.Seconds)
        .Where(records => records > 1)
        .Sum();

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
        if (StepChanges is not [])
        {
            var stretches = _rows.GroupBy(row => StepAt(row.Time, stampedAtEnd))
                .SelectMany(rows => new RowSeries([.. rows], rows.Key).ToParts(stampedAtEnd, energies));
            return [.. stretches.OrderBy(part => part.Start)];
        }

        if (IsSlow)
        {
            return Sliced(stampedAtEnd, energies);
        }

        var parts = _rows.ConvertAll(row => ToPart(row, stampedAtEnd, energies));

        // The slots of each minute become one part, in place.
        var slots = CollectionsMarshal.AsSpan(parts);
        var count = 0;
        foreach (var run in slots.Runs(ShareAMinute))
        {
            slots[count++] = slots[run] is [var only] ? only : Joined(slots[run]);
        }

        CollectionsMarshal.SetCount(parts, count);
        return parts;
    }

    /// <summary>
    /// The step of the grid that holds a row's start, forgiving a stamp up to a tenth of a step early.
    /// </summary>
    public (DateTime Start, int Seconds) Place(DateTime stamp, bool stampedAtEnd)
    {
        var step = StepAt(stamp, stampedAtEnd);
        var start = stamp - TimeSpan.FromSeconds(stampedAtEnd ? step : 0);
        if (step > ScadaRecord.Seconds)
        {
            // Every time zone and every usual rate keeps to a grid of five minutes.
            const long Grid = 5 * TimeSpan.TicksPerMinute;
            return (new((start.Ticks + Grid / 2) / Grid * Grid, DateTimeKind.Utc), step);
        }

        var forgiven = start + TimeSpan.FromSeconds(step / 10);
        var interval = ScadaRecord.IntervalHolding(forgiven);
        var offset = (int)(forgiven - interval).TotalSeconds / step * step;
        return (interval + TimeSpan.FromSeconds(offset), Math.Min(step, ScadaRecord.Seconds - offset));
    }

    private static bool ShareAMinute(in ScadaPart before, in ScadaPart next) =>
        Minute(before) == Minute(next) && next.Start <= before.End;

    private static bool IsInOrder(ReadOnlySpan<ScadaRow> rows)
    {
        var sorted = 1;
        while (sorted < rows.Length && rows[sorted - 1].Time <= rows[sorted].Time)
        {
            sorted++;
        }

        return sorted >= rows.Length;
    }

    private static ScadaPart Joined(ReadOnlySpan<ScadaPart> slots) => new(
        slots[0].Start, (int)(slots[^1].End - slots[0].Start).TotalSeconds, ScadaPart.Mean(slots), Spread([.. slots]));

    private static OperatingHistogram? Spread(ScadaPart[] rows) =>
        rows.Select(row => OperatingCell.Of(row.Readings)).OfType<OperatingCell>().ToList() is [_, ..] cells
            ? OperatingHistogram.Of(cells.Select(cell => (cell, 1L)))
            : null;

    private static long Minute(ScadaPart slot) => slot.Start.Ticks / (PartSeconds * TimeSpan.TicksPerSecond);

    private static Readings AsPowers(Readings readings, ImmutableArray<Channel> energies, double rowSeconds)
    {
        foreach (var channel in energies)
        {
            var powerKw = readings[channel] * ScadaRecord.Seconds / rowSeconds;
            readings.Remove(channel);
            if (powerKw >= channel.Row().Lowest && powerKw <= channel.Row().Highest)
            {
                readings.Set(channel, powerKw.Value);
            }
        }

        return readings;
    }

    private int StepAt(DateTime stamp, bool stampedAtEnd)
    {
        var seconds = StepChanges is [var first, ..] ? first.Seconds : StepSeconds;
        foreach (var change in StepChanges)
        {
            seconds = change.From < stamp || (change.From == stamp && !stampedAtEnd) ? change.Seconds : seconds;
        }

        return seconds;
    }

    /// <summary>Each slow row as a part in every interval that it reaches into.</summary>
    private List<ScadaPart> Sliced(bool stampedAtEnd, ImmutableArray<Channel> energies)
    {
        // A day has 23 or 25 hours when the clocks change.
        var slack = StepSeconds == TimeSpan.SecondsPerDay ? TimeSpan.FromHours(1) : TimeSpan.Zero;
        var starts = _rows.ConvertAll(row => Place(row.Time, stampedAtEnd).Start);
        var parts = new List<ScadaPart>();
        foreach (var (index, start) in starts.Index())
        {
            var end = start.AddSeconds(StepSeconds);
            if (index + 1 < starts.Count && starts[index + 1] <= end + slack)
            {
                end = starts[index + 1];
            }

            var readings = AsPowers(_rows[index].Readings, energies, (end - start).TotalSeconds);
            readings.Set(Channel.RowSeconds, StepSeconds);
            for (var from = start; from < end; from = parts[^1].End)
            {
                var to = ScadaRecord.IntervalHolding(from) + ScadaRecord.Duration;
                parts.Add(new(from, (int)((to < end ? to : end) - from).TotalSeconds, readings));
            }
        }

        return parts;
    }

    private ScadaPart ToPart(ScadaRow row, bool stampedAtEnd, ImmutableArray<Channel> energies)
    {
        var step = StepSeconds;
        var readings = AsPowers(row.Readings, energies, step);
        if (step <= SampleSeconds && readings.WindMs is not null && readings[Channel.WindSpeedStd] is null)
        {
            readings.Set(Channel.WindSpeedStd, 0);
        }

        var (start, seconds) = Place(row.Time, stampedAtEnd);
        return new(start, seconds, readings);
    }
}
