using System.Globalization;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Tests.Support;

/// <summary>The public data that the twin is validated on. Without it, a test that asks for it is skipped.</summary>
internal static class ReferenceData
{
    private const string Variable = "FARMTWIN_REFERENCE_DATA";

    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    public static string PathOf(string name)
    {
        var root = Path.Combine(Repository, Environment.GetEnvironmentVariable(Variable) ?? "../shared/data");
        Assert.SkipUnless(Directory.Exists(root), $"There is no reference data at {root}; set {Variable}.");
        return Path.GetFullPath(Path.Combine(root, name));
    }

    public static string[] Paths(string folder, string pattern) =>
        [.. Directory.GetFiles(PathOf(folder), pattern).Order(StringComparer.Ordinal)];

    public static InputFile Open(string name)
    {
        var path = PathOf(name);
        return new(path, () => File.OpenRead(path));
    }

    /// <summary>A plain CSV file's rows, with NaN for a cell that is not a number.</summary>
    public static List<Dictionary<string, double>> Numbers(string name)
    {
        var lines = File.ReadAllLines(PathOf(name));
        return [.. lines.Skip(1).Select(
            line => lines[0].Split(',').Zip(line.Split(',').Select(Number)).ToDictionary())];
    }

    public static double Number(string cell) =>
        double.TryParse(cell, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;

    private static string FindRepository(string folder) => File.Exists(Path.Combine(folder, "FarmTwin.sln"))
        ? folder
        : FindRepository(Directory.GetParent(folder)!.FullName);
}
