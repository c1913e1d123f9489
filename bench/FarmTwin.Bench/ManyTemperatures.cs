using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;
using FarmTwin.Tests.Support;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Bench;

/// <summary>What a turbine-year costs with 25 temperatures, beside one with the generator's alone.</summary>
internal static class ManyTemperatures
{
    private const int Turbines = 8;
    private const int Rounds = 5;

    private static readonly string[] Parts =
        ["Gear bearing", "Gear oil", "Gen bearing", "Main bearing", "Trafo", "Inverter", "Hyd oil", "Cabinet"];

    public static async Task Run()
    {
        using var scratch = new Scratch();
        var names = Parts.SelectMany(part => Enumerable.Range(1, 3).Select(number => $"{part} temp {number}"));
        var farm = HeatedFarm.Of(Turbines, days: 365, names: [.. names]);
        var alone = farm with { Signals = [] };
        var files = new[] { alone, farm }.Select((one, index) => Write(scratch, $"{index}", one)).ToList();
        Compare("Folding alone", (index, _) => Measured.Milliseconds(() => (index == 0 ? alone : farm).Health()));
        await Measured.Served((_, address) =>
        {
            Compare("From files to health, served", (index, round) =>
            {
                string[] ingest = ["ingest", $"{index}-{round}", .. files[index], .. Importing.Size];
                return 1000 * Measured.Command([.. ingest, "--server", address]).Seconds;
            });
            return Task.CompletedTask;
        });
    }

    /// <summary>The two take turns, after a round that warms them up.</summary>
    private static void Compare(string what, Func<int, int, double> milliseconds)
    {
        var rounds = Enumerable.Range(0, Rounds + 1)
            .Select(round => (One: milliseconds(0, round) / Turbines, Many: milliseconds(1, round) / Turbines))
            .ToList()[1..];
        Console.WriteLine($"{what}, a turbine-year: {rounds.Select(round => round.One).Median():F0} ms with one "
            + $"temperature and {rounds.Select(round => round.Many).Median():F0} ms with 25; the ratio is "
            + $"{rounds.Select(round => round.Many / round.One).Median():F2}");
    }

    private static string[] Write(Scratch scratch, string prefix, ImportedFarm farm) =>
    [
        .. farm.Records.Select(own =>
        {
            var channels = own.Value[0].Readings.Present.Members().ToList();
            var days = farm.Signals.GetValueOrDefault(own.Key);
            var header = channels.Select(channel => ScadaWriter.HeaderOf(channel.Row()))
                .Concat(days?.Values.First().Columns.Select(column => column.Signal.Name) ?? []);
            var rows = own.Value.Select(record => string.Join(',', channels.Select(one => (float?)record.Readings[one])
                .Concat(days?[record.Start.Day()].Columns.Select(one => (float?)one.Values[record.Slot]) ?? [])));
            var lines = own.Value.Zip(rows, (record, row) => $"{record.Start:s}Z,{own.Key},{row}");
            return scratch.Write(
                $"{prefix}-{own.Key}.csv",
                string.Join('\n', lines.Prepend($"time,turbine,{string.Join(',', header)}")));
        }),
    ];
}
