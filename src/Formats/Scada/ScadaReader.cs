using System.Runtime.InteropServices;
using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>One table of a file, as records for the twin and a report for the user.</summary>
/// <param name="Mapping">What the farm should remember of it; null if no flag bore on it.</param>
internal sealed record ScadaFile(ImmutableArray<RecordBatch> Batches, FileReport Report, RememberedMapping? Mapping)
{
    /// <summary>What it holds in place of records, if it is a status log or a table of codes.</summary>
    public StatusLogs Logs { get; init; } = StatusLogs.None;
}

/// <summary>Reads a SCADA export whole, or refuses it.</summary>
internal sealed class ScadaReader
{
    private readonly ReadingNotes _notes = new();
    private readonly Header _header;
    private readonly ScadaOptions _options;
    private readonly ScadaTable _table;

    private ScadaReader(Table table, Header header, ScadaOptions options)
    {
        _header = header;
        _options = options.For(header.Columns);
        var remembered = options.RememberedFor(header.Columns)?.Describe();
        _notes.AssumeIf(
            remembered is not null,
            $"The farm remembers {remembered} for these columns; what is given now overrules that.");
        _table = new(table, header, _options, _notes);
    }

    /// <summary>
    /// One result for a text file, and one for each sheet of a workbook that holds SCADA. None for a file that was only
    /// found, if it is about something else.
    /// </summary>
    public static List<ScadaFile> Read(InputFile file, ScadaOptions options) => file.Read(tables =>
    {
        int Score(ImmutableArray<ColumnName> names) => ColumnMap.Score(names, options.For(names));
        var found = tables.Select(table => (Table: table, Header: table.FindHeader(Score)!))
            .Where(sheet => sheet.Header is not null)
            .ToList();
        const int WholeHeader = 3;
        if (found.TrueForAll(sheet => Score(sheet.Header.Columns) < WholeHeader)
            && StatusReader.ReadAll(file, tables, options) is [_, ..] logs)
        {
            return logs;
        }

        if (file.IsFound && !found.Exists(sheet => MayBeScada(sheet.Table, sheet.Header, options)))
        {
            return [];
        }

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

    /// <summary>With two of time, wind and power it is refused for the third, and not passed over.</summary>
    private static bool MayBeScada(Table table, Header header, ScadaOptions options)
    {
        options = options.For(header.Columns);
        var names = new WideHeader(options).Split(table, header)[0].Header.Columns;
        return names.Length > 1 && ColumnMap.Score(names, options) > 1;
    }

    private ScadaFile Read(string source, string ownName, string ownKind)
    {
        var isNamedAfterSource = false;
        var turbines = _table.Read(() => _options.Turbine ?? _header.Stated("turbine") ?? Assumed());
        var clock = new FileClock(_table, _options, _notes);
        var batches = ImmutableArray.CreateBuilder<RecordBatch>();
        var count = 0;
        foreach (var id in turbines.Keys.Order(StringComparer.Ordinal).ToList())
        {
            // Each turbine's rows are let go as soon as they are packed.
            turbines.Remove(id, out var written);
            if (clock.Series(written!) is { Count: > 0 } rows)
            {
                RefuseMixedTurbines(rows);
                var channels = ChannelSet.Of(written!.Columns.Select(column => column.Channel));
                var parts = CollectionsMarshal.AsSpan(clock.Parts(rows, written.Columns));
                var signals = _table.Signals.Take(id, times => clock.Places(times, rows));
                var name = isNamedAfterSource && !_options.KnownTurbines.Contains(id)
                    ? DatedNames.StablePart(id, parts[0].Start.Day(), parts[^1].Start.Day())
                    : id;
                batches.Add(RecordBatch.Of(source, name, channels, parts) with { Signals = signals });
                count += rows.Count;
            }
        }

        var columns = _table.Columns.Select(column => column.Finish(clock.HasSlowRows)).ToList();
        if (batches.Count == 0)
        {
            var why = _notes.Dropped.Select(dropped => $" Line {dropped.FirstLine}: {dropped.Reason}.");
            throw new InvalidInputException($"there are no records below the header.{string.Concat(why)}");
        }

        _notes.AssumeIf(
            _options.Turbine is not null && _table.NamesTurbines,
            "`turbine` is not used, since the file names its turbines.");
        var report = new FileReport
        {
            File = source,
            Rows = count,
            Turbines = [.. batches.Select(batch => batch.Turbine)],
            Columns = [.. Mapping(), .. ColumnReport.Merged(columns)],
            Headers = [.. _table.Header.Columns.Select(column => column.Text).Where(text => text.Length > 0)],
            Signals = _table.Signals.Kept(),
            LeftOut = _table.Signals.LeftOut(keepsNone: _options.Keep.Contains(ScadaOptions.NoColumn)),
            Assumed = _notes.Assumed,
            Dropped = _notes.Dropped,
        };
        return new(batches.ToImmutable(), report, _options.ToRemember(_header, _table.Map));

        string Assumed()
        {
            _notes.Assume($"The turbine is named after the {ownKind}; `turbine` gives it another name.");
            isNamedAfterSource = true;
            return ownName;
        }
    }

    private void RefuseMixedTurbines(RowSeries rows)
    {
        if (_options.Turbine is null && !_table.NamesTurbines
            && rows.ConflictingRows >= Math.Max(RowStep.RowsThatShowTheRate, rows.Count / 2))
        {
            throw new InvalidInputException(
                "most times come more than once, as if the file held several turbines. Name their column with "
                + $"`map` turbine=COLUMN, or give `turbine` if it is one. The columns are: {_header.Listing()}.");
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
            .Select(f => new ColumnReport { Channel = f.Field, Column = _table.Header.Columns[f.Index!.Value].Text });
    }
}
