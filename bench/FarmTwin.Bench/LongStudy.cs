using FarmTwin.Core.Studies;
using FarmTwin.Tests.Support;

namespace FarmTwin.Bench;

/// <summary>A large study as a user runs it, and what binning the weather costs in accuracy.</summary>
internal static class LongStudy
{
    private const string Strategies = """
        climate: {meanWindMs: 9, seasonalSwing: 0.1, rose: [5, 5, 5, 6, 5, 5, 8, 13, 17, 15, 10, 6]}
        economics: {priceScatter: 0.3}
        strategies:
          - {kind: none}
          - {name: storms, kind: cap, capShare: 0.5, when: {windAboveMs: 16}}
          - {name: cheap, kind: cap, capKw: 0, when: {priceBelow: 35}}
          - {kind: target-life, years: 25}
          - {kind: dispatch, method: health, demandShare: 0.9}
        """;

    public static void Run()
    {
        var folder = Directory.CreateTempSubdirectory("farmtwin-bench-");
        var file = Path.Combine(folder.FullName, "large.yaml");
        File.WriteAllText(file, Yaml(rows: 8, columns: 10, years: 25));
        var (seconds, megabytes, table) = Measured.Command("study", file, "--store", folder.FullName);
        folder.Delete(recursive: true);
        Console.WriteLine($"{table}80 turbines × 25 years × 5 strategies: {seconds:F1} s, {megabytes:F0} MB at most");

        CompareResolutions(years: 2);
        CompareResolutions(years: 10);
    }

    private static void CompareResolutions(int years)
    {
        var plan = Scenarios.Plan(Yaml(rows: 3, columns: 3, years));
        var binned = Scenarios.Run(plan);
        var exact = Scenarios.Run(plan with { Resolution = Resolution.TenMinute });
        foreach (var (ours, theirs) in binned.Strategies.Zip(exact.Strategies))
        {
            var lives = ours.Turbines.Zip(theirs.Turbines, (a, b) => Math.Abs(a.RulYears / b.RulYears - 1));
            Console.WriteLine($"{ours.Name} over {years} years, binned against record by record: "
                + $"energy {ours.EnergyMwh / theirs.EnergyMwh - 1:P2}, a turbine's life up to {lives.Max():P1}");
        }
    }

    private static string Yaml(int rows, int columns, int years) => $$"""
        farm: {grid: {rows: {{rows}}, columns: {{columns}}}, ageYears: [5, 13, 1, 9, 3, 11, 7]}
        horizonYears: {{years}}
        {{Strategies}}
        """;
}
