using MathNet.Numerics.Statistics;

namespace FarmTwin.Bench;

/// <summary>Whole commands as a user runs them, start-up included: the median of three.</summary>
internal static class CommandTimes
{
    public static void Run()
    {
        string[] ingest =
        [
            "ingest", "lhb", .. Data.Paths("la-haute-borne", "*.csv.gz"),
            "--layout", Data.PathOf("layouts/la-haute-borne_asset_table.csv"),
        ];
        (string Name, string[] Arguments)[] commands =
        [
            ("demo", ["demo"]),
            ("ingest La Haute Borne", ingest),
            ("health", ["health", "lhb"]),
            ("dispatch", ["dispatch", "lhb", "--demand-kw", "3000", "--wind-speed", "9", "--wind-direction", "225"]),
            ("ingest Kelmarsh 2020", ["ingest", "kelmarsh", .. Data.Paths("kelmarsh", "*.xlsx")]),
        ];

        var rounds = Enumerable.Range(0, 3).Select(_ =>
        {
            var store = Directory.CreateTempSubdirectory("farmtwin-bench-");
            var seconds = Array.ConvertAll(
                commands, command => Measured.Command([.. command.Arguments, "--store", store.FullName]).Seconds);
            store.Delete(recursive: true);
            return seconds;
        }).ToList();
        foreach (var (index, command) in commands.Index())
        {
            Console.WriteLine($"{command.Name}: {rounds.Select(round => round[index]).Median():F1} s");
        }
    }
}
