using System.Numerics;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Sensing;

/// <summary>
/// What can fail: the sensors, where a B is the second of a pair, then the actuators and the drive train.
/// </summary>
internal enum Part
{
    Anemometer,
    RotorSpeed,
    RotorSpeedB,
    GeneratorSpeed,
    GeneratorSpeedB,
    GeneratorTorque,
    Power,
    Pitch1,
    Pitch2,
    Pitch3,
    Pitch1B,
    Pitch2B,
    Pitch3B,
    Azimuth,
    RootMoment1,
    RootMoment2,
    RootMoment3,
    Accelerometer,
    YawError,
    YawRate,
    PitchActuator1,
    PitchActuator2,
    PitchActuator3,
    Converter,
    YawDrive,
    DriveTrain,
}

/// <summary>How users name a part, and the unit of its reading or its command.</summary>
/// <param name="SiPerUnit">Inside, every signal is in SI units.</param>
internal sealed record PartName(string Name, string Unit, double SiPerUnit)
{
    private const double Degree = Units.RadiansPerDegree;

    /// <summary>In the order of <see cref="Part"/>, whose values index it.</summary>
    private static readonly PartName[] All =
    [
        new("anemometer", "m/s", 1),
        new("rotor-speed", "rad/s", 1),
        new("rotor-speed-b", "rad/s", 1),
        new("generator-speed", "rad/s", 1),
        new("generator-speed-b", "rad/s", 1),
        new("generator-torque", "N·m", 1),
        new("power", "kW", Units.Kilo),
        .. Blades(blade => new($"pitch-{blade}", "deg", Degree)),
        .. Blades(blade => new($"pitch-{blade}b", "deg", Degree)),
        new("azimuth-encoder", "deg", Degree),
        .. Blades(blade => new($"root-moment-{blade}", "kN·m", Units.Kilo)),
        new("accelerometer", "m/s²", 1),
        new("yaw-error", "deg", Degree),
        new("yaw-rate", "deg/s", Degree),
        .. Blades(blade => new($"pitch-actuator-{blade}", "deg", Degree)),
        new("converter", "N·m", 1),
        new("yaw-drive", "deg/s", Degree),
        new("drive-train", "", 1),
    ];

    public static PartName Of(Part part) => All[(int)part];

    private static IEnumerable<PartName> Blades(Func<int, PartName> name) => Enumerable.Range(1, 3).Select(name);
}

internal readonly record struct PartSet(uint Bits)
{
    public bool IsEmpty => Bits == 0;

    public int Count => BitOperations.PopCount(Bits);

    public static PartSet operator |(PartSet a, PartSet b) => new(a.Bits | b.Bits);

    public static PartSet operator &(PartSet a, PartSet b) => new(a.Bits & b.Bits);

    public static PartSet operator -(PartSet a, PartSet b) => new(a.Bits & ~b.Bits);

    public static PartSet Of(params IEnumerable<Part> parts) =>
        new(parts.Aggregate(0u, (bits, part) => bits | 1u << (int)part));

    public bool Contains(Part part) => (Bits & 1u << (int)part) != 0;

    public bool Overlaps(PartSet other) => (Bits & other.Bits) != 0;

    public IEnumerable<Part> Parts() => Enum.GetValues<Part>().Where(Contains);

    public ImmutableArray<string> Names() => [.. Parts().Select(part => PartName.Of(part).Name)];
}
