using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;
using FarmTwin.Silo.Sqlite;
using FarmTwin.Tests.Support;

namespace FarmTwin.Bench;

/// <summary>What a turbine's day takes in the embedded store, with 14 channels and with 46 signals more.</summary>
internal static class StoredBytes
{
    private const int Days = 365;

    private static readonly ChannelRow[] Channels = [.. ChannelTable.Rows.Take(14)];

    public static void Run()
    {
        using var scratch = new Scratch();
        foreach (var named in new[] { 0, 46 })
        {
            var store = scratch[$"store-{named}"];
            Measured.Command(["ingest", "f", Write(scratch["T.csv"], named), .. Importing.Size, "--store", store]);

            var path = Path.Combine(store, "twin.db");
            var fileBytes = new FileInfo(path).Length;
            using var database = new SqliteDatabase(path);
            var series = database.Query(
                "SELECT series, sum(length(value)) FROM history GROUP BY series ORDER BY 2 DESC LIMIT 4",
                row => $"{row.GetString(0)} {row.GetInt64(1) / Days:N0}");
            Console.WriteLine($"{Channels.Length + named} signals, bytes a turbine-day: "
                + $"{string.Join(", ", series)}; the whole file {fileBytes / Days:N0}");
        }
    }

    /// <summary>Blocks are not compressed, so the values do not matter as long as none is missing.</summary>
    private static string Write(string path, int named)
    {
        var names = Enumerable.Range(1, named).Select(number => $"Temperature sensor {number} (°C)");
        var header = string.Join(',', ["time", .. Channels.Select(ScadaWriter.HeaderOf), .. names]);
        var rows = Samples.Farm(Days, Samples.Healthy)["T1"].Select(record => string.Join(',', (object[])
        [
            $"{record.Start:s}Z",
            .. Channels.Select(row => (object)(float)(record.Readings[row.Id] ?? 1)),
            .. Enumerable.Repeat<object>(40.5, named),
        ]));
        File.WriteAllLines(path, rows.Prepend(header));
        return path;
    }
}
