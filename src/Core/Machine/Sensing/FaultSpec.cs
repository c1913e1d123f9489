using System.Globalization;

namespace FarmTwin.Core.Sensing;

/// <summary>
/// A fault as users write it: PART:KIND[=SIZE][,from=S][,to=S][,ramp=S], with sizes in the part's unit.
/// </summary>
internal static class FaultSpec
{
    private const double LatestSeconds = 1e6;

    public static Fault Parse(string text, SensorSuite suite)
    {
        try
        {
            return Read(text.ToLowerInvariant(), suite);
        }
        catch (InvalidInputException flaw)
        {
            throw new InvalidInputException($"The fault '{text}': {flaw.Message}");
        }
    }

    private static Fault Read(string text, SensorSuite suite)
    {
        if (text.Split(':', StringSplitOptions.TrimEntries) is not [var name, var rest])
        {
            throw new InvalidInputException("write it like generator-speed:gain=0.95,from=130,to=155.");
        }

        var parts = suite.Signals | PartSet.Of(Part.DriveTrain);
        var part = parts.Parts().Where(one => PartName.Of(one).Name == name).ToList() is [var found]
            ? found
            : throw new InvalidInputException($"this turbine's parts are {Names.List(parts.Names(), parts.Count)}.");
        var pairs = rest.Split(',').Select(pair => pair.Split('=', 2, StringSplitOptions.TrimEntries)).ToList();
        var times = new Dictionary<string, double>();
        foreach (var pair in pairs.Skip(1))
        {
            if (pair is not [("from" or "to" or "ramp") and var key, var value]
                || !times.TryAdd(key, Number(value, 0, LatestSeconds, key)))
            {
                throw new InvalidInputException("after its kind it takes from, to and ramp, each once, in seconds.");
            }
        }

        var fault = Sized(part, Names.Parse<FaultShape>(pairs[0][0], "its kind"), pairs[0].ElementAtOrDefault(1)) with
        {
            FromSeconds = times.GetValueOrDefault("from"),
            ToSeconds = times.TryGetValue("to", out var to) ? to : null,
            RampSeconds = times.GetValueOrDefault("ramp"),
        };
        if (fault.ToSeconds <= fault.FromSeconds)
        {
            throw new InvalidInputException("it must end after it begins.");
        }

        return fault;
    }

    private static Fault Sized(Part part, FaultShape shape, string? size)
    {
        var isPitchActuator = part is >= Part.PitchActuator1 and <= Part.PitchActuator3;
        if ((shape == FaultShape.Efficiency) != (part == Part.DriveTrain)
            || (shape == FaultShape.Dynamics && !isPitchActuator))
        {
            throw new InvalidInputException(
                "efficiency is the drive train's only kind, and dynamics is for pitch actuators; others take lag.");
        }

        var perUnit = PartName.Of(part).SiPerUnit;
        return shape switch
        {
            FaultShape.Stuck when size is null => new(part, shape, null, 0),
            FaultShape.Gain => new(part, shape, Number(size, -10, 10, "its gain"), 0),
            FaultShape.Lag => new(part, shape, Number(size, 0.001, 1000, "its lag in seconds"), 0),
            FaultShape.Efficiency => new(part, shape, Number(size, 0.3, 1, "its efficiency"), 0),
            FaultShape.BitError => new(part, shape, Number(size, 1e-6, 1e6, "its bit's weight") * perUnit, 0),
            FaultShape.Dynamics => size?.Split('/') is [var frequency, var damping]
                ? new(part, shape, Number(frequency, 0.1, 25, "its frequency in rad/s"), 0)
                {
                    DampingRatio = Number(damping, 0.05, 2, "its damping"),
                }
                : throw new InvalidInputException(
                    "dynamics takes a frequency in rad/s and a damping, as in 5.73/0.45."),
            _ => new(part, shape, Number(size, -1e6, 1e6, "its size") * perUnit, 0),
        };
    }

    private static double Number(string? text, double least, double most, string what) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= least
            && value <= most
            ? value
            : throw new InvalidInputException($"{what} takes a number from {least} to {most}.");
}
