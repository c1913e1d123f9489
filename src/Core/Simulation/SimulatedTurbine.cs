using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Simulation;

/// <summary>A fault that grows evenly from nothing at its onset to its full size, a share, and stays.</summary>
internal sealed record GrowingFault(DateTime Onset, TimeSpan Growth, double Size)
{
    public double SizeAt(DateTime time) =>
        time < Onset ? 0 : time >= Onset + Growth ? Size : Size * ((time - Onset) / Growth);
}

/// <summary>
/// Makes a turbine's ten-minute records from the load surface, a generator that warms, and noisy sensors.
/// </summary>
internal sealed record SimulatedTurbine(ScaledTurbine Turbine)
{
    private const double StandardAirK = 288.15;
    private const double IdlePowerKw = -3;

    /// <summary>A generator that settles 38 K above ambient at 6.3 m/s, in about two hours.</summary>
    private static readonly ThermalModel Generator = new(-0.0012, 0.035, 0.36, 0, 0, 0.004, 1.063);

    public static ChannelSet Channels { get; } = ChannelSet.Of(
        Channel.WindSpeed,
        Channel.WindSpeedStd,
        Channel.WindDirection,
        Channel.Power,
        Channel.Pitch,
        Channel.AmbientTemperature,
        Channel.GeneratorTemperature);

    /// <summary>More heat from the same load.</summary>
    public GrowingFault? GeneratorAgeing { get; init; }

    /// <summary>Less power from the same wind.</summary>
    public GrowingFault? GearboxLoss { get; init; }

    public IEnumerable<ScadaRecord> Records(IEnumerable<Weather> weather, int seed)
    {
        var random = Seeded.Stream(seed);
        double Noise(double deviation) => Normal.Sample(random, 0, deviation);

        var riseK = 30.0;
        foreach (var (start, farmWind, directionDeg, ambientC) in weather)
        {
            var wind = farmWind.Scaled(1 + Noise(0.04));
            var inStandardAir = wind.Scaled(Math.Cbrt(StandardAirK / (ambientC + Units.ZeroCelsiusK)));
            var powerKw = Turbine.PowerKw(inStandardAir) * (1 - (GearboxLoss?.SizeAt(start) ?? 0));
            var loadingWindMs = powerKw > 0 ? Math.Min(wind.MeanMs, 14) : 0;
            var extraHeating = Generator.Heating(loadingWindMs) * (GeneratorAgeing?.SizeAt(start) ?? 0);
            riseK = Generator.NextRiseK(riseK + extraHeating, loadingWindMs) + Noise(0.3);

            var readings = default(Readings);
            readings.Set(Channel.WindSpeed, wind.MeanMs * (1 + Noise(0.02)));
            readings.Set(Channel.WindSpeedStd, wind.StdMs);
            readings.Set(Channel.WindDirection, directionDeg);
            readings.Set(Channel.Power, powerKw > 0 ? powerKw : IdlePowerKw);
            readings.Set(Channel.Pitch, Turbine.Loads(inStandardAir, powerKw > 0 ? 1 : 0).PitchDeg);
            readings.Set(Channel.AmbientTemperature, ambientC + Noise(0.1));
            readings.Set(Channel.GeneratorTemperature, ambientC + riseK);
            yield return new(start, readings);
        }
    }
}
