using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Series;

/// <summary>How to read a recording's loads for a twin.</summary>
/// <param name="Start">When the first sample that is used was taken; null if the file's times say.</param>
/// <param name="BladeChannel">Null for OpenFAST's name, if the file has it; 'none' leaves the load out.</param>
internal sealed record LoadFile(
    DateTime? Start, double? FromSeconds, string? BladeChannel, string? TowerChannel, string? Unit)
{
    public const string UsualBladeChannel = "RootMyb1";
    public const string UsualTowerChannel = "TwrBsMyt";

    public List<LoadBatch> Read(InputFile file)
    {
        var wanted = new[]
        {
            (Part: Component.Blade, Given: BladeChannel, Name: BladeChannel ?? UsualBladeChannel),
            (Part: Component.Tower, Given: TowerChannel, Name: TowerChannel ?? UsualTowerChannel),
        }.Where(load => load.Given != "none").ToList();
        var recording = RecordingReader.Read(file, wanted.ConvertAll(load => load.Name)).From(FromSeconds);
        var batches = wanted.Where(load => load.Given is not null || recording.Signals.ContainsKey(load.Name))
            .Select(load => Batch(load.Part, recording.Require(load.Name, $"--{load.Part.Kebab()}-channel"), recording))
            .ToList();
        return batches.Count > 0 ? batches : throw new InvalidInputException(
            $"{file.Name}: name its loads with `bladeChannel` or `towerChannel`. It has {recording.Listing()}.");
    }

    private static double KnmPer(string unit, string subject) =>
        string.Concat(unit.Where(char.IsAsciiLetter)).ToUpperInvariant() switch
        {
            "NM" => 1e-3,
            "KNM" => 1,
            "MNM" => 1e3,
            _ => throw new InvalidInputException($"{subject} is '{unit}', and a moment takes Nm, kNm or MNm."),
        };

    private LoadBatch Batch(Component part, Signal signal, Recording recording)
    {
        if (!recording.IsTimed)
        {
            throw new InvalidInputException("The recording needs a column 'Time', of seconds or of ISO 8601 times.");
        }

        var start = Start ?? recording.Start?.AddSeconds(recording.Seconds[0])
            ?? throw new InvalidInputException("Give `start`: the date and time of the first sample that is used.");
        var factor = Unit is not null ? KnmPer(Unit, "`unit`") : KnmPer(signal.Unit ?? "kNm", $"{signal.Name}'s unit");
        return new(part, signal.Name, (Unit ?? signal.Unit) is not null, LoadBatch.Cut(
            DataTime.Checked(start, "The start"), recording.Seconds, Array.ConvertAll(signal.Values, v => v * factor)));
    }
}
