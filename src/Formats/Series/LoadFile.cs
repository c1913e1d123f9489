using FarmTwin.Core;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Series;

/// <summary>How to read a recording's loads for a twin.</summary>
/// <param name="Start">When the first sample that is used was taken; null if the file's times say.</param>
/// <param name="Channels">Null for OpenFAST's name, if the file has it; 'none' leaves the load out.</param>
internal sealed record LoadFile(DateTime? Start, double? FromSeconds, Func<LoadKind, string?> Channels, string? Unit)
{
    public static string UsualChannel(LoadKind kind) => kind switch
    {
        LoadKind.Blade => "RootMyb1",
        LoadKind.Tower => "TwrBsMyt",
        LoadKind.Edgewise => "RootMxb1",
        LoadKind.SideSide => "TwrBsMxt",
        _ => "RotTorq",
    };

    /// <summary>Null for what is no unit of a moment.</summary>
    public static double? KnmPer(string unit) => string.Concat(unit.Where(char.IsAsciiLetter)).ToUpperInvariant() switch
    {
        "NM" => 1e-3,
        "KNM" => 1,
        "MNM" => 1e3,
        _ => null,
    };

    public List<LoadBatch> Read(InputFile file)
    {
        string NameOf(LoadKind kind) => Channels(kind) ?? UsualChannel(kind);

        // A channel that the user has given to one load is not taken for another by its name.
        var all = Enum.GetValues<LoadKind>();
        bool IsWanted(LoadKind kind) =>
            Channels(kind) is { } given ? given != "none" : !all.Select(Channels).Contains(UsualChannel(kind));

        var wanted = all.Where(IsWanted).ToList();
        var recording = RecordingReader.Read(file, wanted.ConvertAll(NameOf)).From(FromSeconds);
        var batches = wanted.Where(kind => Channels(kind) is not null || recording.Signals.ContainsKey(NameOf(kind)))
            .Select(kind => Batch(kind, recording.Require(NameOf(kind), $"--{kind.Kebab()}-channel"), recording))
            .ToList();
        return batches.Count > 0 ? batches : throw new InvalidInputException(
            $"{file.Name}: name its loads with `bladeChannel` or `towerChannel`. It has {recording.Listing()}.");
    }

    private LoadBatch Batch(LoadKind kind, Signal signal, Recording recording)
    {
        if (!recording.IsTimed)
        {
            throw new InvalidInputException("The recording needs a column 'Time', of seconds or of ISO 8601 times.");
        }

        var start = Start ?? recording.Start?.AddSeconds(recording.Seconds[0])
            ?? throw new InvalidInputException("Give `start`: the date and time of the first sample that is used.");
        var unit = Unit ?? signal.Unit;
        var factor = KnmPer(unit ?? "kNm") ?? throw new InvalidInputException(
            $"{(Unit is null ? $"{signal.Name}'s unit" : "`unit`")} is '{unit}', and a moment takes Nm, kNm or MNm.");
        var days = LoadBatch.Cut(
            DataTime.Checked(start, "The start"), recording.Seconds, Array.ConvertAll(signal.Values, v => v * factor));
        return new(kind, signal.Name, unit is not null, days)
        {
            IsOptional = Channels(kind) is null && kind is not (LoadKind.Blade or LoadKind.Tower),
        };
    }
}
