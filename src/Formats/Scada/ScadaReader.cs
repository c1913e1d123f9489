using System.Text.RegularExpressions;
using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;
using NodaTime;

namespace FarmTwin.Formats.Scada;

/// <summary>One table of a file, as records for the twin and a report for the user.</summary>
internal sealed record ScadaFile(ImmutableArray<RecordBatch> Batches, FileReport Report);

/// <summary>Reads a SCADA export whole, or refuses it.</summary>
internal sealed partial class ScadaReader
{
    /// <summary>In fewer rows, long gaps are just gaps.</summary>
    private const int RowsThatShowTheRate = 12;

    /// <summary>A lone row this far from the rest would stretch the turbine's age, and so its damage.</summary>
    private const int StrayDays = 3 * 365;

    private readonly ReadingNotes _notes = new();
    private readonly Header _header;
    private readonly ScadaOptions _options;
    private readonly ScadaTable _table;

    private ScadaReader(Table table, Header header, ScadaOptions options)
    {
        (_header, _options) = (header, options);
        _table = new(table, header, options, _notes);
    }

    private IEnumerable<ColumnName> TimeColumns =>
        new[] { _table.Map.Time, _table.Map.TimeOfDay }.OfType<int>().Select(index => _header.Columns[index]);

    /// <summary>One result for a text file, and one for each sheet of a workbook that holds SCADA.</summary>
    public static List<ScadaFile> Read(InputFile file, ScadaOptions options) => file.Read(tables =>
    {
        int Score(ImmutableArray<ColumnName> names) => ColumnMap.Score(names, options);

        var found = tables.Select(table => (Table: table, Header: table.FindHeader(Score)!))
            .Where(sheet => sheet.Header is not null)
            .ToList();
        if (found.Count == 0)
        {
            throw new InvalidInputException("there is no header row that names the columns.");
        }

        var best = found.Max(sheet => Score(sheet.Header.Columns));
        var sheets = found.FindAll(sheet => Score(sheet.Header.Columns) == best);
        var skipped = Names.List(found.Except(sheets).Select(sheet => $"'{sheet.Table.Sheet}'"));
        return sheets.ConvertAll(sheet =>
        {
            var reader = new ScadaReader(sheet.Table, sheet.Header, options);
            reader._notes.AssumeIf(skipped.Length > 0, $"These sheets hold no SCADA: {skipped}.");
            return sheets.Count == 1
                ? reader.Read(file.Name, file.Stem, "file")
                : reader.Read($"{file.Name}, sheet {sheet.Table.Sheet}", sheet.Table.Sheet!, "sheet");
        });
    });

    [GeneratedRegex(
        @"^[#\s]*(?<key>turbine(?:[ _](?:name|id))?|time[ _]?zone)\s*[:=\t]\s*(?<value>\S.*?)\s*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex HeaderFact();

    [GeneratedRegex(@"(?i:UTC|GMT)(?:\s?[+-][0-9:]{1,5})?|\b[CEW]ET\b|\b[A-Z][a-z]+/[A-Z][a-z]+\b")]
    private static partial Regex ZoneInName();

    private ScadaFile Read(string source, string ownName, string ownKind)
    {
        var turbines = _table.Read(() => _options.Turbine ?? Stated("turbine") ?? Assumed());
        var columns = Mapping().Concat(_table.Columns.Select(column => column.Finish())).ToImmutableArray();
        var channels = ChannelSet.Of(_table.Columns.Select(column => column.Channel));
        var series = turbines.OrderBy(turbine => turbine.Key, StringComparer.Ordinal)
            .Select(turbine => (Id: turbine.Key, Rows: new RowSeries(InUtc(turbine.Value))))
            .Where(turbine => turbine.Rows.Count > 0)
            .ToList();
        if (series.Count == 0)
        {
            var why = _notes.Dropped.Select(dropped => $" Line {dropped.FirstLine}: {dropped.Reason}.");
            throw new InvalidInputException($"there are no records below the header.{string.Concat(why)}");
        }

        if (_options.Turbine is null && _table.Map.Turbine is null
            && series[0].Rows.ConflictingRows >= Math.Max(RowsThatShowTheRate, series[0].Rows.Count / 2))
        {
            throw new InvalidInputException(
                "most times come more than once, as if the file held several turbines. Name their column with "
                + $"--map turbine=COLUMN, or give --turbine if it is one. The columns are: {_header.Listing()}.");
        }

        _notes.AssumeIf(
            _options.Turbine is not null && _table.Map.Turbine is not null,
            "--turbine is not used, since a column names the turbines.");
        ImmutableArray<RecordBatch> batches =
            [.. series.Select(turbine => new RecordBatch(source, turbine.Id, channels, Parts(turbine.Rows)))];
        return new(batches, new FileReport
        {
            File = source,
            Rows = series.Sum(turbine => turbine.Rows.Count),
            Turbines = [.. series.Select(turbine => turbine.Id)],
            Columns = columns,
            Headers = [.. _header.Columns.Select(column => column.Text).Where(text => text.Length > 0)],
            Assumed = _notes.Assumed,
            Dropped = _notes.Dropped,
        });

        string Assumed()
        {
            _notes.AssumeIf(true, $"The turbine is named after the {ownKind}; --turbine gives it another name.");
            return ownName;
        }
    }

    private IEnumerable<ColumnReport> Mapping()
    {
        (string Field, int? Index)[] fields =
        [
            (ScadaOptions.TimeField, _table.Map.Time),
            (ScadaOptions.TimeField, _table.Map.TimeOfDay),
            (ScadaOptions.TurbineField, _table.Map.Turbine),
        ];
        return fields.Where(field => field.Index is not null)
            .Select(f => new ColumnReport { Channel = f.Field, Column = _header.Columns[f.Index!.Value].Text });
    }

    /// <summary>A fact from the block above the header, such as "# Turbine: Kelmarsh 1".</summary>
    private string? Stated(string key) => _header.Preamble
        .Select(cells => HeaderFact().Match(string.Join('\t', cells.Take(2))))
        .FirstOrDefault(match => match.Groups["key"].Value.StartsWith(key, StringComparison.OrdinalIgnoreCase))
        ?.Groups["value"].Value.Split('\t')[0];

    private DateTimeZone? Zone()
    {
        if (_options.Zone is null && Stated("time") is { } name)
        {
            return LocalClock.FindZone(name) ?? throw new InvalidInputException(
                $"the header's time zone '{name}' is not known. Give --timezone, such as Europe/Paris.");
        }

        var named = TimeColumns
            .SelectMany(column => ZoneInName().Matches(column.Text.Replace('_', ' ')))
            .Select(match => LocalClock.FindZone(match.Value))
            .FirstOrDefault(zone => zone is not null);
        _notes.AssumeIf(
            named is not null && _options.Zone is null, $"Times are in {named}, as the column's name says.");
        return _options.Zone ?? named;
    }

    private List<ScadaRow> InUtc(List<WrittenRow> rows)
    {
        var local = rows.Where(row => row.Time.Offset is null).Select(row => row.Time.Clock).ToList();
        var zone = local.Count > 0 ? Zone() : DateTimeZone.Utc;
        if (zone is null)
        {
            LocalClock.RefuseClockChanges(local);
            _notes.AssumeIf(true, "Times have no offset and are read as UTC; --timezone gives another zone.");
        }

        var resolved = new Queue<DateTime?>(LocalClock.ToUtc(local, zone ?? DateTimeZone.Utc));
        var utcRows = new List<ScadaRow>(rows.Count);
        foreach (var (line, (clock, offset), readings) in rows)
        {
            if ((offset is null ? resolved.Dequeue() : clock - offset) is { } utc)
            {
                utcRows.Add(new(DateTime.SpecifyKind(utc, DateTimeKind.Utc), readings));
            }
            else
            {
                _notes.Drop($"a time that the clocks skip in {zone}", line);
            }
        }

        return utcRows;
    }

    private List<ScadaPart> Parts(RowSeries rows)
    {
        if (rows.UsualGapSeconds > 1.1 * ScadaRecord.Seconds && rows.Count >= RowsThatShowTheRate)
        {
            throw new InvalidInputException(
                $"rows are {rows.UsualGapSeconds / 60:G4} minutes apart, and the twin needs ten minutes or less.");
        }

        if (rows.Stray(apart: TimeSpan.FromDays(StrayDays)) is { } stray && rows.Count >= RowsThatShowTheRate)
        {
            throw new InvalidInputException($"the row of {stray:s}Z lies years from all others. Is its date mistyped?");
        }

        var namedEnd = _options.Stamp is null && TimeColumns.Any(column => column.Words.Contains("end"));
        _notes.AssumeIf(namedEnd, "Times mark the end of each interval, as the column's name says.");
        _notes.AssumeIf(
            _options.Stamp is null && !namedEnd, "Times mark the start of each interval; --stamp end says otherwise.");
        _notes.AssumeIf(
            rows.StepSeconds < ScadaRecord.Seconds, $"Rows {rows.StepSeconds} s apart are averaged to ten minutes.");
        _notes.Drop("the same time and values again", null, rows.RepeatedRows);
        _notes.Drop("replaced by a later row for the same time with other values", null, rows.ConflictingRows);

        var energies = _table.Columns.Where(column => column.Unit.IsEnergy).Select(column => column.Channel);
        return rows.ToParts(namedEnd || _options.Stamp == Stamp.End, [.. energies]);
    }
}
