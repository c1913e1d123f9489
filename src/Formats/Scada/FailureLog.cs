using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>A table with a turbine and a time in each row, and perhaps a component and a remark.</summary>
internal sealed record FailureLog(List<LoggedFailure> Failures, List<string> Notices)
{
    private const int MostRows = 10_000;
    private const int LongestRemark = 200;

    private static readonly string[] TurbineWords = ["turbine", "asset", "unit", "device", "station"];
    private static readonly string[] TimeWords = ["time", "date", "stamp", "at", "start", "when"];

    private static readonly string[] ComponentNames =
        ["component", "komponente", "composant", "componente", "part", "subsystem", "system", "assembly"];

    private static readonly string[] RemarkWords =
        ["remark", "remarks", "comment", "comments", "description", "note", "notes", "message", "bemerkung"];

    /// <param name="options">Their zone and order of dates count.</param>
    public static FailureLog Read(InputFile file, ScadaOptions options) => file.Read(tables =>
    {
        static int Score(ImmutableArray<ColumnName> names) =>
            (Find(names, TurbineWords) is null ? 0 : 1) + (Find(names, TimeWords) is null ? 0 : 1);

        var (table, header) = tables.Select(table => (table, Header: table.FindHeader(Score)))
            .MaxBy(sheet => sheet.Header is null ? -1 : Score(sheet.Header.Columns));
        return header is not null && Score(header.Columns) == 2
            ? Read(table, header, options)
            : throw new InvalidInputException("a failure log needs the columns turbine and time, and may have "
                + $"component and remark. Its columns are: {header?.Listing() ?? "none"}.");
    });

    /// <summary>Of several, the first that marks no end.</summary>
    private static int? Find(ImmutableArray<ColumnName> names, string[] words) => names.Index()
        .Where(column => column.Item.Words.Intersect(words).Any())
        .OrderBy(column => column.Item.Words.Contains("end"))
        .Select(column => (int?)column.Index)
        .FirstOrDefault();

    private static FailureLog Read(Table table, Header header, ScadaOptions options)
    {
        var turbine = Find(header.Columns, TurbineWords)!.Value;
        var time = Find(header.Columns, TimeWords)!.Value;
        var component = Find(header.Columns, ComponentNames);
        var remark = Find(header.Columns, RemarkWords);
        var order = options.DateOrder ?? DateOrders.Survey(table, header, time) ?? DateOrder.Dmy;
        var log = new FailureLog([], component is null ? ["The log names no components, so any alarm counts."] : []);
        var lacksZone = false;
        using var rows = table.Below(header);
        string Cell(int? column) => column is { } index ? CsvOutput.Restored(rows[index]).ToString().Trim() : "";
        while (rows.MoveNext())
        {
            if (rows.IsEmptyFrom(0) || rows[0] is ['#', ..] || rows[time].SequenceEqual(header.Columns[time].Text))
            {
                continue;
            }

            var written = WrittenTime.Parse(Cell(time), order, NumberStyle.Point)
                ?? throw rows.Refusal($"'{Cell(time)}' is not a time, such as 2023-04-30 12:10.");
            lacksZone |= written.Offset is null && options.Zone is null;
            var utc = written.Offset is null && options.Zone is { } zone
                ? LocalClock.ToUtc([written.Clock], zone)[0] ?? written.AsUtc()
                : written.AsUtc();
            log.Failures.Add(new(
                Cell(turbine) is { Length: > 0 } id ? id : throw rows.Refusal("the row names no turbine."),
                ComponentOf(Cell(component)),
                utc,
                Cell(remark) is "" ? null : string.Concat(Cell(remark).Take(LongestRemark))));
            InvalidInputException.ThrowIfOutside(log.Failures.Count, 0, MostRows, "the number of failures");
        }

        var seen = new HashSet<LoggedFailure>();
        if (log.Failures.RemoveAll(failure => !seen.Add(failure)) is > 0 and var repeats)
        {
            log.Notices.Add($"Rows of the log that repeat another count once: {repeats}.");
        }

        if (lacksZone)
        {
            log.Notices.Add("The log's times have no offset, and are read as UTC; `timezone` gives another zone.");
        }

        return log;
    }

    private static Component? ComponentOf(string cell) =>
        Named(cell) is Component.Other ? Named(cell.Split(' ', '_')[0]) : Named(cell);

    private static Component? Named(string cell) => cell is ""
        ? null
        : Enum.GetValues<Component>().Select(one => (Component?)one).FirstOrDefault(
            one => Names.Loose(one!.Value.Kebab()) == Names.Loose(cell)) ?? ComponentWords.ComponentOf(cell);
}
