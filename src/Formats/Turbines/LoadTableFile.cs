using FarmTwin.Core;
using FarmTwin.Core.Life;
using FarmTwin.Core.Wind;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Turbines;

/// <summary>
/// Reads a table of equivalent loads: a row for each wind and turbulence, and a column for each load.
/// </summary>
internal sealed class LoadTableFile
{
    /// <summary>Every turbine that has the table keeps it in its state.</summary>
    public const int MostRows = 20_000;

    /// <summary>Without these winds the table says nothing of where most damage is done.</summary>
    private const double FromMs = 7;
    private const double ToMs = 15;

    private readonly List<LoadColumn> _columns;
    private readonly List<LoadColumn> _loads;
    private readonly Dictionary<LoadInput, LoadColumn> _inputs;
    private readonly List<(int Line, double[] Values)> _rows = [];

    private LoadTableFile(Table table)
    {
        var header = table.FindHeader(LoadColumn.Score) ?? throw new InvalidInputException("there is no header.");
        using var rows = table.Below(header);
        var hasRow = rows.MoveNext();
        var units = hasRow && rows.Cells().All(cell => !cell.Any(char.IsAsciiDigit)) ? rows.Cells() : null;
        _columns =
            [.. header.Columns.Select((name, i) => new LoadColumn(i, name.Text, units?.ElementAtOrDefault(i) ?? ""))];
        _loads =
        [
            .. from column in _columns
               where column.Load is not null
               group column by column.Load!.Value into same
               orderby same.Key
               select LoadColumn.Only(same, $"{same.Key.Kebab()} load"),
        ];
        _inputs = _columns.Where(one => one.Input is not null).GroupBy(one => one.Input!.Value)
            .ToDictionary(same => same.Key, same => LoadColumn.Only(same, same.Key.Kebab()));
        if (_loads is [] || !_inputs.ContainsKey(LoadInput.Wind) || Turbulence is null)
        {
            throw new InvalidInputException("a load table needs the columns wind_ms and ti, and one or more of "
                + $"blade_flap, blade_edge, tower_fa and tower_ss. The columns are: {header.Listing()}.");
        }

        List<LoadColumn> used = [.. _loads, .. _inputs.Values.Where(one => one.Input != LoadInput.Seed)];
        var numbers = NumberStyle.Survey(table, header, used.ConvertAll(column => column.Index));
        for (hasRow = units is null ? hasRow : rows.MoveNext(); hasRow; hasRow = rows.MoveNext())
        {
            if (!rows.IsEmptyFrom(0))
            {
                InvalidInputException.ThrowIfOutside(_rows.Count + 1, 1, MostRows, "the number of rows");
                _rows.Add((rows.Line, Values(rows, used, numbers)));
            }
        }
    }

    private LoadColumn? Turbulence =>
        _inputs.GetValueOrDefault(LoadInput.Intensity) ?? _inputs.GetValueOrDefault(LoadInput.WindDeviation);

    /// <returns>The table, and what the user should know of how it was read.</returns>
    public static (LoadTable Table, List<string> Notices) Read(InputFile file) => file.Read(tables =>
    {
        var table =
            tables.MaxBy(one => one.FindHeader(LoadColumn.Score) is { } top ? LoadColumn.Score(top.Columns) : 0);
        var reader = new LoadTableFile(table ?? throw new InvalidInputException("the file has no table."));
        var loads = reader.ToTable(Path.GetFileName(file.Name));
        return (loads, reader.Notices(loads).ToList());
    });

    private static double SlopeOf(LoadColumn load) => load.Slope ?? WearModes.GaugedBy(load.Load!.Value).Slope;

    private static double Within(double value, double least, double most, int line, LoadColumn column)
    {
        InvalidInputException.ThrowIfOutside(value, least, most, $"line {line}: '{column.Name}'");
        return value;
    }

    /// <summary>
    /// Refuses a table that would give every site the design's turbulence, or miss most of its winds.
    /// </summary>
    private static void CheckReach(ImmutableArray<double[]> rows)
    {
        // Each shear and cap is read by itself, so each must reach as far.
        var slices = rows.GroupBy(row => (Shear: row[0], Cap: row[1]), row => row[2]).ToList();
        InvalidInputException.ThrowIfOutside(rows.Length, 1, MostRows, "the number of rows");
        foreach (var winds in slices)
        {
            var where = slices.Count > 1 ? $", also at a shear of {winds.Key.Shear} and a cap of {winds.Key.Cap}" : "";
            if (winds.Min() > FromMs || winds.Max() < ToMs)
            {
                throw new InvalidInputException($"a load table needs winds from {FromMs} to {ToMs} m/s{where}.");
            }

            var levels = winds.CountBy(windMs => windMs).ToList();
            if (2 * levels.Count(wind => wind.Value > 1) <= levels.Count)
            {
                throw new InvalidInputException(
                    $"a load table needs two or more levels of turbulence at most of its winds{where}.");
            }
        }

        if (slices.CountBy(slice => slice.Key.Shear).DistinctBy(caps => caps.Value > 1).Count() > 1)
        {
            throw new InvalidInputException("a load table that has caps at one shear needs them at every shear.");
        }
    }

    private double[] Values(Rows rows, List<LoadColumn> used, NumberStyle numbers)
    {
        if (!rows.IsEmptyFrom(_columns.Count))
        {
            throw rows.Refusal($"the row has more cells than the header's {_columns.Count}.");
        }

        var values = new double[_columns.Count];
        foreach (var column in used)
        {
            values[column.Index] = numbers.Parse(rows[column.Index])
                ?? throw rows.Refusal($"'{column.Name}' needs a number, and has '{rows[column.Index]}'.");
        }

        return values;
    }

    private LoadTable ToTable(string name)
    {
        _loads.ForEach(
            load => InvalidInputException.ThrowIfOutside(SlopeOf(load), 1, 15, $"the slope of '{load.Name}'"));
        var cap = _inputs.GetValueOrDefault(LoadInput.Cap);
        var areCapsInKw = cap is { IsPercent: false } && (cap.KwPerUnit is not null || Most(cap) > 110);
        var capFactor = areCapsInKw ? cap!.KwPerUnit ?? 1 : Fraction(cap, percentAbove: 1.1);
        var intensityFactor = Fraction(Turbulence, percentAbove: 1.5);
        ImmutableArray<double[]> rows =
        [
            .. from row in _rows
               group row by Place(row.Line, row.Values, capFactor, intensityFactor) into same
               let place = same.Key
               orderby place
               select (double[])[place.Shear, place.Cap, place.WindMs, place.Intensity, .. Pooled([.. same])],
        ];
        CheckReach(rows);

        var power = _inputs.GetValueOrDefault(LoadInput.Power);
        return new LoadTable(name, [.. _loads.Select(load => new TabledLoad(load.Load!.Value, SlopeOf(load)))], rows)
        {
            AreCapsInKw = areCapsInKw,
            MostPowerKw = power is null ? null : Most(power) * (power.KwPerUnit ?? 1),
        }.Keyed();
    }

    private (double Shear, double Cap, double WindMs, double Intensity) Place(
        int line, double[] values, double capFactor, double intensityFactor)
    {
        double? Read(LoadInput input, double factor, double least, double most) =>
            _inputs.GetValueOrDefault(input) is { } column
                ? Within(values[column.Index] * factor, least, most, line, column)
                : null;

        var windMs = Read(LoadInput.Wind, 1, 0.5, 60)!.Value;
        return (
            Read(LoadInput.Shear, 1, -1, 1) ?? WindHistory.NormalShearExponent,
            Read(LoadInput.Cap, capFactor, 0, 1e5) ?? 1,
            windMs,
            Read(LoadInput.Intensity, intensityFactor, 0, 1.5)
                ?? Read(LoadInput.WindDeviation, 1, 0, 20)!.Value / windMs);
    }

    /// <summary>The loads of one place. Those of several seeds are pooled, so that they do the same damage.</summary>
    private IEnumerable<double> Pooled(List<(int Line, double[] Values)> same)
    {
        var other = same.FindIndex(row => !row.Values.SequenceEqual(same[0].Values));
        if (other > 0 && !_inputs.ContainsKey(LoadInput.Seed))
        {
            throw new InvalidInputException(
                $"lines {same[0].Line} and {same[other].Line} have other loads for the same "
                + "wind, turbulence, shear and cap. Keep one, or add a column 'seed' if they are to be pooled.");
        }

        return _loads.Select(load =>
        {
            var loadsKnm =
                same.ConvertAll(row => Within(row.Values[load.Index] * load.KnmPerUnit, 1e-6, 1e9, row.Line, load));
            return other < 0
                ? loadsKnm[0]
                : Math.Pow(loadsKnm.Average(knm => Math.Pow(knm, SlopeOf(load))), 1 / SlopeOf(load));
        });
    }

    private double Most(LoadColumn column) => _rows.Max(row => (double?)row.Values[column.Index]) ?? 0;

    /// <summary>What turns a column into fractions, since it may be in per cent without saying so.</summary>
    private double Fraction(LoadColumn? column, double percentAbove) =>
        column is not null && (column.IsPercent || Most(column) > percentAbove) ? 0.01 : 1;

    private IEnumerable<string> Notices(LoadTable table)
    {
        string Span(int axis) =>
            $"{table.Rows.Min(row => row[axis]):0.###} to {table.Rows.Max(row => row[axis]):0.###}";

        var loads = _loads.Select(
            load => $"'{load.Name}' as the {load.Load!.Value.Kebab()} load at a slope of {SlopeOf(load)}");
        yield return $"{table.Name}: read {Names.List(loads)}, for winds of {Span(2)} m/s and a turbulence of "
            + $"{Span(3)}. Beyond those, the nearest row holds.";
        if (_inputs.ContainsKey(LoadInput.Seed) && table.Rows.Length < _rows.Count)
        {
            yield return $"{table.Name}: its seeds are pooled, from {_rows.Count:N0} rows to {table.Rows.Length:N0}.";
        }

        var unused = _columns.Where(column => column is { Load: null, Input: null, Name.Length: > 0 }
            || (column.Input == LoadInput.WindDeviation && column != Turbulence));
        if (Names.List(unused.Select(column => $"'{column.Name}'")) is { Length: > 0 } names)
        {
            yield return $"{table.Name}: not used: {names}.";
        }
    }
}
