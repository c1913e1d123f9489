using System.Runtime.InteropServices;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>
/// One turbine's rows as they were written, before their clocks are turned into UTC. Millions must fit.
/// </summary>
internal sealed class WrittenRows(ImmutableArray<ChannelColumn> columns)
{
    private readonly List<Entry> _entries = [];

    /// <summary>A value for each column of each row; NaN for none.</summary>
    private readonly List<float> _values = [];

    public ImmutableArray<ChannelColumn> Columns => columns;

    public int Count => _entries.Count;

    public void Add(int line, WrittenTime time, ReadOnlySpan<float> values)
    {
        _entries.Add(new(time.Clock, line, (short?)time.Offset?.TotalMinutes));
        _values.AddRange(values);
    }

    public int Line(int row) => _entries[row].Line;

    /// <summary>Null if it has no offset.</summary>
    public DateTime? Utc(int row) => _entries[row].OffsetMinutes is { } minutes
        ? new(_entries[row].Clock.Ticks - minutes * TimeSpan.TicksPerMinute, DateTimeKind.Utc)
        : null;

    public List<DateTime> ClocksWithoutOffset() =>
        [.. _entries.Where(entry => entry.OffsetMinutes is null).Select(entry => entry.Clock)];

    public Readings Readings(int row)
    {
        var values = CollectionsMarshal.AsSpan(_values).Slice(row * columns.Length, columns.Length);
        var readings = default(Readings);
        for (var i = 0; i < values.Length; i++)
        {
            if (!float.IsNaN(values[i]))
            {
                readings.Set(columns[i].Channel, values[i]);
            }
        }

        return readings;
    }

    private readonly record struct Entry(DateTime Clock, int Line, short? OffsetMinutes);
}
