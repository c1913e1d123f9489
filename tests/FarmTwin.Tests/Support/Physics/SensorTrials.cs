using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Tests.Support;

using Farm = Dictionary<string, ScadaRecord[]>;

/// <summary>What a fault on one turbine has raised, within ten days of its onset.</summary>
/// <param name="Own">That turbine's alarms of the power curve and the anemometer.</param>
/// <param name="Others">Those of all the other turbines.</param>
internal sealed record SensorTrial(List<Alarm> Own, List<Alarm> Others)
{
    public bool Names(AlarmKind kind) => Own.Count > 0 && Own.TrueForAll(alarm => alarm.Kind == kind);
}

/// <summary>Puts a wrong anemometer or a loss of power into a farm's records.</summary>
internal static class SensorTrials
{
    public const int Days = 10;

    /// <summary>The records of a farm of 2 MW turbines in each other's wakes.</summary>
    public static Farm Simulated(int rows, int columns, int days, int seed)
    {
        var yaml = $$"""
            {clock: ten-minute, days: {{days}}, seed: {{seed}}, start: 2024-01-01,
             farm: {grid: {rows: {{rows}}, columns: {{columns}} }, ratedPowerKw: 2000, rotorDiameterM: 90} }
            """;
        var farm = new TenMinuteFarm(
            new SimulationFile(Samples.TextFile(yaml, "s.yaml"), FileSet.None).TenMinute(null));
        return farm.Stretches().SelectMany(stretch => farm.Run(stretch, twin: null))
            .GroupBy(batch => batch.Turbine, batch => batch.Parts())
            .ToDictionary(own => own.Key, own => DayBlock.Records([.. own]));
    }

    public static Farm Scaled(this Farm farm, string id, Channel channel, double factor, DateTime onset) =>
        new(farm) { [id] = farm[id].Changed(channel, readings => factor * readings[channel], onset) };

    public static SensorTrial Run(Farm farm, string id, Channel channel, double factor, DateTime onset)
    {
        var end = onset.AddDays(Days);
        var seen = farm.Scaled(id, channel, factor, onset)
            .ToDictionary(own => own.Key, own => Array.FindAll(own.Value, record => record.Start <= end));
        var alarms = InMemoryFarm.Fold(seen, _ => new()).Health().Turbines
            .SelectMany(turbine => turbine.Alarms, (turbine, alarm) => (turbine.Id, Alarm: alarm))
            .Where(one => one.Alarm.Kind is AlarmKind.PowerCurve or AlarmKind.Anemometer && one.Alarm.RaisedAt >= onset)
            .ToLookup(one => one.Id == id, one => one.Alarm);
        return new([.. alarms[true]], [.. alarms[false]]);
    }
}
