using System.Runtime.InteropServices;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>
/// One turbine's other columns as they were written. They have rows of their own, since a row without a value in any
/// channel is no record, and may still hold signals.
/// </summary>
internal sealed class WrittenSignals(IEnumerable<OtherColumn> columns)
{
    public WrittenRows Times { get; } = new([]);

    public List<SignalValues> Columns { get; } = [.. columns.Select(column => new SignalValues(column))];

    /// <summary>Whether two rows of one time were found to differ.</summary>
    public bool HasConflicts { get; private set; }

    public void Add(Rows rows, WrittenTime time, NumberStyle numbers)
    {
        Times.Add(rows.Line, time, []);
        foreach (var column in Columns)
        {
            column.Read(rows[column.Column.Index], numbers);
        }
    }

    /// <param name="places">Where each row lies in UTC; null for a time that does not exist.</param>
    /// <param name="kept">The columns of the table that have turned out to hold numbers.</param>
    public SignalBatch ToBatch((DateTime Start, int Seconds)?[] places, IReadOnlySet<int> kept)
    {
        var wanted = Columns.FindAll(column => kept.Contains(column.Column.Index));
        if (wanted is [])
        {
            return SignalBatch.Empty;
        }

        var days = Enumerable.Range(0, places.Length)
            .Where(row => places[row] is not null)
            .SelectMany(row => ByDay(new(row, places[row]!.Value.Start, places[row]!.Value.Seconds)))
            .OrderBy(row => row.Start)
            .GroupBy(row => row.Start.Day());
        return SignalBatch.Of(days.Select(day => (day.Key, ToDay([.. day], wanted))));
    }

    /// <summary>A slow row may reach past midnight.</summary>
    private static PlacedRow[] ByDay(PlacedRow row)
    {
        var midnight = row.Start.Date.AddDays(1);
        var before = (int)(midnight - row.Start).TotalSeconds;
        return row.Seconds <= before
            ? [row]
            : [row with { Seconds = before }, new(row.Row, midnight, row.Seconds - before)];
    }

    private static bool ShareAMinute(in Slot before, in Slot next) =>
        before.Start / RowSeries.PartSeconds == next.Start / RowSeries.PartSeconds && next.Start <= before.End;

    private static Slot Spanning(ReadOnlySpan<Slot> slots) => new(slots[0].Start, slots[^1].End - slots[0].Start);

    /// <summary>As with channels, the later row for a time wins, and fast rows are kept by the minute.</summary>
    private SignalDay ToDay(PlacedRow[] rows, List<SignalValues> columns)
    {
        var sameTimes = new List<Range>();
        foreach (var run in rows.Runs((in before, in next) => before.Start == next.Start))
        {
            sameTimes.Add(run);
        }

        var slots = sameTimes.Select(run => rows[run.End.Value - 1].Slot()).ToArray();
        for (var next = 1; next < slots.Length; next++)
        {
            // A slow row ends where the next begins, as on a day of 23 hours.
            var (start, seconds) = slots[next - 1];
            slots[next - 1] = new(start, Math.Min(seconds, slots[next].Start - start));
        }

        var minutes = new List<Range>();
        foreach (var run in slots.Runs(ShareAMinute))
        {
            minutes.Add(run);
        }

        Slot[] joined = [.. minutes.Select(run => Spanning(slots.AsSpan(run)))];
        return new([.. columns.Select(column =>
        {
            var signal = column.Column.Signal;
            var values = Latest(column, rows, CollectionsMarshal.AsSpan(sameTimes));
            return new SignalColumn(signal, joined, joined.Length == slots.Length
                ? values
                : [.. minutes.Select(run => signal.Over(slots.AsSpan(run), values.AsSpan(run)))]);
        })]);
    }

    private double[] Latest(SignalValues column, PlacedRow[] rows, ReadOnlySpan<Range> sameTimes)
    {
        var values = new double[sameTimes.Length];
        for (var index = 0; index < values.Length; index++)
        {
            var same = rows.AsSpan(sameTimes[index]);
            values[index] = column.At(same[^1].Row);
            foreach (var earlier in same[..^1])
            {
                HasConflicts |= !column.At(earlier.Row).Equals(values[index]);
            }
        }

        return values;
    }

    private readonly record struct PlacedRow(int Row, DateTime Start, int Seconds)
    {
        public Slot Slot() => new((int)Start.TimeOfDay.TotalSeconds, Seconds);
    }
}
