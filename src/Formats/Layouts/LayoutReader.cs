using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Formats.Plants;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Layouts;

/// <summary>
/// Reads an asset table: turbines by name, with any of position, rating, rotor, model and commissioning.
/// </summary>
internal sealed class LayoutReader
{
    /// <summary>A rating below this with no unit is in megawatts.</summary>
    private const double LargestRatingMw = 30;

    private static readonly string[] NameWords =
        ["turbine", "name", "id", "title", "number", "label", "asset", "station", "wind", "alternative"];

    /// <summary>Words that make a column about something else than the turbine's own size or place.</summary>
    private static readonly string[] Vetoes =
        ["project", "farm", "park", "plant", "site", "total", "speed", "tower", "voltage", "current", "generator"];

    private readonly Header _header;
    private readonly List<int> _names;
    private readonly int? _east;
    private readonly int? _north;
    private readonly bool _inDegrees;
    private readonly int? _rating;
    private readonly int? _diameter;
    private readonly int? _hubHeight;
    private readonly int? _model;
    private readonly int? _commissioned;
    private readonly NumberStyle _numbers;
    private readonly DateOrder _order;

    private LayoutReader(Table table, Header header, DateOrder? order)
    {
        _header = header;
        _names = NameColumns(header.Columns);
        _east = Find("east", "x");
        _north = Find("north", "y");
        _inDegrees = _east is null || _north is null;
        if (_inDegrees && (Find("longitude") ?? Find("latitude")) is not null)
        {
            _east = Find("longitude");
            _north = Find("latitude");
        }

        _rating = Find("rated power", "capacity", "rating", "rated", "power");
        _diameter = Find("rotor diameter", "diameter");
        _hubHeight = Find("hub height");
        _model = Find("model", "type");
        _commissioned = Find("commissioned", "commercial operations", "commercial operation", "installation date");

        int[] numeric = [.. new[] { _east, _north, _rating, _diameter, _hubHeight }.OfType<int>()];
        var hasHalfAPosition = _east.HasValue != _north.HasValue;
        var hasNoFacts = numeric.Length == 0 && _commissioned is null;
        if (_names.Count == 0 || hasHalfAPosition || hasNoFacts)
        {
            throw new InvalidInputException(
                "a layout needs a column of turbine names, and latitude with longitude, x with y in metres, or other "
                + $"facts of each turbine. The columns are: {header.Listing()}.");
        }

        _numbers = NumberStyle.Survey(table, header, numeric);
        _order = order
            ?? (_commissioned is { } dates ? DateOrders.Survey(table, header, dates) : null)
            ?? DateOrder.Dmy;
    }

    /// <param name="files">The files that a windIO or FLORIS file may include.</param>
    /// <param name="notices">Gets what such a file says that a twin does not follow.</param>
    public static Layout Read(
        InputFile file, FileSet? files = null, DateOrder? order = null, List<string>? notices = null)
    {
        if (!YamlFile.IsYaml(file))
        {
            return ReadTable(file, order);
        }

        var plant = Plant.Read(file, files ?? FileSet.None);
        notices?.AddRange(plant.Notices);
        if (plant.HasFlowSettings)
        {
            notices?.Add($"Of {file.Name}, only the turbines' positions, sizes and curves are taken. Its wind, air and "
                + "wake model are not: the farm has its own.");
        }

        return plant.ToLayout();
    }

    private static Layout ReadTable(InputFile file, DateOrder? order) => file.Read(tables =>
    {
        static int Score(ImmutableArray<ColumnName> names) => Math.Min(1, NameColumns(names).Count);

        var (table, header) = tables.Select(table => (table, Header: table.FindHeader(Score)))
            .MaxBy(sheet => sheet.Header is null ? -1 : Score(sheet.Header.Columns));
        if (header is null)
        {
            throw new InvalidInputException("there is no header row that names the columns.");
        }

        return new LayoutReader(table, header, order).Read(table);
    });

    /// <summary>The columns that name a turbine: its own name first, then its other names.</summary>
    private static List<int> NameColumns(ImmutableArray<ColumnName> columns) =>
    [
        .. columns.Index()
            .Where(column => column.Item.Words is not ([] or ["wind"]) && column.Item.Words.All(NameWords.Contains))
            .OrderBy(column => column.Item.Words.Contains("alternative"))
            .ThenByDescending(column => column.Item.Words.Any(word => word is "name" or "title" or "turbine"))
            .Select(column => column.Index),
    ];

    private Layout Read(Table table)
    {
        var entries = new List<LayoutEntry>();
        using var rows = table.Below(_header);
        while (rows.MoveNext())
        {
            var repeatsHeader = rows[_names[0]].SequenceEqual(_header.Columns[_names[0]].Text);
            if (rows.IsEmptyFrom(0) || rows[0] is ['#', ..] || repeatsHeader || rows.IsTotals() || rows.IsUnits())
            {
                continue;
            }

            if (rows[_names[0]].IsEmpty || !rows.IsEmptyFrom(_header.Columns.Length))
            {
                throw rows.Refusal("the row has no turbine name, or more cells than the header.");
            }

            var asset = AssetOf(rows);
            asset.Validate($"line {rows.Line}");
            var names = _names.Select(column => CsvOutput.Restored(rows[column]).ToString());
            entries.Add(new([.. names.Where(name => name.Length > 0)], asset));
            InvalidInputException.ThrowIfOutside(
                entries.Count, 1, Layout.MostTurbines, "the number of turbines");
        }

        if (entries.Count == 0)
        {
            throw new InvalidInputException("there are no turbines below the header.");
        }

        var layout = new Layout([.. entries]);
        layout.Validate("in this layout");
        return layout;
    }

    private Asset AssetOf(Rows rows)
    {
        var east = Number(rows, _east);
        var north = Number(rows, _north);
        var rating = Number(rows, _rating);
        return new()
        {
            Position = (east, north) switch
            {
                ({ } x, { } y) => new(x, y, _inDegrees),
                (null, null) => null,
                _ => throw rows.Refusal("the position lacks one of its two coordinates."),
            },
            RatedPowerKw = rating < LargestRatingMw && _header.Columns[_rating!.Value].Unit is null
                ? Math.Round(rating.Value * 1000, 6)
                : rating,
            RotorDiameterM = Number(rows, _diameter),
            HubHeightM = Number(rows, _hubHeight),
            Model = _model is { } model && !rows[model].IsEmpty ? rows[model].ToString() : null,
            CommissionedAt = Date(rows, _commissioned),
        };
    }

    private double? Number(Rows rows, int? column)
    {
        if (column is not { } index || rows[index].ToString().ToUpperInvariant() is "" or "NAN" or "N/A" or "NA" or "-")
        {
            return null;
        }

        var name = _header.Columns[index];
        var value = _numbers.Parse(rows[index])
            ?? throw rows.Refusal($"'{rows[index]}' in column '{name.Text}' is not a number.");
        return Math.Round(name.Unit?.Convert(value) ?? value, 9);
    }

    private DateTime? Date(Rows rows, int? column)
    {
        if (column is not { } index || rows[index].IsEmpty)
        {
            return null;
        }

        // A bare year is taken from its start, which errs towards more damage.
        var text = rows[index].Length == 4 ? $"{rows[index]}-01-01" : rows[index].ToString();
        return WrittenTime.Parse(text, _order, _numbers)?.AsUtc()
            ?? throw rows.Refusal($"'{rows[index]}' in column '{_header.Columns[index].Text}' is not a date.");
    }

    /// <summary>
    /// Tries the patterns in order, and returns the column that has a pattern's words and the fewest other words.
    /// </summary>
    private int? Find(params string[] patterns)
    {
        foreach (var pattern in patterns)
        {
            var fitting = _header.Columns.Index()
                .Where(
                    column => column.Item.Beyond(pattern) is { Count: <= 2 } others && !others.Intersect(Vetoes).Any())
                .GroupBy(column => column.Item.Words.Count(word => word != "turbine"))
                .MinBy(group => group.Key)?.ToList();
            if (fitting is not null)
            {
                return fitting is [var only] ? only.Index : throw new InvalidInputException(
                    $"{Names.List(fitting.Select(column => $"'{column.Item.Text}'"))} could each be the {pattern}.");
            }
        }

        return null;
    }
}
