using System.Buffers;
using System.Text.Json;
using System.Text.RegularExpressions;
using FarmTwin.Core;

namespace FarmTwin.Cli.Output;

/// <summary>Puts the twin's messages into the command line's terms: flags for fields, and commands for mends.</summary>
internal static partial class Wording
{
    /// <summary>The fields whose flag is not simply their name with hyphens.</summary>
    private static readonly Dictionary<string, string> OtherFlags = new()
    {
        ["windSpeedMs"] = "--wind-speed",
        ["windDirectionDeg"] = "--wind-direction",
    };

    /// <summary>Only these fields of a document hold the twin's own words. The others may hold the user's.</summary>
    private static readonly string[] MessageFields =
        ["notices", "notCurrent", "reason", "statusReason", "assumed", "failure"];

    public static IReadOnlyDictionary<string, string> Commands { get; } = new Dictionary<string, string>
    {
        [Mends.ListFarms] = "'farmtwin farm list' shows the farms",
        [Mends.MakeFarm] = "'farmtwin ingest' makes one",
        [Mends.ListEvents] = "'farmtwin event' with its name lists them",
        [Mends.ListStudies] = "'farmtwin study --list' shows the studies",
        [Mends.RecordStart] = "'farmtwin event --started'",
        [Mends.AwaitSurface] = "The same 'farmtwin event' again waits for it",
        [Mends.AwaitOwnSurface] = "'farmtwin ingest' with that --turbine-file again waits for it",
        [Mends.GiveAnImport] = "Give 'farmtwin ingest'",
        [Mends.WithdrawLoads] = "take it out with --withdraw",
        [Mends.CheckTwin] = "Check --store or --server",
        [Mends.ListImports] = "'farmtwin imports' shows them",
        [Mends.Erase] = "'farmtwin erase' takes records out by their time",
        [Mends.Rename] = "'farmtwin turbine rename' merges two turbines",
        [Mends.MendDamage] = "'farmtwin verify FARM --mend' removes it, and it can then be imported again",
        [Mends.RestoreFarm] = "'farmtwin restore FILE --farm FARM --replace' brings it back from a backup, and "
            + "'farmtwin farm delete' removes it",
    };

    [GeneratedRegex("`(?<name>[a-z][A-Za-z]*)`")]
    public static partial Regex Field { get; }

    /// <summary>What <see cref="Mends.Undo"/> writes.</summary>
    [GeneratedRegex(@"undo import (?<id>\d+) of farm (?<farm>.+)$")]
    private static partial Regex Undo { get; }

    public static string Of(string message)
    {
        message = Undo.Replace(
            message, undo => $"run: farmtwin undo {AsArgument(undo.Groups["farm"].Value)} {undo.Groups["id"]}");
        foreach (var (mend, command) in Commands)
        {
            message = message.Replace(mend, command, StringComparison.Ordinal);
        }

        return Field.Replace(message, field => FlagOf(field.Groups["name"].Value));
    }

    public static JsonElement Of(JsonElement document)
    {
        var reworded = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(reworded))
        {
            Copy(document, isMessage: false, writer);
        }

        return JsonElement.Parse(reworded.WrittenSpan);
    }

    private static string AsArgument(string text) =>
        text.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_')
        ? text
        : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string FlagOf(string field) =>
        OtherFlags.GetValueOrDefault(field) ?? $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(field)}";

    private static void Copy(JsonElement value, bool isMessage, Utf8JsonWriter writer)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                writer.WriteStartObject();
                foreach (var field in value.EnumerateObject())
                {
                    writer.WritePropertyName(field.Name);
                    Copy(field.Value, MessageFields.Contains(field.Name), writer);
                }

                writer.WriteEndObject();
                break;
            case JsonValueKind.Array:
                writer.WriteStartArray();
                foreach (var item in value.EnumerateArray())
                {
                    Copy(item, isMessage, writer);
                }

                writer.WriteEndArray();
                break;
            case JsonValueKind.String when isMessage:
                writer.WriteStringValue(Of(value.GetString()!));
                break;
            default:
                value.WriteTo(writer);
                break;
        }
    }
}
