using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;
using FarmTwin.Tests.Support;

namespace FarmTwin.Bench;

using Farm = Dictionary<string, ScadaRecord[]>;

/// <summary>How often a wrong anemometer and a loss of power are named rightly within ten days.</summary>
internal static class WrongSensors
{
    public static void Run()
    {
        Show("Twelve, simulated", Simulated(rows: 3, columns: 4));
        Show("Three, simulated", Simulated(rows: 1, columns: 3));
        Show("Kelmarsh", Real(Data.Scada("kelmarsh", "*.xlsx"), new(2020, 2, 15), onsets: 11, daysApart: 28));
        Show("La Haute Borne", Real(Data.Scada("la-haute-borne", "*.csv.gz"), new(2017, 9, 12), 5, daysApart: 14));
    }

    private static List<(Farm, string, DateTime)> Simulated(int rows, int columns) =>
    [
        .. from seed in Enumerable.Range(101, 20)
           let farm = SensorTrials.Simulated(rows, columns, days: 101, seed)
           from day in Enumerable.Range(0, 3).Select(onset => 46 + 22 * onset)
           select (farm, farm.Keys.ElementAt((seed + day) % farm.Count), Samples.Start.AddDays(day)),
    ];

    private static List<(Farm, string, DateTime)> Real(Farm farm, DateTime first, int onsets, int daysApart) =>
    [
        .. from id in farm.Keys
           from onset in Enumerable.Range(0, onsets)
           select (farm, id, first.AddDays(daysApart * onset)),
    ];

    private static void Show(string name, List<(Farm Farm, string Id, DateTime Onset)> cases)
    {
        (string, Channel, double, AlarmKind)[] faults =
        [
            ("wind 5 % high", Channel.WindSpeed, 1.05, AlarmKind.Anemometer),
            ("wind 5 % low", Channel.WindSpeed, 0.95, AlarmKind.Anemometer),
            ("power 15 % low", Channel.Power, 0.85, AlarmKind.PowerCurve),
        ];
        foreach (var (fault, channel, factor, kind) in faults)
        {
            var trials = cases.AsParallel()
                .Select(one => SensorTrials.Run(one.Farm, one.Id, channel, factor, one.Onset))
                .ToList();
            var wrong = trials.SelectMany(trial => trial.Own.Where(alarm => alarm.Kind != kind).Take(1)).ToList();
            var unsure = wrong.Count(alarm => alarm.Evidence.Contains("cannot tell"));
            Console.WriteLine($"{name}, {fault}: right in {trials.Count(one => one.Names(kind))} of {trials.Count}; "
                + $"wrong in {wrong.Count}, of which {unsure} say that they cannot tell and "
                + $"{wrong.Count(alarm => alarm.ClearedAt is not null)} were taken back; "
                + $"an alarm on another turbine in {trials.Count(trial => trial.Others.Count > 0)}");
        }
    }
}
