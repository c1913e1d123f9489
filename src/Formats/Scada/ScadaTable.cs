using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>A row as it was written, before its clock is turned into UTC.</summary>
internal readonly record struct WrittenRow(int Line, WrittenTime Time, Readings Readings);

/// <summary>Reads the rows below a SCADA header, by turbine.</summary>
internal sealed class ScadaTable
{
    /// <summary>190 turbine-years of ten-minute rows, in under 1 GB.</summary>
    public const int MostRows = 10_000_000;

    private readonly Table _table;
    private readonly Header _header;
    private readonly ReadingNotes _notes;
    private readonly NumberStyle _numbers;
    private readonly DateOrder _order;

    public ScadaTable(Table table, Header header, ScadaOptions options, ReadingNotes notes)
    {
        (_table, _header, _notes) = (table, header, notes);
        Map = new(header, options);
        _numbers = NumberStyle.Survey(table, header, [.. Map.Channels.Values]);

        var shownOrder = options.DateOrder is null ? WrittenTime.SurveyOrder(table, header, Map.Time) : null;
        _order = options.DateOrder ?? shownOrder ?? DateOrder.Dmy;
        notes.AssumeIf(shownOrder is not null, $"Dates are in the order {_order.Kebab()}.");
        notes.AssumeIf(_numbers == NumberStyle.Comma, "Numbers have a decimal comma.");

        var unitRow = UnitRow();
        ChannelColumn Column(Channel channel, int index)
        {
            Unit?[] stated = [options.Units.GetValueOrDefault(channel), header.Columns[index].Unit, unitRow(index)];
            var unit = stated.FirstOrDefault(unit => unit?.Quantity == ChannelSpec.Of(channel).Quantity);
            return new(channel, index, header.Columns[index], unit);
        }

        Columns = [.. Map.Channels.Select(mapped => Column(mapped.Key, mapped.Value))];
    }

    public ColumnMap Map { get; }

    public ImmutableArray<ChannelColumn> Columns { get; }

    /// <param name="defaultTurbine">Asked for only where the table has no turbine column.</param>
    public Dictionary<string, List<WrittenRow>> Read(Func<string> defaultTurbine)
    {
        var turbines = new Dictionary<string, List<WrittenRow>>();
        var byCell = turbines.GetAlternateLookup<ReadOnlySpan<char>>();
        var onlyTurbine = Map.Turbine is null ? defaultTurbine() : null;
        var (count, widths) = (0, new RowWidths(_header.Columns.Length));
        using var rows = _table.Below(_header);
        while (rows.MoveNext())
        {
            if (TimeOf(rows) is not { } time)
            {
                continue;
            }

            widths.Check(rows);
            var readings = default(Readings);
            foreach (var column in Columns)
            {
                column.Read(rows, _numbers, ref readings);
            }

            if (readings.Present == default)
            {
                _notes.Drop("no value in any channel", rows.Line);
                continue;
            }

            var id = onlyTurbine ?? CsvOutput.Restored(rows[Map.Turbine!.Value]);
            if (!byCell.TryGetValue(id, out var list))
            {
                turbines.Add(NewTurbine(rows, id.ToString(), turbines.Count), list = []);
            }

            list.Add(new(rows.Line, time, readings));
            if (++count > MostRows)
            {
                throw rows.Refusal($"a file may hold {MostRows:N0} rows. Split it.");
            }
        }

        _notes.AssumeIf(widths.AreRagged(), "Some rows end early; their last cells are read as blank.");
        return turbines;
    }

    private static string NewTurbine(Rows rows, string id, int known)
    {
        try
        {
            InvalidInputException.ThrowIfOutside(known + 1, 0, FarmDefinition.MostTurbines, "The number of turbines");
            return Names.Checked(id, "turbine");
        }
        catch (InvalidInputException refusal)
        {
            throw rows.Refusal(refusal.Message);
        }
    }

    /// <summary>
    /// Null for a row that holds no record: an empty one, a comment, units, a header again, or totals.
    /// </summary>
    private WrittenTime? TimeOf(Rows rows)
    {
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

        throw rows.Refusal($"'{text[..Math.Min(text.Length, 60)]}' in column '{_header.Columns[Map.Time].Text}' is not "
            + $"a time of the years {DataTime.FirstYear}–{DataTime.LastYear}, such as 2023-04-30 12:10.");
    }

    /// <summary>The units of a row right below the header, by column.</summary>
    private Func<int, Unit?> UnitRow()
    {
        using var rows = _table.Below(_header);
        var cells = rows.MoveNext() && !rows[Map.Time].ContainsAnyInRange('0', '9') ? rows.Cells() : [];
        return column => column < cells.Length ? Unit.Find(cells[column]) : null;
    }
}
