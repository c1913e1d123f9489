using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Sensing;

/// <summary>A turbine's sensors, with the standard deviation of each one's white noise.</summary>
internal sealed class SensorSuite
{
    private const double Degree = Units.RadiansPerDegree;

    /// <summary>The rate of the 5 MW benchmark.</summary>
    private const double LongestStepSeconds = 1.0 / 80;

    private readonly Measurement _noise;

    /// <summary>
    /// The 4.8 MW benchmark has pairs of speed and pitch sensors. Any other turbine has the single ones of Sánchez
    /// Sardi 2017, table 3.2, and a yaw rate. The same sensor has the same noise, scaled from 5 MW to its size.
    /// </summary>
    public SensorSuite(TurbineDesign design)
    {
        IsDoubled = design.TwoZone is not null;
        var like = IsDoubled ? design : Nrel5Mw.Design;
        var power = design.RatedPowerW / like.RatedPowerW;
        var speed = design.Controller.RatedSpeedRadS / like.Controller.RatedSpeedRadS;
        var rotorSpeed = design.RatedRotorSpeedRadS / like.RatedRotorSpeedRadS;
        (Part[] Parts, double Deviation)[] shared =
        [
            ([Part.Anemometer], 0.707),
            ([Part.RotorSpeed, Part.RotorSpeedB], 0.159 * rotorSpeed),
            ([Part.GeneratorSpeed, Part.GeneratorSpeedB], 0.224 * speed),
            ([Part.GeneratorTorque], 9.49 * power / speed),
            ([Part.Power], 31.6 * power),
            ([Part.Pitch1, Part.Pitch2, Part.Pitch3, Part.Pitch1B, Part.Pitch2B, Part.Pitch3B], 0.447 * Degree),
        ];

        // The benchmark's own files were not at hand, so these are assumptions.
        (Part[] Parts, double Deviation)[] structural =
        [
            ([Part.Azimuth], 0.1 * Degree),
            ([Part.RootMoment1, Part.RootMoment2, Part.RootMoment3], 2000 * power / rotorSpeed),
            ([Part.Accelerometer], 0.05),
            ([Part.YawError], 2 * Degree),
            ([Part.YawRate], 0.02 * Degree),
        ];
        var backups = PartSet.Of(Part.RotorSpeedB, Part.GeneratorSpeedB, Part.Pitch1B, Part.Pitch2B, Part.Pitch3B);
        var noise = default(Measurement);
        foreach (var (parts, deviation) in IsDoubled ? shared : [.. shared, .. structural])
        {
            Sensors |= IsDoubled ? PartSet.Of(parts) : PartSet.Of(parts) - backups;
            foreach (var part in parts)
            {
                noise[part] = deviation;
            }
        }

        _noise = noise;
        Actuators = PartSet.Of(Part.PitchActuator1, Part.PitchActuator2, Part.PitchActuator3, Part.Converter)
            | (IsDoubled ? default : PartSet.Of(Part.YawDrive));
    }

    public bool IsDoubled { get; }

    public PartSet Sensors { get; }

    public PartSet Actuators { get; }

    /// <summary>What a measurement holds.</summary>
    public PartSet Signals => Sensors | Actuators;

    /// <summary>The 4.8 MW benchmark's anemometer reads this much too high.</summary>
    public double WindOffsetMs => IsDoubled ? 1.5 : 0;

    /// <summary>The turbine, stepping at the rate at which its sensors are sampled.</summary>
    public static TurbineDesign Sampled(TurbineDesign design) =>
        design with { StepSeconds = Math.Min(design.StepSeconds, LongestStepSeconds) };

    public double Noise(Part sensor) => _noise[sensor];
}
