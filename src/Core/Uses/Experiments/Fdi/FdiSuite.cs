using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using static FarmTwin.Core.Sensing.FaultShape;

namespace FarmTwin.Core.Experiments.Fdi;

/// <summary>One of a benchmark's numbered faults.</summary>
/// <param name="RequiredSamples">The deadline; null where it only has to be found.</param>
/// <param name="PublishedSamples">
/// The delay of Sánchez Sardi (2017); null in the 4.8 MW benchmark, which publishes no detector.
/// </param>
internal sealed record SuiteFault(string Name, int? RequiredSamples, int? PublishedSamples, params Fault[] Faults)
{
    /// <summary>A drop in pressure takes damping away from this, and air in the oil adds to it.</summary>
    private const double SoundDampingRatio = 0.6;

    public PartSet Parts { get; } = PartSet.Of(Faults.Select(fault => fault.Part));

    /// <summary>Changed dynamics count as isolated only with the right cause, which decides whether to stop.</summary>
    public FaultMode? Mode => Faults[0] switch
    {
        { Shape: Dynamics, DampingRatio: < SoundDampingRatio } => FaultMode.PressureDrop,
        { Shape: Dynamics } => FaultMode.AirInOil,
        _ => null,
    };
}

/// <summary>A fault-diagnosis benchmark: a turbine, its wind and its faults.</summary>
/// <param name="Intensity">Of the turbulence, at the mean of that wind.</param>
internal sealed record FdiSuite(
    string Name, TurbineDesign Design, double Seconds, WindHistory Wind, double Intensity,
    ImmutableArray<SuiteFault> Faults)
{
    private const double Degree = Units.RadiansPerDegree;

    /// <summary>
    /// The measured wind is not public. Ours visits both zones, and is above rated during the pitch faults.
    /// </summary>
    public static FdiSuite Benchmark48()
    {
        double[] seconds = [0, 400, 900, 1200, 1700, 1950, 2750, 3050, 3250, 3450, 3700, 3950, 4150, 4400];
        double[] windsMs = [6, 8, 10, 10.5, 13, 17, 18, 17, 11, 17, 17, 14, 11, 9];
        return new(
            "4.8mw",
            BuiltInTurbines.Benchmark,
            4400,
            new([.. seconds], [.. windsMs.Select(
                windMs => new FreeWind<OneLane>(windMs, WindHistory.NormalShearExponent))]),
            0.16,
            [
                new("pitch 1 sensor stuck", 10, null, new Fault(Part.Pitch1, Stuck, 5 * Degree, 2000, 2100)),
                new("pitch 2 sensor gain", 10, null, new Fault(Part.Pitch2B, Gain, 1.2, 2300, 2400)),
                new("pitch 3 sensor stuck", 10, null, new Fault(Part.Pitch3, Stuck, 10 * Degree, 2600, 2700)),
                new("rotor speed stuck", 10, null, new Fault(Part.RotorSpeed, Stuck, 1.4, 1500, 1600)),
                new(
                    "two speed gains",
                    10,
                    null,
                    new(Part.RotorSpeedB, Gain, 1.1, 1000, 1100),
                    new(Part.GeneratorSpeed, Gain, 0.9, 1000, 1100)),
                new("pressure drop", 8, null, PressureDrop(Part.PitchActuator2, 2900, 3000)),
                new("air in the oil", 600, null, AirInOil(Part.PitchActuator3, 3500, 3600) with { RampSeconds = 30 }),
                new("converter offset", 5, null, new Fault(Part.Converter, Offset, 2000, 3800, 3900)),
                new("drive-train friction", null, null, new Fault(Part.DriveTrain, Efficiency, 0.92, 4000, 4200)),
            ]);
    }

    /// <summary>
    /// Sánchez Sardi 2017, tables 4.1 and 4.10, in class B turbulence. Times, blades and sizes that are not given there
    /// are assumed. The wind veers by 15°, so that the yaw drive is at work when it sticks.
    /// </summary>
    public static FdiSuite Thesis(double windMs)
    {
        var wind = new FreeWind<OneLane>(windMs, WindHistory.NormalShearExponent);
        return new(
            "5mw",
            SensorSuite.Sampled(Nrel5Mw.Design),
            630,
            new([505, 520], [wind, wind with { DirectionRad = 15 * Degree }]),
            WindCondition.FromReferenceIntensity(windMs, 0.14).Intensity,
            [
                new("root moment gain", 10, 3, new Fault(Part.RootMoment2, Gain, 0.95, 20, 45)),
                new("accelerometer offset", 10, 18, new Fault(Part.Accelerometer, Offset, -0.5, 75, 100)),
                new("generator speed gain", 10, 3, new Fault(Part.GeneratorSpeed, Gain, 0.95, 130, 155)),
                new("pitch sensor stuck", 10, 3, new Fault(Part.Pitch1, Stuck, 1 * Degree, 185, 210)),
                new("power gain", 10, 3, new Fault(Part.Power, Gain, 1.1, 240, 265)),
                new("encoder bit error", 10, 6, new Fault(Part.Azimuth, BitError, 45 * Degree, 295, 320)),
                new("pressure drop", 8, 375, PressureDrop(Part.PitchActuator2, 350, 410)),
                new("air in the oil", 100, 33, AirInOil(Part.PitchActuator3, 440, 465) with { RampSeconds = 1 }),
                new("torque offset", 3, 3, new Fault(Part.Converter, Offset, 1000, 495, 520)),
                new("yaw drive stuck", 50, 3, new Fault(Part.YawDrive, Stuck, 0, 550, 575)),
            ]);
    }

    public static FdiSuite For(TurbineDesign design) => design.TwoZone is null ? Thesis(14) : Benchmark48();

    public RunWind WindOf(int seed) =>
        RunWind.Of(Design, WindCondition.FromIntensity(Wind.MeanMs(Seconds), Intensity), Seconds, seed, Wind);

    private static Fault PressureDrop(Part actuator, double from, double to) =>
        new(actuator, Dynamics, 5.73, from, to) { DampingRatio = 0.45 };

    private static Fault AirInOil(Part actuator, double from, double to) =>
        new(actuator, Dynamics, 3.42, from, to) { DampingRatio = 0.9 };
}
