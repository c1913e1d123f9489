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
    private const string NoChannel = "none";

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

    /// <returns>The loads, and a notice for each optional one that cannot be read.</returns>
    public (List<LoadBatch> Batches, List<string> Notices) Read(InputFile file)
    {
        var wanted = Enum.GetValues<LoadKind>().Where(IsWanted).ToList();
        try
        {
            return (Read(file, wanted), []);
        }
        catch (InvalidInputException) when (wanted.Exists(IsOptional) && !wanted.TrueForAll(IsOptional))
        {
            // If the others cannot be read either, their refusal stands.
            var batches = Read(file, wanted.FindAll(kind => !IsOptional(kind)));
            var notices = new List<string>();
            foreach (var kind in wanted.Where(IsOptional))
            {
                try
                {
                    batches.AddRange(Read(file, [batches[0].Kind, kind]).Skip(1));
                }
                catch (InvalidInputException flaw)
                {
                    notices.Add($"{flaw.Message} {NameOf(kind)} is left out.");
                }
            }

            return (batches, notices);
        }
    }

    private string NameOf(LoadKind kind) => Channels(kind) ?? UsualChannel(kind);

    private bool IsOptional(LoadKind kind) => Channels(kind) is null && kind is not (LoadKind.Blade or LoadKind.Tower);

    /// <summary>
    /// A load that is not named goes with its component's chief one, and takes no channel given to another.
    /// </summary>
    private bool IsWanted(LoadKind kind)
    {
        var chief = kind switch
        {
            LoadKind.Edgewise => LoadKind.Blade,
            LoadKind.SideSide => LoadKind.Tower,
            _ => kind,
        };
        return Channels(kind) is { } given
            ? given != NoChannel
            : Channels(chief) != NoChannel && !Enum.GetValues<LoadKind>().Select(Channels).Contains(UsualChannel(kind));
    }

    private List<LoadBatch> Read(InputFile file, List<LoadKind> wanted)
    {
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
        return new(kind, signal.Name, unit is not null, days) { IsOptional = IsOptional(kind) };
    }
}
