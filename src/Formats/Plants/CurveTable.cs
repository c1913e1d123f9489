using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Plants;

/// <summary>Reads a table of a turbine's power, and perhaps its thrust coefficient, over the wind.</summary>
internal sealed class CurveTable
{
    private const int MostRows = 2000;

    /// <summary>Curves reach 1.2 near cut-in. A column far above that is a force, or in per cent.</summary>
    private const double MostThrust = 3;

    /// <summary>A curve that tops out below this without a unit is in megawatts, or a share.</summary>
    private const double LeastTopKw = 25;

    private static readonly string[] NotWind = ["rotor", "generator", "tip", "direction", "turbulence", "rated"];
    private static readonly string[] Coefficient = ["coefficient", "coeff", "coef"];

    private static readonly string[] NotPower =
        [.. Coefficient, "cp", "factor", "reactive", "apparent", "sound", "noise", "density"];

    private readonly Table _table;
    private readonly Header _header;
    private readonly ImmutableArray<ColumnName> _columns;
    private readonly List<string> _notices;

    private CurveTable(Table table, Header header, List<string> notices)
    {
        _table = table;
        _header = header;
        _notices = notices;
        using var rows = table.Below(header);
        var units = rows.MoveNext() && rows.IsUnits() ? rows.Cells() : [];
        _columns =
        [
            .. header.Columns.Select((name, index) => units.ElementAtOrDefault(index) is { Length: > 0 } unit
                ? ColumnName.Parse($"{name.Text} ({unit.Trim('(', ')', '[', ']')})")
                : name),
        ];
    }

    public static MakerCurves Read(InputFile file, List<string> notices) => file.Read(tables =>
    {
        static int Score(ImmutableArray<ColumnName> names) =>
            (names.Any(IsWind) ? 1 : 0) + (names.Any(IsPower) ? 1 : 0);

        var (table, header) = tables.Select(table => (table, Header: table.FindHeader(Score)))
            .MaxBy(sheet => sheet.Header is null ? -1 : Score(sheet.Header.Columns));
        return header is null
            ? throw new InvalidInputException("a turbine's table needs a header with wind speed, power and ct.")
            : new CurveTable(table, header, notices).Read();
    });

    /// <summary>A unit alone does not tell, since the kN of a thrust are spelt like knots.</summary>
    private static bool IsWind(ColumnName name) =>
        name.Statistic == Statistic.Mean
        && !name.Words.Intersect(NotWind).Any()
        && name.Unit?.Quantity is null or Quantity.Velocity
        && (name.Unit?.Name == "m/s" || name.Words.Intersect(["wind", "speed"]).Any() || name.Words is ["u" or "v"]);

    private static bool IsPower(ColumnName name) =>
        name.Statistic == Statistic.Mean
        && !name.Words.Intersect(NotPower).Any()
        && (name.Unit is null
            ? name.Words.Contains("power")
            : name.Unit is { Quantity: Quantity.Power, IsEnergy: false });

    private static bool IsThrustCoefficient(ColumnName name) =>
        name.Words is ["c", "t"] or ["schubbeiwert"]
        || name.Words.Contains("ct")
        || (name.Words.Contains("thrust") && name.Words.Intersect(Coefficient).Any());

    private MakerCurves Read()
    {
        if (Find(IsWind, "wind speed") is not { } wind || Find(IsPower, "power") is not { } power)
        {
            throw new InvalidInputException(
                $"a turbine's table needs the columns wind speed and power. Its columns are: {_header.Listing()}.");
        }

        var coefficient = Find(IsThrustCoefficient, "thrust coefficient");
        var thrust = coefficient ?? Find(name => name.Words.Contains("thrust"), "thrust");
        var rows = Rows([wind, power, .. thrust is { } column ? new[] { column } : []]);
        var winds = rows.ConvertAll(row => row[0]!.Value);

        // A turbine at rest draws power, and tables leave cells blank where it does not run.
        var powerKw = WindTable.Checked(winds, rows.ConvertAll(row => Math.Max(0, row[1] ?? 0)), "the table");
        CheckSize(powerKw.Values.Max(), _columns[power]);
        var thrusts = thrust is null ? [] : rows.FindAll(row => row[2] is not null);
        if (thrusts.Count > 1 && thrusts.Max(row => row[2]) is > 0 and <= MostThrust)
        {
            var thrustWinds = thrusts.ConvertAll(row => row[0]!.Value);
            return new(powerKw, new([.. thrustWinds], [.. thrusts.Select(row => Math.Max(0, row[2]!.Value))]));
        }

        if (coefficient is not null && thrusts.Max(row => row[2]) > MostThrust)
        {
            throw new InvalidInputException($"column '{_columns[coefficient.Value].Text}' reaches "
                + $"{thrusts.Max(row => row[2])}. A thrust coefficient is a fraction, up to about 1.");
        }

        _notices.Add("The turbine's table has no thrust coefficient, so the generic turbine's stands in.");
        return new(powerKw, Thrust: null);
    }

    private static void CheckSize(double topKw, ColumnName power)
    {
        if (topKw > ChannelTable.LargestPowerKw || topKw < (power.Unit is null ? LeastTopKw : 1))
        {
            throw new InvalidInputException($"column '{power.Text}' reaches {topKw:#,0.###} kW, which no turbine "
                + "gives. If it is in watts or megawatts, say so in its header: 'power (W)' or 'power (MW)'.");
        }
    }

    /// <summary>Of the columns that fit, the one with the plainest name, and a notice if there are others.</summary>
    private int? Find(Func<ColumnName, bool> fits, string what)
    {
        var fitting = _columns.Index()
            .Where(column => fits(column.Item))
            .OrderByDescending(column => column.Item.Text.Replace(',', '.').Contains("1.225", StringComparison.Ordinal))
            .ThenBy(column => column.Item.Words.Length)
            .ToList();
        if (fitting.Count > 1)
        {
            _notices.Add($"Several columns could be the turbine's {what}, and '{fitting[0].Item.Text}' is taken.");
        }

        return fitting is [var best, ..] ? best.Index : null;
    }

    /// <summary>These columns' cells in the twin's units, and null for a blank. The first is never blank.</summary>
    private List<double?[]> Rows(int[] columns)
    {
        var numbers = NumberStyle.Survey(_table, _header, columns);
        var values = new List<double?[]>();
        using var rows = _table.Below(_header);
        double? Cell(int column)
        {
            if (rows[column].ToString().ToUpperInvariant() is "" or "-" or "NAN" or "N/A" && column != columns[0])
            {
                return null;
            }

            var value = numbers.Parse(rows[column])
                ?? throw rows.Refusal($"'{rows[column]}' in column '{_header.Columns[column].Text}' is not a number.");
            var hasUnit = column == columns[0] || column == columns[1];
            return hasUnit ? _columns[column].Unit?.Convert(value) ?? value : value;
        }

        while (rows.MoveNext())
        {
            var repeatsHeader = rows[columns[0]].SequenceEqual(_header.Columns[columns[0]].Text);
            var isRemark = rows[0] is ['#', ..] || rows.IsUnits() || rows.IsTotals();
            if (!rows.IsEmptyFrom(0) && !isRemark && !repeatsHeader)
            {
                values.Add(Array.ConvertAll(columns, Cell));
                InvalidInputException.ThrowIfOutside(values.Count, 1, MostRows, "the number of a curve's rows");
                InvalidInputException.ThrowIfOutside(values[^1][0]!.Value, 0, 200, $"line {rows.Line}: the wind speed");
            }
        }

        // A blank between two powers is a gap in the curve, and no stop.
        values = [.. values.OrderBy(row => row[0])];
        var first = values.FindIndex(row => row[1] > 0);
        var last = values.FindLastIndex(row => row[1] > 0);
        return [.. values.Where((row, index) => row[1] is not null || index < first || index > last)];
    }
}
