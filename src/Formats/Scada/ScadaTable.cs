using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>Reads the rows below a SCADA header, by turbine.</summary>
internal sealed class ScadaTable
{
    /// <summary>190 turbine-years of ten-minute rows. A wide table's row counts once for each turbine.</summary>
    public const int MostRows = 10_000_000;

    private readonly Table _table;
    private readonly ReadingNotes _notes;
    private readonly NumberStyle _numbers;
    private readonly DateOrder _order;

    /// <summary>One set of columns for each turbine of a wide table, and else one for all.</summary>
    private readonly List<(string? Turbine, ImmutableArray<ChannelColumn> Columns)> _sets;

    public ScadaTable(Table table, Header header, ScadaOptions options, ReadingNotes notes)
    {
        var turbines = new WideHeader(options).Split(table, header);
        var maps = turbines.ConvertAll(turbine => new ColumnMap(turbine.Header, options));
        _table = table;
        _notes = notes;
        Header = turbines[0].Header;
        Map = maps[0];
        List<int> channelColumns = [.. maps.SelectMany(map => map.Channels.Values)];
        _numbers = NumberStyle.Survey(table, Header, channelColumns);
        var shownOrder = options.DateOrder is null ? DateOrders.Survey(table, Header, Map.Time) : null;
        _order = options.DateOrder ?? shownOrder ?? DateOrder.Dmy;
        notes.AssumeIf(shownOrder is not null, $"Dates are in the order {_order.Kebab()}.");
        notes.AssumeIf(_numbers == NumberStyle.Comma, "Numbers have a decimal comma.");
        notes.AssumeIf(table.IsCodePageAssumed, "The text is in Windows-1252; `encoding` names another code page.");
        notes.AssumeIf(turbines.Count > 1, $"Each of {turbines.Count} turbines has columns of its own.");

        var unitRow = UnitRow();
        ImmutableArray<ChannelColumn> Columns(Header own, ColumnMap map)
        {
            Unit? UnitOf(Channel channel)
            {
                var index = map.Channels[channel];
                var below = Unit.Find(unitRow.ElementAtOrDefault(index) ?? "");
                Unit?[] stated = [options.Units.GetValueOrDefault(channel), own.Columns[index].Unit, below];
                return stated.FirstOrDefault(unit => unit?.Quantity == ChannelSpec.Of(channel).Quantity)
                    ?? UnitOfItsMean(channel);
            }

            Unit? UnitOfItsMean(Channel channel) =>
                channel.Row().DeviationOf is { } mean && map.Channels.ContainsKey(mean)
                && UnitOf(mean) is { IsEnergy: false } unit
                    ? unit
                    : null;

            return
            [
                .. map.Channels.Select(one =>
                    new ChannelColumn(one.Key, one.Value, own.Columns[one.Value], UnitOf(one.Key))),
            ];
        }

        _sets = [.. turbines.Zip(maps, (turbine, map) => (turbine.Turbine, Columns(turbine.Header, map)))];

        var others = turbines.Zip(maps, (turbine, map) => SignalHeader.Others(turbine.Header, map, unitRow, options));
        Signals = new([.. others], columns => StyleOf(channelColumns, columns), notes);
        var unknown = options.Keep.Except([SignalList.All, ScadaOptions.NoColumn])
            .Where(name => !turbines.Exists(one => one.Header.Columns.Any(column => ColumnMap.IsNamed(column, name))));
        foreach (var name in unknown)
        {
            notes.Assume($"`keep` {name} is not used, since there is no such column.");
        }
    }

    /// <summary>In a wide table, as its first turbine sees it.</summary>
    public Header Header { get; }

    public ColumnMap Map { get; }

    public SignalTable Signals { get; }

    public bool NamesTurbines => Map.Turbine is not null || _sets.Count > 1;

    public IEnumerable<ChannelColumn> Columns => _sets.SelectMany(set => set.Columns);

    /// <param name="defaultTurbine">Asked for only where the table names no turbines.</param>
    public Dictionary<string, WrittenRows> Read(Func<string> defaultTurbine)
    {
        var turbines = new Dictionary<string, WrittenRows>();
        var byCell = turbines.GetAlternateLookup<ReadOnlySpan<char>>();
        var onlyTurbine = NamesTurbines ? null : defaultTurbine();
        var count = 0;
        var widths = new RowWidths(Header.Columns.Length);
        Span<float> values = stackalloc float[ChannelSet.AllChannels.Length];
        using var rows = _table.Below(Header);
        while (rows.MoveNext())
        {
            if (TimeOf(rows) is not { } time)
            {
                continue;
            }

            widths.Check(rows);
            for (var set = 0; set < _sets.Count; set++)
            {
                var (turbine, columns) = _sets[set];
                var id = turbine ?? onlyTurbine ?? CsvOutput.Restored(rows[Map.Turbine!.Value]);
                Signals.Add(set, id, rows, time);
                if (!ReadAny(rows, columns, values))
                {
                    _notes.Drop("no value in any channel", rows.Line);
                    continue;
                }

                if (!byCell.TryGetValue(id, out var own))
                {
                    turbines.Add(NewTurbine(rows, id.ToString(), turbines.Count), own = new(columns));
                }

                own.Add(rows.Line, time, values[..columns.Length]);
                if (++count > MostRows)
                {
                    throw rows.Refusal($"a file may hold {MostRows:N0} rows. Split it.");
                }
            }
        }

        _notes.AssumeIf(widths.AreRagged(), "Some rows end early; their last cells are read as blank.");
        return turbines;
    }

    private static string NewTurbine(Rows rows, string id, int known)
    {
        try
        {
            InvalidInputException.ThrowIfOutside(known + 1, 0, Layout.MostTurbines, "The number of turbines");
            return Names.Checked(id, "turbine");
        }
        catch (InvalidInputException refusal)
        {
            throw rows.Refusal(refusal.Message);
        }
    }

    private bool ReadAny(Rows rows, ImmutableArray<ChannelColumn> columns, Span<float> values)
    {
        var isAny = false;
        for (var i = 0; i < columns.Length; i++)
        {
            values[i] = columns[i].Read(rows, _numbers);
            isAny |= !float.IsNaN(values[i]);
        }

        return isAny;
    }

    /// <summary>
    /// Null for a row that holds no record: an empty one, a comment, units, a header again, or totals.
    /// </summary>
    private WrittenTime? TimeOf(Rows rows)
    {
        if (Map.TimeOfDay is null && WrittenTime.ParseFullIso(rows[Map.Time]) is { } usual)
        {
            return usual;
        }

        var text = rows[Map.Time].ToString();
        if (Map.TimeOfDay is { } column && rows[column].ToString() is { Length: > 0 } clock)
        {
            // The second column may hold a whole stamp, and a workbook gives the first a time of midnight.
            text = clock.Length > 14 ? clock : $"{text.Split('T')[0].Replace(" 00:00:00", "")} {clock}";
        }

        if (WrittenTime.Parse(text, _order, _numbers) is { } time)
        {
            return time;
        }

        if (rows.IsEmptyFrom(0) || rows[0] is ['#', ..] || !Columns.Any(c => _numbers.Parse(rows[c.Index]) is not null))
        {
            if (!rows.IsEmptyFrom(0))
            {
                _notes.Drop("not a record: a comment, units or a repeated header", rows.Line);
            }

            return null;
        }

        if (rows.IsTotals())
        {
            _notes.Drop("not a record: totals", rows.Line);
            return null;
        }

        throw rows.Refusal($"'{text[..Math.Min(text.Length, 60)]}' in column '{Header.Columns[Map.Time].Text}' is not "
            + $"a time of the years {DataTime.FirstYear}–{DataTime.LastYear}, such as 2023-04-30 12:10.");
    }

    /// <summary>The cells of a row of units right below the header; none if a record stands there.</summary>
    private string[] UnitRow()
    {
        using var rows = _table.Below(Header);
        return rows.MoveNext() && !rows[Map.Time].ContainsAnyInRange('0', '9') ? rows.Cells() : [];
    }

    /// <summary>Channels of whole numbers tell nothing, and leave the other columns to show the style.</summary>
    private NumberStyle? StyleOf(List<int> channels, IEnumerable<int> others)
    {
        if (_numbers == NumberStyle.Comma || ShowDecimalPoints(channels))
        {
            return _numbers;
        }

        try
        {
            return NumberStyle.Survey(_table, Header, [.. others]);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private bool ShowDecimalPoints(List<int> columns)
    {
        using var rows = _table.Below(Header);
        while (rows.MoveNext())
        {
            if (columns.Exists(column => rows[column].Contains('.') && _numbers.Parse(rows[column]) is not null))
            {
                return true;
            }
        }

        return false;
    }
}
