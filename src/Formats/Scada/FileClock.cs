using System.Text.RegularExpressions;
using FarmTwin.Core;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;
using NodaTime;

namespace FarmTwin.Formats.Scada;

/// <summary>
/// Puts a table's rows into UTC and onto the ten-minute grid, by what it and the user say of its times.
/// </summary>
internal sealed partial class FileClock(ScadaTable table, ScadaOptions options, ReadingNotes notes)
{
    /// <summary>In fewer rows, long gaps are just gaps.</summary>
    public const int RowsThatShowTheRate = 12;

    /// <summary>A lone row this far from the rest would stretch the turbine's age, and so its damage.</summary>
    private const int StrayDays = 3 * 365;

    private IEnumerable<ColumnName> TimeColumns =>
        new[] { table.Map.Time, table.Map.TimeOfDay }.OfType<int>().Select(index => table.Header.Columns[index]);

    public RowSeries Series(WrittenRows rows)
    {
        var local = rows.ClocksWithoutOffset();
        var zone = local.Count > 0 ? Zone() : DateTimeZone.Utc;
        if (zone is null)
        {
            LocalClock.RefuseClockChanges(local);
            notes.AssumeIf(true, "Times have no offset and are read as UTC; `timezone` gives another zone.");
        }

        var resolved = LocalClock.ToUtc(local, zone ?? DateTimeZone.Utc);
        var next = 0;
        var inUtc = new List<ScadaRow>(rows.Count);
        for (var row = 0; row < rows.Count; row++)
        {
            if ((rows.Utc(row) ?? resolved[next++]) is { } utc)
            {
                inUtc.Add(new(utc, rows.Readings(row)));
            }
            else
            {
                notes.Drop($"a time that the clocks skip in {zone}", rows.Line(row));
            }
        }

        return new(inUtc);
    }

    public List<ScadaPart> Parts(RowSeries rows, ImmutableArray<ChannelColumn> columns)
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

        var namedEnd = options.Stamp is null && TimeColumns.Any(column => column.Words.Contains("end"));
        notes.AssumeIf(namedEnd, "Times mark the end of each interval, as the column's name says.");
        notes.AssumeIf(
            options.Stamp is null && !namedEnd, "Times mark the start of each interval; `stamp` end says otherwise.");
        notes.AssumeIf(
            rows.StepSeconds < ScadaRecord.Seconds, $"Rows {rows.StepSeconds} s apart are averaged to ten minutes.");
        notes.Drop("the same time and values again", null, rows.RepeatedRows);
        notes.Drop("replaced by a later row for the same time with other values", null, rows.ConflictingRows);

        var energies = columns.Where(column => column.Unit.IsEnergy).Select(column => column.Channel);
        return rows.ToParts(namedEnd || options.Stamp == Stamp.End, [.. energies]);
    }

    [GeneratedRegex(@"(?i:UTC|GMT)(?:\s?[+-][0-9:]{1,5})?|\b[CEW]ET\b|\b[A-Z][a-z]+/[A-Z][a-z]+\b")]
    private static partial Regex ZoneInName();

    private DateTimeZone? Zone()
    {
        if (options.Zone is null && table.Header.Stated("time") is { } name)
        {
            return LocalClock.FindZone(name) ?? throw new InvalidInputException(
                $"the header's time zone '{name}' is not known. Give `timezone`, such as Europe/Paris.");
        }

        var named = TimeColumns
            .SelectMany(column => ZoneInName().Matches(column.Text.Replace('_', ' ')))
            .Select(match => LocalClock.FindZone(match.Value))
            .FirstOrDefault(zone => zone is not null);
        notes.AssumeIf(
            named is not null && options.Zone is null, $"Times are in {named}, as the column's name says.");
        return options.Zone ?? named;
    }
}
