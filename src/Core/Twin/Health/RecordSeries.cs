using FarmTwin.Core.Numerics;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Health;

internal enum SeriesResolution
{
    TenMinute,
    Hour,
    Day,
}

internal sealed record RecordSeries(string Turbine, SeriesResolution Resolution, ImmutableArray<SeriesRow> Rows);

/// <summary>The means of the records that start in one step. A channel without a value is null.</summary>
/// <param name="Class">Only at ten minutes.</param>
internal sealed record SeriesRow(
    DateTime Time,
    int Records,
    double? WindSpeedMs,
    double? WindSpeedStdMs,
    double? WindDirectionDeg,
    double? PowerKw,
    double? PowerReferenceKw,
    double? RotorSpeedRpm,
    double? GeneratorSpeedRpm,
    double? PitchDeg,
    double? AmbientTemperatureC,
    double? GeneratorTemperatureC,
    OperatingClass? Class)
{
    /// <param name="records">Of whole days, or of the ends of a range.</param>
    public static IEnumerable<SeriesRow> Of(
        ScadaRecord[] records, SeriesResolution resolution, OperatingClasses classes)
    {
        var ticks = resolution switch
        {
            SeriesResolution.Day => TimeSpan.TicksPerDay,
            SeriesResolution.Hour => TimeSpan.TicksPerHour,
            _ => ScadaRecord.Duration.Ticks,
        };
        return records.GroupBy(record => record.Start.AddTicks(-(record.Start.Ticks % ticks))).Select(step =>
        {
            var mean = ScadaPart.Mean([.. step.Select(record => record.ToPart())]);
            double? Value(Channel channel) => mean[channel]?.Places(3);
            return new SeriesRow(
                step.Key,
                step.Count(),
                Value(Channel.WindSpeed),
                Value(Channel.WindSpeedStd),
                Value(Channel.WindDirection),
                Value(Channel.Power),
                Value(Channel.PowerReference),
                Value(Channel.RotorSpeed),
                Value(Channel.GeneratorSpeed),
                Value(Channel.Pitch),
                Value(Channel.AmbientTemperature),
                Value(Channel.GeneratorTemperature),
                resolution == SeriesResolution.TenMinute ? classes.ClassOf(OperatingCell.Of(mean)) : null);
        });
    }
}
