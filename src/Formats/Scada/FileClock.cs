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
    /// <summary>A lone row this far from the rest would stretch the turbine's age, and so its damage.</summary>
    private const int StrayDays = 3 * 365;

    /// <summary>Those that slow rows have filled so far.</summary>
    private double _records;

    public bool HasSlowRows => _records > 0;

    private IEnumerable<ColumnName> TimeColumns =>
        new[] { table.Map.Time, table.Map.TimeOfDay }.OfType<int>().Select(index => table.Header.Columns[index]);

    /// <summary>Whether the column's name says that times mark the end of each interval.</summary>
    private bool IsNamedEnd => options.Stamp is null && TimeColumns.Any(column => column.Words.Contains("end"));

    private bool IsStampedAtEnd => IsNamedEnd || options.Stamp == Stamp.End;

    /// <summary>
    /// The zone that the rows above a header, or the name of a column of times, state; null for none.
    /// </summary>
    public static DateTimeZone? StatedZone(Header header, IEnumerable<ColumnName> timeColumns, ReadingNotes notes)
    {
        if (header.Stated("time") is { } name)
        {
            return LocalClock.FindZone(name) ?? throw new InvalidInputException(
                $"the header's time zone '{name}' is not known. Give `timezone`, such as Europe/Paris.");
        }

        var named = timeColumns
            .SelectMany(column => ZoneInName().Matches(column.Text.Replace('_', ' ')))
            .Select(match => LocalClock.FindZone(match.Value))
            .FirstOrDefault(zone => zone is not null);
        notes.AssumeIf(named is not null, $"Times are in {named}, as the column's name says.");
        return named;
    }

    public RowSeries Series(WrittenRows rows)
    {
        var local = rows.ClocksWithoutOffset();
        var zone = local.Count > 0 ? Zone() : DateTimeZone.Utc;
        if (zone is null)
        {
            LocalClock.RefuseClockChanges(local);
            notes.Assume("Times have no offset and are read as UTC; `timezone` gives another zone.");
        }

        var times = InUtc(rows, local, zone);
        var inUtc = new List<ScadaRow>(rows.Count);
        for (var row = 0; row < rows.Count; row++)
        {
            if (times[row] is { } utc)
            {
                inUtc.Add(new(utc, rows.Readings(row)));
            }
            else
            {
                notes.Drop($"a time that the clocks skip in {zone}", rows.Line(row));
            }
        }

        return new(inUtc, options.StepMinutes * 60);
    }

    /// <summary>Puts a turbine's rows of signals onto the grid of its records; null for a skipped time.</summary>
    public (DateTime Start, int Seconds)?[] Places(WrittenRows rows, RowSeries records)
    {
        var local = rows.ClocksWithoutOffset();
        var atEnd = IsStampedAtEnd;
        return Array.ConvertAll<DateTime?, (DateTime, int)?>(
            InUtc(rows, local, local.Count > 0 ? Zone() : null),
            time => time is { } utc ? records.Place(utc, atEnd) : null);
    }

    public List<ScadaPart> Parts(RowSeries rows, ImmutableArray<ChannelColumn> columns)
    {
        _records += rows.FilledRecords();
        if (_records > ScadaTable.MostRows)
        {
            throw new InvalidInputException($"a file may fill {ScadaTable.MostRows:N0} ten-minute records. Split it.");
        }

        if (rows.Stray(apart: TimeSpan.FromDays(StrayDays)) is { } stray && rows.Count >= RowStep.RowsThatShowTheRate)
        {
            throw new InvalidInputException($"the row of {stray:s}Z lies years from all others. Is its date mistyped?");
        }

        notes.AssumeIf(IsNamedEnd, "Times mark the end of each interval, as the column's name says.");
        notes.AssumeIf(
            options.Stamp is null && !IsNamedEnd,
            "Times mark the start of each interval; `stamp` end says otherwise.");
        NoteStep(rows);
        notes.Drop("the same time and values again", null, rows.RepeatedRows);
        notes.Drop("replaced by a later row for the same time with other values", null, rows.ConflictingRows);

        var energies = columns.Where(column => column.Unit.IsEnergy).Select(column => column.Channel);
        return rows.ToParts(IsStampedAtEnd, [.. energies]);
    }

    /// <param name="local">The clocks of the rows that have no offset, in their order.</param>
    private static DateTime?[] InUtc(WrittenRows rows, List<DateTime> local, DateTimeZone? zone)
    {
        var resolved = LocalClock.ToUtc(local, zone ?? DateTimeZone.Utc);
        var times = new DateTime?[rows.Count];
        var next = 0;
        for (var row = 0; row < times.Length; row++)
        {
            times[row] = rows.Utc(row) ?? resolved[next++];
        }

        return times;
    }

    [GeneratedRegex(@"(?i:UTC|GMT)(?:\s?[+-][0-9:]{1,5})?|\b[CEW]ET\b|\b[A-Z][a-z]+/[A-Z][a-z]+\b")]
    private static partial Regex ZoneInName();

    private void NoteStep(RowSeries rows)
    {
        if (rows.StepChanges is not [])
        {
            var steps = rows.StepChanges.Select(step => $"{step.Seconds / 60.0:G4} minutes from {step.From:s}Z");
            notes.Assume($"The rate changes. Each row is the mean of {Names.List(steps)}; `step` gives one for all.");
            return;
        }

        notes.AssumeIf(
            rows.StepSeconds < ScadaRecord.Seconds, $"Rows {rows.StepSeconds} s apart are averaged to ten minutes.");
        notes.AssumeIf(
            rows.IsSlow,
            $"Each row is the mean of {rows.StepSeconds / 60} minutes, and fills their ten-minute records, unless "
            + "faster rows have done so.");
        notes.AssumeIf(
            RowStep.IsSlow(rows.UsualGapSeconds) && !rows.IsSlow && options.StepMinutes is null,
            "Rows are taken as means of ten minutes with gaps between them; `step` gives another length.");
    }

    private DateTimeZone? Zone() => options.Zone ?? StatedZone(table.Header, TimeColumns, notes);
}
