using FarmTwin.Core;
using FarmTwin.Core.Scheduling;
using FarmTwin.Core.Value;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;
using NodaTime;

namespace FarmTwin.Formats.Scenarios;

/// <summary>A table with a time and a wind in each row, and perhaps turbulence, price, limit and demand.</summary>
internal sealed class ForecastFile
{
    private const string Time = "time";
    private const string Speed = "wind speed";
    private const string Direction = "wind direction";

    /// <summary>In order: a name that has the words of two is the first.</summary>
    private static readonly (string Name, string[] Words)[] Columns =
    [
        ("turbulence", ["turbulence", "ti"]),
        ("price", ["price", "preis", "prix", "spot"]),
        ("limit-kw", ["limit"]),
        ("demand-kw", ["demand"]),
        (Direction, ["direction", "dir", "wd", "winddirection", "windrichtung"]),
        (Speed, ["speed", "ws", "wind", "windspeed", "windgeschwindigkeit"]),
        (Time, ["time", "date", "stamp", "timestamp", "datetime", "utc"]),
    ];

    private readonly Header _header;
    private readonly ILookup<string?, int> _columns;
    private readonly NumberStyle _numbers;
    private readonly List<string> _notices = [];

    private ForecastFile(Table table, Header header)
    {
        _header = header;
        _columns = header.Columns.Index().ToLookup(column => Meaning(column.Item), column => column.Index);
        if (Columns.FirstOrDefault(column => _columns[column.Name].Count() > 1).Name is { } twice)
        {
            throw new InvalidInputException($"two columns could be the {twice}. Keep one of them: {header.Listing()}.");
        }

        var figures = _columns.Where(column => column.Key is not (null or Time)).SelectMany(column => column);
        _numbers = NumberStyle.Survey(table, header, [.. figures]);
        var unused = _columns[null].Select(index => header.Columns[index].Text).Where(name => name is not "");
        if (Names.List(unused) is { Length: > 0 } names)
        {
            _notices.Add($"The forecast's other columns are not used: {names}.");
        }

        if (PriceFile.CurrencyIn(NameOf("price")?.Text ?? "") is not (null or Economics.UsualCurrency) and var currency)
        {
            _notices.Add($"Prices are in {currency}, but wear is in {Economics.UsualCurrency}. Neither is converted.");
        }
    }

    /// <param name="options">Their zone and order of dates count.</param>
    public static ScheduleRequest Read(InputFile file, ScadaOptions options) => file.Read(tables =>
    {
        static int Score(ImmutableArray<ColumnName> names) =>
            names.Select(Meaning).Intersect([Time, Speed, Direction]).Count();

        var (table, header) = tables.Select(table => (table, Header: table.FindHeader(Score)))
            .MaxBy(sheet => sheet.Header is null ? -1 : Score(sheet.Header.Columns));
        return header is not null && Score(header.Columns) == 3
            ? new ForecastFile(table, header).Read(table, options)
            : throw new InvalidInputException("a forecast needs the columns time, wind speed and wind direction, and "
                + "may have turbulence, price, limit-kw and demand-kw. "
                + $"Its columns are: {header?.Listing() ?? "none"}.");
    });

    private static string? Meaning(ColumnName name) =>
        Array.Find(Columns, column => column.Words.Intersect(WordsOf(name)).Any()).Name;

    /// <summary>With those that a SCADA column's name loses, such as "limit".</summary>
    private static IEnumerable<string> WordsOf(ColumnName name) =>
        name.Words.Concat(name.Text.ToLowerInvariant().Split([' ', '_', '-', '(', '[']));

    private static Quantity QuantityOf(string column) => column switch
    {
        Speed => Quantity.Velocity,
        Direction => Quantity.Angle,
        _ => Quantity.Power,
    };

    private ColumnName? NameOf(string column) => _columns[column].Select(one => _header.Columns[one]).FirstOrDefault();

    private ScheduleRequest Read(Table table, ScadaOptions options)
    {
        var time = _columns[Time].Single();
        var order = options.DateOrder ?? DateOrders.Survey(table, _header, time) ?? DateOrder.Dmy;
        var times = new List<WrittenTime>();
        var steps = new List<ForecastStep>();
        using var rows = table.Below(_header);
        while (rows.MoveNext())
        {
            var written = WrittenTime.Parse(rows[time].ToString(), order, _numbers);
            var isHeader = rows[time].SequenceEqual(_header.Columns[time].Text);
            if (written is null && (rows.IsEmptyFrom(0) || rows[0] is ['#', ..] || isHeader || rows.IsTotals()))
            {
                continue;
            }

            times.Add(written ?? throw rows.Refusal($"'{rows[time]}' is not a time, such as 2023-04-30 12:10."));
            steps.Add(new(
                default,
                Figure(rows, Speed) ?? throw rows.Refusal("the row has no wind speed."),
                Figure(rows, Direction) ?? throw rows.Refusal("the row has no wind direction."),
                Figure(rows, "turbulence"),
                Figure(rows, "price"),
                Figure(rows, "limit-kw"),
                Figure(rows, "demand-kw")));
            InvalidInputException.ThrowIfOutside(steps.Count, 1, ScheduleRequest.MostSteps, "the number of steps");
        }

        if (options.Zone is null && times.Exists(one => one.Offset is null) && !NameOf(Time)!.Words.Contains("utc"))
        {
            _notices.Add("The forecast's times have no offset, and are read as UTC; `timezone` gives another zone.");
        }

        var inZone = LocalClock.ToUtc(times.ConvertAll(one => one.Clock), options.Zone ?? DateTimeZone.Utc);
        var timed = steps.Select((step, row) =>
            step with { Time = times[row].Offset is null ? inZone[row] ?? times[row].AsUtc() : times[row].AsUtc() });
        return new([.. timed.Distinct().OrderBy(step => step.Time)]) { Notices = [.. _notices] };
    }

    /// <summary>In m/s, kW, money for a megawatt-hour, or as a fraction. Null for a blank.</summary>
    private double? Figure(Rows rows, string column)
    {
        if (NameOf(column) is not { } name || rows[_columns[column].Single()].ToString() is not { Length: > 0 } cell)
        {
            return null;
        }

        var value = _numbers.Parse(cell) ?? throw rows.Refusal($"'{cell}' is not a {column}.");
        return column switch
        {
            "price" => value * PriceFile.PerMwh(name.Text),
            "turbulence" => name.Text.Contains('%') ? value / 100 : value,
            _ when name.Unit is null => value,
            _ when name.Unit is { IsEnergy: false } unit && unit.Quantity == QuantityOf(column) => value * unit.Factor,
            _ => throw new InvalidInputException($"column '{name.Text}' is in no unit of a {column}."),
        };
    }
}
