using System.Text.RegularExpressions;
using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Status;
using FarmTwin.Formats.Tables;
using NodaTime;

namespace FarmTwin.Formats.Scada;

/// <summary>Reads a status or alarm log, or a table that gives codes their categories.</summary>
internal sealed partial class StatusReader
{
    private const int MostRows = 2_000_000;
    private const int LongestText = 200;

    private readonly ReadingNotes _notes = new();
    private readonly HashSet<string> _unknownCategories = [];
    private readonly Table _table;
    private readonly Header _header;
    private readonly StatusColumns _columns;
    private readonly ScadaOptions _options;

    private StatusReader(Table table, Header header, ScadaOptions options)
    {
        _table = table;
        _header = header;
        _columns = new(table, header, options);
        _options = options;
    }

    /// <summary>One result for each of a file's tables that is a log or a table of codes.</summary>
    public static List<ScadaFile> ReadAll(InputFile file, IReadOnlyList<Table> tables, ScadaOptions options)
    {
        var readers = tables.Select(table => (table, Header: table.FindHeader(StatusColumns.Score)))
            .Where(sheet => sheet.Header is not null)
            .Select(sheet => new StatusReader(sheet.table, sheet.Header!, options))
            .Where(reader => reader._columns.IsLog || reader._columns.IsCodeTable)
            .ToList();
        var hasSeveral = readers.Count(reader => reader._columns.IsLog) > 1;
        string OwnName(StatusReader reader) => hasSeveral ? reader._table.Sheet! : file.Stem;
        return readers.ConvertAll(reader =>
            reader._columns.IsLog ? reader.ReadLog(file.Name, OwnName(reader)) : reader.ReadCodes(file.Name));
    }

    private static string Cell(Rows rows, int? column)
    {
        var text = column is { } index ? CsvOutput.Restored(rows[index]).ToString() : "";
        return text is "-" ? "" : string.Concat(text.Take(LongestText).Select(c => char.IsControl(c) ? ' ' : c));
    }

    [GeneratedRegex(@"^(?:(?<days>\d{1,4})(?:\.|\s*d(?:ays?)?,?\s*))?"
        + @"(?<hours>\d{1,5}):(?<minutes>\d\d)(?::(?<seconds>\d\d)(?:[.,]\d+)?)?$")]
    private static partial Regex ClockDuration();

    private ScadaFile ReadCodes(string source)
    {
        var categories = ImmutableDictionary.CreateBuilder<string, StopCategory>();
        using var rows = _table.Below(_header);
        while (NextRow(rows))
        {
            var name = Cell(rows, _columns.Code) is { Length: > 0 } code ? code : Cell(rows, _columns.Message);
            var text = Cell(rows, _columns.CategoryColumn);
            if (name is "" || text is "")
            {
                _notes.Drop("no code or no category", rows.Line);
                continue;
            }

            var category = StatusWords.CategoryOf(text)
                ?? throw rows.Refusal(
                    $"'{text}' is not one of IEC 61400-26's categories: {StatusWords.CategoryNames}.");
            if (!categories.TryAdd(CodeTable.KeyOf(name), category) && categories[CodeTable.KeyOf(name)] != category)
            {
                throw rows.Refusal($"the code '{name}' has another category further up.");
            }

            InvalidInputException.ThrowIfOutside(categories.Count, 0, CodeTable.MostCodes, "the number of codes");
        }

        _notes.Assume("It is a table of status codes. Its categories hold for all the farm's logs, over their own.");
        return Result(source, categories.Count, new([], new(categories.ToImmutable())));
    }

    private ScadaFile ReadLog(string source, string ownName)
    {
        var order = _options.DateOrder ?? DateOrders.Survey(_table, _header, _columns.Start!.Index) ?? DateOrder.Dmy;
        var zone = Zone();
        var only = _columns.Turbine is null ? _options.Turbine ?? _header.Stated("turbine") ?? ownName : null;
        var entries = new List<(string Turbine, StatusEntry Entry)>();
        using var rows = _table.Below(_header);
        while (NextRow(rows))
        {
            if (TimeOf(rows, _columns.Start!, order, zone, notBefore: null) is not { } start)
            {
                _notes.Drop("no start", rows.Line);
                continue;
            }

            var end = (_columns.End is { } column ? TimeOf(rows, column, order, zone, start) : null)
                ?? start + DurationOf(rows);
            var turbine = only ?? Cell(rows, _columns.Turbine);
            if (end < start || turbine is "")
            {
                _notes.Drop(turbine is "" ? "no turbine" : "it ends before it starts", rows.Line);
                continue;
            }

            entries.Add((turbine, EntryOf(rows, start, end)));
            InvalidInputException.ThrowIfOutside(entries.Count, 0, MostRows, "the number of a log's rows");
        }

        _notes.Assume("It is a status log. Its warnings and information are kept, and explain no stop.");
        _notes.AssumeIf(_columns.Form == StatusForm.State, "Rows have no end, so each holds until its turbine's next.");
        _notes.AssumeIf(
            _unknownCategories.Count > 0, $"These are no categories of IEC 61400-26: {Names.List(
                _unknownCategories)}.");
        var isNamedByUser = _columns.Turbine is null && _options.Turbine is not null;
        var batches = entries.GroupBy(one => one.Turbine, one => one.Entry)
            .Select(own => new StatusBatch(Names.Checked(own.Key, "turbine"), [.. own], isNamedByUser));
        return Result(source, entries.Count, new([.. batches], CodeTable.Empty));
    }

    /// <summary>Passes over empty rows, comments, units, totals and the header where it comes again.</summary>
    private bool NextRow(Rows rows)
    {
        var key = _columns.Start?.Index ?? _columns.CategoryColumn!.Value;
        bool IsNoRow() =>
            rows.IsEmptyFrom(0) || rows[0] is ['#', ..] || rows[key].SequenceEqual(_header.Columns[key].Text)
            || (_columns.Start is not null && !rows[key].ContainsAnyInRange('0', '9')
                && (rows.IsUnits() || rows.IsTotals()));
        while (rows.MoveNext())
        {
            if (!IsNoRow())
            {
                return true;
            }
        }

        return false;
    }

    private StatusEntry EntryOf(Rows rows, DateTime start, DateTime? end)
    {
        var kindWord = Cell(rows, _columns.Kind);
        var categoryWords = Cell(rows, _columns.Category);
        var category = StatusWords.CategoryOf(categoryWords);
        _unknownCategories.UnionWith(category is null && categoryWords is not "" ? [$"'{categoryWords}'"] : []);

        // A kind such as "Maintenance" names a category. A turbine runs on under curtailment, so logs call that a
        // warning.
        category ??= StatusWords.CategoryOf(kindWord);
        var kind = category == StopCategory.PartialPerformance ? null : StatusWords.KindOf(kindWord);
        var isOn = _columns.Switch is not { } column
            || (StatusWords.IsOn(rows[column].ToString())
                ?? throw rows.Refusal($"'{rows[column]}' is neither on nor off."));
        var message = Cell(rows, _columns.Message ?? _columns.Kind ?? _columns.Category);
        return new(start, isOn ? end : start, Cell(rows, _columns.Code), message)
        {
            Kind = kind ?? StatusKind.Unknown,
            Category = category,
            Form = isOn ? _columns.Form : StatusForm.Off,
        };
    }

    /// <summary>Null for a cell that says that there is none yet.</summary>
    /// <param name="notBefore">Picks the pass of an hour that the clocks repeat.</param>
    private DateTime? TimeOf(Rows rows, TimeColumn column, DateOrder order, DateTimeZone? zone, DateTime? notBefore)
    {
        var text = Cell(rows, column.Index);
        text = column.HasClockBeside && text is not ""
            ? $"{text.Split('T', ' ')[0]} {Cell(rows, column.Index + 1)}".Trim()
            : text;
        var isPlaceholder = text.StartsWith("9999", StringComparison.Ordinal)
            || text.StartsWith("0001", StringComparison.Ordinal);
        if (text is "" || (notBefore is not null && (isPlaceholder || !text.Any(char.IsAsciiDigit))))
        {
            return null;
        }

        var written = WrittenTime.Parse(text, order, NumberStyle.Point) ?? throw rows.Refusal(
            $"'{text}' in column '{_header.Columns[column.Index].Text}' is not a time, such as 2023-04-30 12:10.");
        if (written.Offset is not null || zone is null)
        {
            _notes.AssumeIf(
                written.Offset is null, "Times have no offset and are read as UTC; `timezone` gives another zone.");
            return written.AsUtc();
        }

        var local = LocalDateTime.FromDateTime(written.Clock);
        var utc = zone.AtLeniently(local).ToDateTimeUtc();
        return utc < notBefore && zone.MapLocal(local) is { Count: 2 } twice ? twice.Last().ToDateTimeUtc() : utc;
    }

    private TimeSpan? DurationOf(Rows rows)
    {
        if (_columns.End is not null || Cell(rows, _columns.Duration) is not { Length: > 0 } text)
        {
            return null;
        }

        if (ClockDuration().Match(text) is { Success: true } clock)
        {
            int Part(string name) => int.TryParse(clock.Groups[name].ValueSpan, out var number) ? number : 0;
            return new(Part("days"), Part("hours"), Part("minutes"), Part("seconds"));
        }

        var name = _header.Columns[_columns.Duration!.Value].Text;
        var words = name.ToLowerInvariant().Split(
            [' ', '_', '(', ')', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        var unitSeconds = words[^1] switch
        {
            "s" or "sec" or "secs" or "seconds" => 1,
            "min" or "mins" or "minutes" => 60,
            "h" or "hr" or "hrs" or "hours" => 3600,
            _ => throw rows.Refusal($"nothing tells the unit of '{name}'. End its name with (s), (min) or (h)."),
        };
        return (NumberStyle.Point.Parse(text)
            ?? NumberStyle.Comma.Parse(text)) * unitSeconds is >= 0 and < 1e9 and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : throw rows.Refusal($"'{text}' in column '{name}' is not a duration.");
    }

    private DateTimeZone? Zone() =>
        _options.Zone ?? FileClock.StatedZone(_header, [_header.Columns[_columns.Start!.Index]], _notes);

    private ScadaFile Result(string source, int rows, StatusLogs logs)
    {
        var report = new FileReport
        {
            File = source,
            Rows = rows,
            Turbines = [.. logs.Batches.Select(batch => batch.Turbine)],
            Columns = [.. _columns.Report()],
            Headers = [.. _header.Columns.Select(column => column.Text).Where(text => text.Length > 0)],
            Assumed = _notes.Assumed,
            Dropped = _notes.Dropped,
        };
        return new([], report, Mapping: null) { Logs = logs };
    }
}
