using System.Globalization;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;
using FarmTwin.Tests.Support;

namespace FarmTwin.Bench;

/// <summary>The reference data, found as the tests find it.</summary>
internal static class Data
{
    public static string PathOf(string name) =>
        Path.Combine(Environment.GetEnvironmentVariable("FARMTWIN_REFERENCE_DATA") ?? "../shared/data", name);

    public static string[] Paths(string folder, string pattern) =>
        [.. Directory.GetFiles(PathOf(folder), pattern).Order(StringComparer.Ordinal)];

    public static Dictionary<string, ScadaRecord[]> Scada(string folder, string pattern) =>
        Samples.Records(Paths(folder, pattern).SelectMany(path => ScadaReader.Read(Open(path), new())));

    public static InputFile Open(string path) => new(path, () => File.OpenRead(path));

    /// <summary>A plain CSV file's rows.</summary>
    public static List<Dictionary<string, string>> Rows(string name)
    {
        var lines = File.ReadAllLines(PathOf(name));
        return [.. lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);
}
