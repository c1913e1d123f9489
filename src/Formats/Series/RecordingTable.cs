using System.Globalization;
using FarmTwin.Core;
using FarmTwin.Core.Fatigue;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Series;

/// <summary>A recording as a table: a column a channel, and perhaps one of seconds or of ISO 8601 times.</summary>
internal sealed class RecordingTable
{
    private readonly Header _header;
    private readonly NumberStyle _numbers;
    private readonly int? _time;
    private string[] _units;
    private DateTime? _start;

    private RecordingTable(Table table, Header header, IEnumerable<int> columns)
    {
        _header = header;
        _units = [.. header.Columns.Select(name => name.Text.Split('(', '[') is [_, .., var unit] ? unit : "")];
        _time = header.Columns.Index().Where(column => IsTime(column.Item)).Min(column => (int?)column.Index);
        _numbers = NumberStyle.Survey(table, header, _time is { } time ? [time, .. columns] : [.. columns]);
    }

    public static Recording Read(Table table, IReadOnlyCollection<string> wanted)
    {
        var header = table.FindHeader(names => wanted.Count(channel => names.Any(name => IsNameOf(name, channel))))
            ?? throw new InvalidInputException("there is no header row that names the columns.");
        var columns = wanted.Distinct()
            .Select(channel => (Channel: channel, Column: Column(header, channel)))
            .Where(found => found.Column is not null)
            .ToDictionary(found => found.Channel, found => found.Column!.Value);
        ImmutableArray<string> names = [.. header.Columns.Select(name => name.Text).Where(name => name.Length > 0)];
        if (columns.Count == 0)
        {
            return new([], new Dictionary<string, Signal>(), names);
        }

        using var rows = table.Below(header);
        return new RecordingTable(table, header, columns.Values).Read(rows, columns, names);
    }

    private static bool IsTime(ColumnName name) => name.Words is ["time" or "t" or "seconds" or "sec" or "zeit"]
        or ["time" or "t", _] or ["date" or "elapsed", "time"] or ["date"] or ["time", "stamp", ..];

    private static bool IsNameOf(ColumnName name, string channel) =>
        name.Text.Split('(', '[')[0].Trim().Equals(channel, StringComparison.OrdinalIgnoreCase) || name.Text == channel;

    private static int? Column(Header header, string channel) =>
        header.Columns.Index().Where(column => IsNameOf(column.Item, channel)).ToList() switch
        {
            [] => null,
            [var only] => only.Index,
            var several => several.FindAll(column => column.Item.Text == channel) is [var exact]
                ? exact.Index
                : throw new InvalidInputException($"{several.Count} columns are called '{channel}'."),
        };

    private Recording Read(Rows rows, Dictionary<string, int> columns, ImmutableArray<string> names)
    {
        var seconds = new List<double>();
        var channels = columns.Select(pair => (pair.Key, Column: pair.Value, Values: new List<double>())).ToList();
        while (rows.MoveNext())
        {
            var first = channels[0].Column;
            if (rows.IsEmptyFrom(0) || rows[first].SequenceEqual(_header.Columns[first].Text))
            {
                continue;
            }

            if (seconds.Count == 0 && (rows.IsUnits() || rows[0] is "s") && _numbers.Parse(rows[first]) is null)
            {
                _units = [.. _units.Select((unit, column) => rows[column].IsEmpty ? unit : rows[column].ToString())];
                continue;
            }

            var now = _time is { } time ? Seconds(rows, time) : seconds.Count;
            if (seconds is [.., var before] && now <= before)
            {
                throw rows.Refusal("the time does not increase.");
            }

            if (seconds.Count == Recording.MostSamples)
            {
                throw rows.Refusal("too many rows. Split the file.");
            }

            seconds.Add(now);
            foreach (var (_, column, values) in channels)
            {
                values.Add(Number(rows, column));
            }
        }

        var signals = channels.ToDictionary(
            channel => channel.Key,
            channel => new Signal(_header.Columns[channel.Column].Text, Unit(channel.Column), [.. channel.Values]));
        return new([.. seconds], signals, names) { IsTimed = _time is not null, Start = _start };
    }

    private string? Unit(int column) => _units[column].Trim('(', ')', '[', ']', ' ') is [_, ..] unit ? unit : null;

    private double Seconds(Rows rows, int column)
    {
        const DateTimeStyles InUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        if (rows[column] is [>= '0' and <= '9', _, _, _, '-', ..] stamp
            && DateTime.TryParse(stamp, CultureInfo.InvariantCulture, InUtc, out var time))
        {
            _start ??= time;
            return (time - _start.Value).TotalSeconds;
        }

        // "ms" is also a speed, and "min" a minimum, so the unit is read from the name as it stands.
        var name = _header.Columns[column].Text.AsSpan();
        var unit = _units[column].Length > 0 ? _units[column].AsSpan() : name[(name.LastIndexOfAny(' ', '_') + 1)..];
        return Number(rows, column) * unit.Trim("()[] ") switch
        {
            "us" or "µs" => 1e-6,
            "ms" => 1e-3,
            "min" => 60,
            "h" => 3600,
            _ => 1,
        };
    }

    private double Number(Rows rows, int column) =>
        _numbers.Parse(rows[column]) is { } value && Math.Abs(value) <= Recording.LargestValue
            ? value
            : throw rows.Refusal(
                $"'{rows[column]}' in column '{_header.Columns[column].Text}' is not a usable number.");
}
