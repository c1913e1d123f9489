using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Simulation;

/// <summary>
/// Makes a turbine's ten-minute records from the load surface, a generator that warms, and noisy sensors.
/// </summary>
internal sealed class ScadaLogger(SimulatedTurbine subject, int seed)
{
    private const double IdlePowerKw = -3;

    /// <summary>Above this wind the generator's load no longer grows.</summary>
    private const double FullLoadWindMs = 14;

    /// <summary>A generator that settles 38 K above ambient at 6.3 m/s, in about two hours.</summary>
    private static readonly ThermalModel Generator = new(-0.0012, 0.035, 0.36, 0, 0, 0.004, 1.063);

    private readonly Random _random = Seeded.Stream(seed);
    private double _riseK = 30;

    public static ChannelSet Channels { get; } = ChannelSet.Of(
        Channel.WindSpeed,
        Channel.WindSpeedStd,
        Channel.WindDirection,
        Channel.Power,
        Channel.PowerReference,
        Channel.RotorSpeed,
        Channel.Pitch,
        Channel.AmbientTemperature,
        Channel.GeneratorTemperature);

    /// <param name="weather">As it reaches this turbine.</param>
    /// <param name="referenceKw">Null for none; 0 stops the turbine.</param>
    public ScadaRecord Next(Weather weather, double? referenceKw = null)
    {
        var turbine = subject.Turbine;
        var start = weather.Start;
        var ambientC = weather.AmbientC;
        var wind = weather.Wind.Scaled(1 + Noise(0.04));
        var inStandardAir = wind.Scaled(Units.WindInStandardAir(ambientC));
        var availableKw = subject.PowerKw(inStandardAir) * (1 - (subject.GearboxLoss?.SizeAt(start) ?? 0));
        var powerKw = Math.Min(availableKw, referenceKw ?? availableKw);
        var share = powerKw > 0 ? powerKw / availableKw : 0;

        var loadingWindMs = Math.Min(wind.MeanMs, FullLoadWindMs) * Math.Cbrt(share);
        var extraHeating = Generator.Heating(loadingWindMs) * (subject.GeneratorAgeing?.SizeAt(start) ?? 0);
        _riseK = Generator.NextRiseK(_riseK + extraHeating, loadingWindMs) + Noise(0.3);

        var readings = default(Readings);
        var loads = turbine.Loads(inStandardAir, share);
        readings.Set(Channel.WindSpeed, wind.MeanMs * (1 + Noise(0.02)));
        readings.Set(Channel.WindSpeedStd, wind.StdMs);
        readings.Set(Channel.WindDirection, weather.DirectionDeg);
        readings.Set(Channel.Power, powerKw > 0 ? powerKw : IdlePowerKw);
        readings.Set(Channel.PowerReference, referenceKw ?? turbine.RatedPowerKw);
        readings.Set(Channel.RotorSpeed, loads.RotorSpeedRpm * turbine.Similarity.ReferenceTimePerTime);
        readings.Set(Channel.Pitch, loads.PitchDeg);
        readings.Set(Channel.AmbientTemperature, ambientC + Noise(0.1));
        readings.Set(Channel.GeneratorTemperature, ambientC + _riseK);
        return new(start, readings);
    }

    private double Noise(double deviation) => Normal.Sample(_random, 0, deviation);
}
