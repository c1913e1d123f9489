using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;

namespace FarmTwin.Tests.Support;

/// <summary>Simulated turbines with further temperatures, which follow the load and the air with some noise.</summary>
internal static class HeatedFarm
{
    public static readonly string[] Usual =
        ["Gear oil temp", "Gear bearing temp", "Trafo phase 1 temp", "Trafo phase 2 temp", "Trafo phase 3 temp"];

    /// <summary>Changes a temperature, given its turbine, its name, the day from 0 and its sound value.</summary>
    public delegate double Fault(string turbine, string signal, double day, double celsius);

    public static ImportedFarm Of(int turbines, int days, Fault? fault = null, string[]? names = null)
    {
        var records = Samples.Farm(days, [.. Enumerable.Repeat(Samples.Healthy, turbines)]);
        var random = Seeded.Stream(7);
        SignalColumn Column(string id, string name, int index, ScadaRecord[] day) => new(
            new(name, Unit: null),
            Array.ConvertAll(day, record => new Slot(record.Slot * ScadaRecord.Seconds, ScadaRecord.Seconds)),
            Array.ConvertAll(day, record =>
            {
                var overAirK = 25 + 2 * index + 25 * record.Readings.PowerKw!.Value / 2000 + random.NextDouble();
                var celsius = Math.Round(0.8 * record.Readings.AmbientC!.Value + overAirK, 1);
                return fault?.Invoke(id, name, (record.Start - Samples.Start).TotalDays, celsius) ?? celsius;
            }));

        Dictionary<DateOnly, SignalDay> Days(string id) => records[id].Chunk(ScadaRecord.PerDay).ToDictionary(
            day => day[0].Start.Day(),
            day => new SignalDay([.. (names ?? Usual).Select((name, index) => Column(id, name, index, day))]));

        return new(records, records.Keys.ToDictionary(id => id, Days));
    }
}
