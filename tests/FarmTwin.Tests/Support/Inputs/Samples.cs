using System.Text;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Tests.Support;

/// <summary>Made-up turbines, records and files.</summary>
internal static class Samples
{
    public static DateTime Start { get; } = new(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public static Asset TwoMegawatts { get; } = new() { RatedPowerKw = 2000, RotorDiameterM = 90 };

    public static SimulatedTurbine Healthy { get; } = new(new ScaledTurbine(2000, 90, new(), DeratingMode.RotorSpeed));

    /// <summary>A generator that runs a fifth hotter from day 35 and loses 12 % of its power from day 40.</summary>
    public static SimulatedTurbine Faulty { get; } = Healthy with
    {
        GeneratorAgeing = new(Start.AddDays(35), TimeSpan.Zero, 0.2),
        GearboxLoss = new(Start.AddDays(40), TimeSpan.Zero, 0.12),
    };

    /// <summary>Turbines T1, T2 and so on in the same weather.</summary>
    public static Dictionary<string, ScadaRecord[]> Farm(int days, params SimulatedTurbine[] turbines)
    {
        var weather = Weather.Series(Start, new Climate { ReferenceIntensity = 0.12 }, seed: 1)
            .Take(days * 144)
            .ToList();
        return turbines.Index()
            .ToDictionary(t => $"T{t.Index + 1}", t => t.Item.Records(weather, t.Index + 2).ToArray());
    }

    public static Readings Readings(params (Channel Channel, double Value)[] values)
    {
        var readings = default(Readings);
        foreach (var (channel, value) in values)
        {
            readings.Set(channel, value);
        }

        return readings;
    }

    public static ScadaRecord[] Steady(int count, params (Channel, double)[] values) =>
        [.. Enumerable.Range(0, count).Select(i => new ScadaRecord(Start.AddMinutes(10 * i), Readings(values)))];

    /// <summary>The records with one channel changed during a time.</summary>
    public static ScadaRecord[] Changed(
        this ScadaRecord[] records,
        Channel channel,
        Func<Readings, double?> value,
        DateTime from,
        DateTime? to = null) =>
        Array.ConvertAll(records, record =>
        {
            var readings = record.Readings;
            if (record.Start >= from && (to is null || record.Start < to) && value(readings) is { } changed)
            {
                readings.Set(channel, changed);
            }

            return record with { Readings = readings };
        });

    /// <summary>The records with only these channels.</summary>
    public static ScadaRecord[] Keeping(IEnumerable<ScadaRecord> records, params IEnumerable<Channel> channels) =>
    [
        .. records.Select(record => new ScadaRecord(record.Start, Readings(
            [.. channels.Where(record.Readings.Present.Contains).Select(one => (one, record.Readings[one]!.Value))]))),
    ];

    public static InputFile TextFile(string text, string name = "t.csv") =>
        InputFile.FromBytes(name, Encoding.UTF8.GetBytes(text));

    public static string Csv(Dictionary<string, ScadaRecord[]> farm)
    {
        using var text = new StringWriter();
        ScadaWriter.Write(text, farm.Select(t => (t.Key, t.Value.AsEnumerable())), ScadaLogger.Channels);
        return text.ToString();
    }

    public static Dictionary<string, ScadaRecord[]> Records(IEnumerable<ScadaFile> files) => files
        .SelectMany(file => file.Batches)
        .GroupBy(batch => batch.Turbine)
        .ToDictionary(
            batches => batches.Key,
            batches => DayBlock.Records([.. batches.SelectMany(b => b.Parts()).OrderBy(part => part.Start)]).ToArray());
}
