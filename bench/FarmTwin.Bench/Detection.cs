using FarmTwin.Core.Assets;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Scada;
using FarmTwin.Tests.Support;
using MathNet.Numerics.Statistics;

using Farm = System.Collections.Generic.Dictionary<string, FarmTwin.Core.Scada.ScadaRecord[]>;

namespace FarmTwin.Bench;

/// <summary>False alarms on real farms, and the delays to faults put into their records.</summary>
internal static class Detection
{
    public static void Run()
    {
        var borne = Data.Scada("la-haute-borne", "*.csv.gz");
        var kelmarsh = Data.Scada("kelmarsh", "*.xlsx");

        var hotFrom = new DateTime(2017, 9, 25);
        var hot = Delays(borne, [hotFrom], AlarmKind.GeneratorThermal, (records, from) =>
            records.Changed(Channel.GeneratorTemperature, r => r.AmbientC + 1.15 * (r.GeneratorC - r.AmbientC), from));
        Console.WriteLine($"La Haute Borne, 15 % hotter from 25 September, days: {List(hot.Select(d => d.Days))}");

        var published =
            new PowerCurveSettings { Method = PowerCurveMethod.Published, Model = PowerCurveModel.Polynomial };
        ShowFalseAlarms("La Haute Borne", borne, new());
        ShowFalseAlarms("Kelmarsh", kelmarsh, new());
        ShowFalseAlarms("La Haute Borne, wind and power alone", WindAndPower(borne), new());
        ShowFalseAlarms("Kelmarsh, wind and power alone", WindAndPower(kelmarsh), new());
        ShowFalseAlarms("Kelmarsh, published, tuned to 8 %", kelmarsh, published with { TrainingDays = 60 });
        ShowFalseAlarms(
            "Kelmarsh, published, tuned to 1 %", kelmarsh, published with { TrainingDays = 60, LossShare = 0.01 });
        foreach (var left in kelmarsh.Keys)
        {
            ShowFalseAlarms($"Kelmarsh without {left}", kelmarsh.Where(t => t.Key != left).ToDictionary(), new());
        }

        var august = Delays(kelmarsh, [new(2020, 8, 1)], AlarmKind.PowerCurve, Cut(0.1));
        Console.WriteLine($"Kelmarsh, 10 % less from 1 August, days: {List(august.Select(d => d.Days))}");
        foreach (var loss in new[] { 0.4, 0.1, 0.05 })
        {
            ShowLosses("Kelmarsh", kelmarsh, Fortnights(new(2020, 2, 1), 20), loss);
            ShowLosses("La Haute Borne", borne, Fortnights(new(2017, 9, 12), 4), loss);
        }
    }

    private static Farm WindAndPower(Farm farm) => farm.ToDictionary(turbine => turbine.Key, turbine => turbine.Value
        .Where(record => record.Readings is { WindMs: not null, PowerKw: not null })
        .Select(record => record with
        {
            Readings = Samples.Readings(
                (Channel.WindSpeed, record.Readings.WindMs!.Value), (Channel.Power, record.Readings.PowerKw!.Value)),
        })
        .ToArray());

    private static DateTime[] Fortnights(DateTime first, int count) =>
        [.. Enumerable.Range(0, count).Select(index => first.AddDays(14 * index))];

    private static Func<ScadaRecord[], DateTime, ScadaRecord[]> Cut(double loss) =>
        (records, from) => records.Changed(Channel.Power, readings => (1 - loss) * readings.PowerKw, from);

    private static void ShowFalseAlarms(string name, Farm farm, PowerCurveSettings settings)
    {
        var shares = Health(farm, new() { PowerCurve = settings }).Select(turbine => 100
            * turbine.Alarms.Where(alarm => alarm.Kind != AlarmKind.Stop)
                .Sum(alarm => ((alarm.ClearedAt ?? turbine.Last) - alarm.RaisedAt).TotalDays)
            / (turbine.Last - turbine.First).TotalDays);
        Console.WriteLine($"{name}, % of the time in alarm: {List(shares)}");
    }

    private static void ShowLosses(string name, Farm farm, DateTime[] onsets, double loss)
    {
        var trials = Delays(farm, onsets, AlarmKind.PowerCurve, Cut(loss));
        var days = trials.Select(trial => trial.Days).Where(double.IsFinite).ToList();
        Console.WriteLine($"{name}, {loss:0 %} less: found in {days.Count} of {trials.Count} trials, median "
            + $"{days.Median():F1} days, worst {days.Max():F1}; cleared wrongly in {trials.Count(t => t.Cleared)}; "
            + $"an alarm on another turbine in {trials.Count(t => t.Others)}");
    }

    /// <summary>One trial for each turbine and onset.</summary>
    private static List<(double Days, bool Cleared, bool Others)> Delays(
        Farm farm, DateTime[] onsets, AlarmKind kind, Func<ScadaRecord[], DateTime, ScadaRecord[]> fault) =>
    [
        .. from onset in onsets
           from id in farm.Keys
           let turbines = Health(new(farm) { [id] = fault(farm[id], onset) }, new())
           let alarms = turbines.SelectMany(t => t.Alarms, (turbine, alarm) => (turbine.Id, alarm))
               .Where(pair => pair.alarm.Kind == kind && pair.alarm.RaisedAt >= onset)
               .ToLookup(pair => pair.Id == id, pair => pair.alarm)
           select (
               alarms[true].Min(alarm => (double?)(alarm.RaisedAt - onset).TotalDays) ?? double.PositiveInfinity,
               alarms[true].Any(alarm => alarm.ClearedAt is not null),
               alarms[false].Any()),
    ];

    private static ImmutableArray<TurbineHealth> Health(Farm farm, FarmSettings settings) =>
        InMemoryFarm.Fold(farm, _ => new Asset(), settings).Health().Turbines;

    private static string List(IEnumerable<double> values) => string.Join(", ", values.Select(value => $"{value:F1}"));
}
