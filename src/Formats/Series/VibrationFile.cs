using FarmTwin.Core;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Vibration;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Series;

/// <summary>
/// How to read a vibration recording. These are the flags of <c>vibration</c>, and the route's query.
/// </summary>
/// <param name="Teeth">Of sun, planet and ring; null for <see cref="PlanetaryStage.Paper"/>.</param>
/// <param name="SpeedScale">The rpm of one unit of the speed channel.</param>
/// <param name="Pulses">The tachometer's pulses in one turn of its shaft.</param>
/// <param name="Shaft">Whose speed is given: 'carrier' or 'sun'.</param>
internal sealed record VibrationFile(
    string? Teeth,
    int? Planets,
    string? Channel,
    string? Speed,
    double? SpeedScale,
    string? Tachometer,
    double? Pulses,
    double? Rpm,
    string? Shaft,
    double? RateHz)
{
    private enum StageShaft
    {
        Carrier,
        Sun,
    }

    public PlanetaryStage Stage() =>
        (Teeth?.Split(',', '/').Select(text => int.TryParse(text, out var teeth) ? teeth : 0).ToList() switch
        {
            null => PlanetaryStage.Paper with { Planets = Planets ?? PlanetaryStage.Paper.Planets },
            [> 0 and var sun, > 0 and var planet, > 0 and var ring] =>
                new PlanetaryStage(sun, planet, ring, Planets ?? 3),
            _ => throw new InvalidInputException(
                $"`teeth` takes the sun's, a planet's and the ring's, as in 31,31,95, not '{Teeth}'."),
        }).Checked();

    /// <summary>The analysis is returned unrun, since a recording of a standing turbine cannot be analysed.</summary>
    public (Recording Recording, Func<VibrationAnalysis> Analyse) Read(InputFile file)
    {
        InvalidInputException.ThrowIfOutside(RateHz ?? 1, 1, 1e7, "`rateHz`");
        InvalidInputException.ThrowIfOutside(Pulses ?? 1, 1e-3, 1e5, "`pulses`");
        InvalidInputException.ThrowIfOutside(Rpm ?? 1, 1e-3, 1e5, "`rpm`");
        InvalidInputException.ThrowIfOutside(SpeedScale ?? 1, 1e-9, 1e9, "`speedScale`");
        if (new object?[] { Speed, Tachometer, Rpm }.Count(given => given is not null) > 1)
        {
            throw new InvalidInputException("Give only one of `speed`, `tachometer` and `rpm`.");
        }

        var stage = Stage();
        var shaft = Names.Parse<StageShaft>(Shaft ?? "carrier", "`shaft`");
        var (channel, speed, tachometer) = Channels(file, RecordingReader.Read(file));
        var recording =
            Timed(file, RecordingReader.Read(file, [.. new[] { channel, speed, tachometer }.OfType<string>()]));
        var seconds = recording.Seconds;
        var values = recording.Require(channel, "`channel`").Values;
        var perCarrier = shaft == StageShaft.Sun ? stage.SunTurnsPerCarrierTurn() : 1;
        var pulses = tachometer is null ? null : recording.Require(tachometer, "`tachometer`").Values;
        var speeds = speed is null ? null : recording.Require(speed, "`speed`");
        var scale = (SpeedScale ?? RpmPer(speeds?.Unit)) / perCarrier;
        VibrationSignal Signal() => pulses is null
            ? VibrationSignal.BySpeed(seconds, values, i => speeds?.Values[i] * scale ?? Rpm!.Value / perCarrier)
            : VibrationSignal.ByPulses(seconds, values, pulses, (Pulses ?? 1) * perCarrier);
        return (recording, () => file.ReadBytes(_ => VibrationAnalysis.Of(file.Name, Signal(), stage)));
    }

    private static double RpmPer(string? unit)
    {
        if (unit?.ToUpperInvariant() is "HZ" or "1/S")
        {
            return 60;
        }

        return Unit.Find(unit ?? "") is { Quantity: Quantity.Rotation } known ? known.Factor : 1;
    }

    /// <summary>A channel that the user did not name is found by a word in its name, or by its WAV number.</summary>
    private (string Vibration, string? Speed, string? Tachometer) Channels(InputFile file, Recording listed)
    {
        string? Only(string place, params string[] words) => listed.Channels
            .Where(name => name == place || words.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase)))
            .ToList() is [var only] ? only : null;
        InvalidInputException Missing(string what) => new($"{file.Name}: {what}. Its channels are {listed.Listing()}.");

        var isGiven = (Speed ?? Tachometer) is not null || Rpm is not null;
        var speed = isGiven ? Speed : Only("2", "rpm", "speed");
        var tachometer = isGiven || speed is not null ? Tachometer : Only("", "tach", "pulse", "keyphasor");
        if (speed is null && tachometer is null && Rpm is null)
        {
            throw Missing("give the shaft's motion with `speed`, `tachometer` or `rpm`");
        }

        var vibration = Channel ?? Only("1", "vib", "acc") ?? throw Missing("name the vibration with `channel`");
        return (vibration, speed, tachometer);
    }

    private Recording Timed(InputFile file, Recording recording)
    {
        if (recording.Signals.Count > 0 && recording.Seconds.Length < 2)
        {
            throw new InvalidInputException($"{file.Name}: there are no samples.");
        }

        if (RateHz is { } rateHz)
        {
            return recording with { Seconds = [.. recording.Seconds.Select((_, i) => i / rateHz)] };
        }

        if (!recording.IsTimed)
        {
            throw new InvalidInputException($"{file.Name}: there is no column 'Time'. Give `rateHz`.");
        }

        return recording;
    }
}
