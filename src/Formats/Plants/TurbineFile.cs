using FarmTwin.Core;
using FarmTwin.Core.Wakes;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Plants;

/// <summary>Reads a turbine type from a FLORIS or windIO turbine file, or from a table of wind, power and Ct.</summary>
internal static class TurbineFile
{
    /// <param name="diameterM">Needed for a table, which has none.</param>
    public static TurbineCurves Read(InputFile file, FileSet files, double? diameterM, double? hubHeightM)
    {
        if (YamlFile.IsYaml(file))
        {
            var root = YamlFile.Read(file, files);
            return root["performance"] is null ? FlorisReader.Turbine(root) : WindIoReader.Turbine(root);
        }

        var (power, thrust) = file.Read(tables => Curves(tables[0]));
        return new TurbineCurves.Published(
            diameterM ?? throw new InvalidInputException($"{file.Name} has no rotor size. Give `rotorDiameterM`."),
            hubHeightM ?? diameterM.Value,
            power.Values.Max(),
            power.At,
            thrust);
    }

    private static (WindTable Power, WindTable Thrust) Curves(Table table)
    {
        string[] words = ["speed", "power", "ct"];
        static bool Means(ColumnName name, string word) =>
            name.Words.Contains(word) || (word == "ct" && name.Words.Contains("thrust"));

        int[] Columns(ImmutableArray<ColumnName> names) =>
            Array.ConvertAll(words, word => names.ToList().FindIndex(name => Means(name, word)));

        var header = table.FindHeader(names => Columns(names).Count(column => column >= 0));
        if (header is null || Columns(header.Columns) is not [>= 0, >= 0, >= 0] columns)
        {
            throw new InvalidInputException("a turbine's table needs the columns wind speed, power and ct.");
        }

        var numbers = NumberStyle.Survey(table, header, columns);
        List<double>[] values = [[], [], []];
        using var rows = table.Below(header);
        while (rows.MoveNext())
        {
            if (rows.IsEmptyFrom(0))
            {
                continue;
            }

            foreach (var (column, list) in columns.Zip(values))
            {
                var value = numbers.Parse(rows[column]) is >= 0 and { } number
                    ? number
                    : throw rows.Refusal(
                        $"'{rows[column]}' in column '{header.Columns[column].Text}' is not a number from 0 up.");
                list.Add(header.Columns[column].Unit?.Convert(value) ?? value);
            }
        }

        return (
            WindTable.Checked(values[0], values[1], "the table"), WindTable.Checked(values[0], values[2], "the table"));
    }
}
