using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>One step of the generator's temperature. Both rises are over this step's ambient temperature.</summary>
internal readonly record struct ThermalSample(double WindMs, double RiseBeforeK, double RiseK);

/// <summary>
/// Cleans records for the fit (Zhang and Lang 2020, section 5.2). A rule without its channel is skipped.
/// </summary>
internal static class OutlierRules
{
    /// <summary>The step from one record to the next; null if a rule removes it.</summary>
    public static ThermalSample? Sample(in ScadaRecord before, in ScadaRecord now, OutlierLimits limits) =>
        now.Follows(before)
        && now.Readings[Channel.RowSeconds] is null
        && SoundGeneratorC(before.Readings, limits) is { } generatorBefore
        && SoundGeneratorC(now.Readings, limits) is { } generator
        && SoundAmbientC(now.Readings, limits) is { } ambient
        && DrivingWindMs(now.Readings, limits) is { } wind
            ? new(wind, generatorBefore - ambient, generator - ambient)
            : null;

    /// <summary>
    /// For how many minutes a channel may stay the same. A constant deviation betrays both a stuck sensor and a gap
    /// that was filled with a straight line. A mean may be logged in whole units, so it gets the ambient temperature's
    /// longer limit.
    /// </summary>
    public static (Channel Channel, int Minutes)[] FrozenAfter(OutlierLimits limits) =>
    [
        (Channel.WindSpeedStd, limits.FrozenWindMinutes),
        (Channel.AmbientTemperatureStd, limits.FrozenAmbientMinutes),
        (Channel.WindSpeed, limits.FrozenAmbientMinutes),
        (Channel.AmbientTemperature, limits.FrozenAmbientMinutes),
        (Channel.GeneratorTemperature, limits.FrozenAmbientMinutes),
    ];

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

        if (readings.PowerKw <= 0)
        {
            return 0;
        }

        var pitched = readings.PitchDeg > limits.MaxPitchDeg
            || readings[Channel.Pitch2] > limits.MaxPitchDeg
            || readings[Channel.Pitch3] > limits.MaxPitchDeg;
        return pitched ? null : readings.WindMs;
    }
}
