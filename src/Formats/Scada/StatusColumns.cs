using System.Text.RegularExpressions;
using FarmTwin.Core.Status;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>A time in one column, or a date in one and its time of day in the next.</summary>
internal sealed record TimeColumn(int Index, bool HasClockBeside);

/// <summary>Which columns of a status log hold what, by their names and by their first cells.</summary>
internal sealed partial class StatusColumns
{
    private const int SampleRows = 500;

    private static readonly string[] TimeWords =
        ["time", "date", "stamp", "start", "from", "begin", "detected", "raised"];

    private static readonly string[] EndWords =
        ["end", "ended", "ende", "until", "to", "bis", "fin", "off", "stop", "reset", "cleared", "finish", "gone"];

    private static readonly string[] LogWords = ["alarm", "event", "status", "error", "fault", "fehler", "state"];
    private static readonly string[] CodeWords =
        ["code", "código", "fehlercode", "statuscode", "alarmcode", "errorcode"];

    private static readonly string[] MessageWords =
        ["message", "description", "text", "reason", "meldung", "beschreibung", "descripción", "libellé", "msg"];

    private static readonly string[] KindWords =
        ["status", "type", "severity", "class", "level", "state", "kind", "typ"];
    private static readonly string[] DurationWords = ["duration", "dauer", "durée", "duración"];

    private readonly Header _header;
    private readonly List<string[]> _sample = [];
    private readonly HashSet<int> _taken = [];

    public StatusColumns(Table table, Header header, ScadaOptions options)
    {
        _header = header;
        using var rows = table.Below(header);
        while (_sample.Count < SampleRows && rows.MoveNext())
        {
            _sample.AddRange(rows.IsEmptyFrom(0) || rows[0] is ['#', ..] || rows.IsUnits() ? [] : [rows.Cells()]);
        }

        Duration = Take(column => Has(column, DurationWords));
        Start = TakeTime(column => !Has(column, EndWords) && IsTime(column));
        End = TakeTime(column => Has(column, EndWords) && (Cells(column).Count == 0 || IsTime(column)));
        var named = options.Columns.GetValueOrDefault(ScadaOptions.TurbineField);
        Turbine = Take(column => ColumnMap.IsNamed(header.Columns[column], named))
            ?? Take(column => ColumnMap.IsTurbine(header.Columns[column]) || header.Columns[column].Words is ["unit"]);
        Category = Take(column => Has(column, ["iec"]))
            ?? Take(column => Has(column, ["category", "kategorie", "catégorie", "categoría"])
                && Cells(column).Exists(cell => StatusWords.CategoryOf(cell) is not null));
        Code = Take(column => Has(column, CodeWords))
            ?? Take(column => Has(column, LogWords) && Has(column, ["id", "number"]));
        Switch = (End, Duration) is (null, null) ? Take(IsSwitch) : null;
        Kind = Take(column => Has(column, [.. KindWords, "category"]) && !Has(column, MessageWords)
            && Cells(column).Exists(cell => StatusWords.KindOf(cell) is not null));
        Code ??= Take(column => Has(column, LogWords) && Cells(column).TrueForAll(cell => cell.All(char.IsAsciiDigit)));
        Message = Take(column => Has(column, MessageWords)) ?? Take(column => Has(column, LogWords));
    }

    public TimeColumn? Start { get; }

    public TimeColumn? End { get; }

    public int? Duration { get; }

    public int? Turbine { get; }

    public int? Code { get; }

    public int? Message { get; }

    public int? Kind { get; }

    public int? Category { get; }

    /// <summary>The column that says whether a row turns its code on or off.</summary>
    public int? Switch { get; }

    public StatusForm Form => (End, Duration, Switch) switch
    {
        (null, null, null) => StatusForm.State,
        (null, null, _) => StatusForm.On,
        _ => StatusForm.Interval,
    };

    /// <summary>
    /// SCADA with unknown names often has a status column too, so a log of states must hold no measurements.
    /// </summary>
    public bool IsLog => Start is not null && (Code ?? Message ?? Kind ?? Category) is not null
        && (Form == StatusForm.Interval ? Measurements() < 3 : Measurements() < 2)
        && (Form != StatusForm.State || (Code ?? Kind ?? Category) is not null);

    public bool IsCodeTable => Start is null && (Code ?? Message) is not null && CategoryColumn is not null;

    /// <summary>In a table of codes, even if none of its cells is a known category.</summary>
    public int? CategoryColumn => Category
        ?? _header.Columns.Index().Where(one => one.Item.Words.Contains("category")).Min(one => (int?)one.Index);

    /// <summary>How much a row looks like the header of a log, or of a table of codes.</summary>
    public static int Score(ImmutableArray<ColumnName> names) =>
        new[] { TimeWords, [.. CodeWords, .. LogWords], [.. MessageWords, "category"] }
            .Count(words => names.Any(name => name.Words.Intersect(words).Any()));

    public IEnumerable<ColumnReport> Report()
    {
        (string Field, int? Index)[] fields =
        [
            ("start", Start?.Index), ("end", End?.Index), ("duration", End is null ? Duration : null),
            ("on-or-off", Switch), ("turbine", Turbine), ("code", Code), ("message", Message), ("kind", Kind),
            ("category", CategoryColumn == Category || IsCodeTable ? CategoryColumn : null),
        ];
        return from field in fields
               where field.Index is not null
               select new ColumnReport { Channel = field.Field, Column = _header.Columns[field.Index!.Value].Text };
    }

    [GeneratedRegex(@"^\d{1,2}:\d\d(:\d\d([.,]\d+)?)?( ?[AP]M)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Clock();

    private bool Has(int column, string[] words) => _header.Columns[column].Words.Intersect(words).Any();

    /// <summary>Those that are not blank. Logs write a dash for a blank.</summary>
    private List<string> Cells(int column) =>
        [.. _sample.Select(cells => cells.ElementAtOrDefault(column) ?? "").Where(cell => cell is not ("" or "-"))];

    /// <summary>A number is a time only under a name that says so.</summary>
    private bool IsTime(int column)
    {
        var cells = Cells(column);
        bool Fits(string cell) => WrittenTime.Pattern().IsMatch(cell)
            || (Has(column, [.. TimeWords, .. EndWords])
                && WrittenTime.Parse(cell, default, NumberStyle.Point) is not null);
        return cells.Count(Fits) > cells.Count / 2;
    }

    /// <summary>A column of ones and zeros, or of "stop" alone, may as well be something else.</summary>
    private bool IsSwitch(int column)
    {
        var cells = _sample.Select(row => row.ElementAtOrDefault(column) ?? "").Where(cell => cell is not "").ToList();
        var isNamed = Has(column, ["on", "off", "active", "state", "status", "event", "transition", "value", "action"]);
        return cells.Count > 0 && cells.TrueForAll(cell => StatusWords.IsOn(cell) is not null)
            && (Code is not null || _header.Columns.Any(name => name.Words.Intersect(MessageWords).Any()))
            && (isNamed || !cells.TrueForAll(cell => cell.Length == 1))
            && !cells.TrueForAll(cell => StatusWords.KindOf(cell) is not null);
    }

    private int Measurements() => Enumerable.Range(0, _header.Columns.Length).Except(_taken)
        .Where(
            column => !Has(column, ["id", "number", "index"]) && !ColumnMap.IsDataFrameIndex(_header.Columns[column]))
        .Count(column => Cells(column) is [_, ..] cells && !IsTime(column)
            && cells.TrueForAll(cell => (NumberStyle.Point.Parse(cell) ?? NumberStyle.Comma.Parse(cell)) is not null));

    private int? Take(Func<int, bool> fits)
    {
        var found = Enumerable.Range(0, _header.Columns.Length).Except(_taken).Where(fits).Min(column => (int?)column);
        _taken.UnionWith(found is { } column ? [column] : []);
        return found;
    }

    private TimeColumn? TakeTime(Func<int, bool> fits)
    {
        if (Take(fits) is not { } column)
        {
            return null;
        }

        bool IsClock(string cell) => Clock().IsMatch(cell);
        var clock =
            Cells(column).TrueForAll(cell => !cell.Contains(':') || cell.EndsWith("00:00:00", StringComparison.Ordinal))
            ? Take(next => next == column + 1 && Cells(next) is [_, ..] cells && cells.TrueForAll(IsClock))
            : null;
        return new(column, clock is not null);
    }
}
