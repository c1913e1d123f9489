using System.Text.Json.Serialization;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;

namespace FarmTwin.Core.Health;

internal enum SeriesResolution
{
    TenMinute,
    Hour,
    Day,
}

internal sealed record RecordSeries(string Turbine, SeriesResolution Resolution, ImmutableArray<SeriesRow> Rows)
{
    /// <summary>The signals that were asked for, with their units.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ImmutableArray<FarmSignal>? Signals { get; init; }
}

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
    /// <summary>The signals that were asked for, by name.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OrderedDictionary<string, double?>? Signals { get; init; }

    /// <param name="page">Of whole days, or of the ends of a range.</param>
    /// <param name="signals">Channels, and named signals that the page holds.</param>
    public static IEnumerable<SeriesRow> Of(
        RecordPage page, SeriesResolution resolution, OperatingClasses classes, ImmutableArray<FarmSignal> signals)
    {
        var ticks = resolution switch
        {
            SeriesResolution.Day => TimeSpan.TicksPerDay,
            SeriesResolution.Hour => TimeSpan.TicksPerHour,
            _ => ScadaRecord.Duration.Ticks,
        };
        return page.Intervals.GroupBy(one => one.Start.AddTicks(-(one.Start.Ticks % ticks))).Select(step =>
        {
            var parts = step.Where(one => one.Readings is not null)
                .Select(one => new ScadaRecord(one.Start, one.Readings!.Value).ToPart())
                .ToArray();
            var mean = ScadaPart.Mean(parts);
            double? Value(Channel channel) => mean[channel]?.Places(3);
            double? Asked(FarmSignal signal) =>
                ChannelTable.Named(signal.Name) is { } channel ? Value(channel) : page.Over([.. step], signal.Name);

            return new SeriesRow(
                step.Key,
                parts.Length,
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
                resolution == SeriesResolution.TenMinute ? classes.ClassOf(OperatingCell.Of(mean)) : null)
            {
                Signals = signals.IsEmpty ? null : new(signals.ToDictionary(signal => signal.Name, Asked)),
            };
        });
    }
}
