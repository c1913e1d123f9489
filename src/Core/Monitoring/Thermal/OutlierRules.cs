using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>One step of the generator's temperature. Both rises are over this step's ambient temperature.</summary>
internal readonly record struct ThermalSample(double WindMs, double RiseBeforeK, double RiseK);

/// <summary>
/// Cleans records for the fit (Zhang and Lang 2020, section 5.2). A rule without its channel is skipped.
/// </summary>
internal static class OutlierRules
{
    public static List<ThermalSample> Clean(ReadOnlySpan<ScadaRecord> records, OutlierLimits limits)
    {
        var frozen = new bool[records.Length];
        MarkFrozen(records, Channel.WindSpeedStd, limits.FrozenWindMinutes, frozen);
        MarkFrozen(records, Channel.AmbientTemperatureStd, limits.FrozenAmbientMinutes, frozen);

        var samples = new List<ThermalSample>(records.Length);
        for (var i = 1; i < records.Length; i++)
        {
            var (before, now) = (records[i - 1].Readings, records[i].Readings);
            if (!frozen[i]
                && records[i].Follows(records[i - 1])
                && SoundGeneratorC(before, limits) is { } generatorBefore
                && SoundGeneratorC(now, limits) is { } generator
                && SoundAmbientC(now, limits) is { } ambient
                && DrivingWindMs(now, limits) is { } wind)
            {
                samples.Add(new(wind, generatorBefore - ambient, generator - ambient));
            }
        }

        return samples;
    }

    private static double? SoundGeneratorC(in Readings readings, OutlierLimits limits) =>
        readings.GeneratorC < limits.MinGeneratorC
        || readings.GeneratorC > limits.MaxGeneratorC
        || readings[Channel.GeneratorTemperatureStd] > limits.MaxTemperatureStdK
            ? null
            : readings.GeneratorC;

    private static double? SoundAmbientC(in Readings readings, OutlierLimits limits) =>
        readings.AmbientC < limits.MinAmbientC
        || readings.AmbientC > limits.MaxAmbientC
        || readings[Channel.AmbientTemperatureStd] > limits.MaxTemperatureStdK
            ? null
            : readings.AmbientC;

    /// <summary>A stopped turbine's wind is 0, so that its cooling is part of the fit.</summary>
    private static double? DrivingWindMs(in Readings readings, OutlierLimits limits)
    {
        if (readings.PowerKw is null || readings[Channel.WindSpeedStd] > limits.MaxWindStdMs)
        {
            return null;
        }

        var pitched = readings.PitchDeg > limits.MaxPitchDeg
            || readings[Channel.Pitch2] > limits.MaxPitchDeg
            || readings[Channel.Pitch3] > limits.MaxPitchDeg;
        return readings.PowerKw <= 0 ? 0 : pitched ? null : readings.WindMs;
    }

    /// <summary>
    /// A constant deviation betrays both a stuck sensor and a gap that was filled with a straight line.
    /// </summary>
    private static void MarkFrozen(ReadOnlySpan<ScadaRecord> records, Channel deviation, int minutes, bool[] frozen)
    {
        for (var (from, to) = (0, 1); from < records.Length; from = to++)
        {
            var value = records[from].Readings[deviation];
            while (value is not null
                && to < records.Length
                && records[to].Readings[deviation] == value
                && records[to].Follows(records[to - 1]))
            {
                to++;
            }

            if ((to - from) * ScadaRecord.Duration.TotalMinutes > minutes)
            {
                frozen.AsSpan(from..to).Fill(true);
            }
        }
    }
}
