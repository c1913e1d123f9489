using System.Globalization;
using System.Text;
using FarmTwin.Core;

namespace FarmTwin.Gateway.Links;

/// <summary>
/// The twin's MQTT topics. A name is one level, in which any character that MQTT reads is percent-encoded.
/// </summary>
internal static class Topics
{
    public const string AllRecords = "farmtwin/+/scada";

    public static string Alarms(string farm) => $"farmtwin/{Level(farm)}/alarms";

    public static string Reference(string farm, string turbine) => $"farmtwin/{Level(farm)}/{Level(turbine)}/reference";

    public static string FarmOf(string topic) => topic.Split('/') is ["farmtwin", var level, "scada"]
        ? Names.Checked(Uri.UnescapeDataString(level), "farm")
        : throw new InvalidInputException("Records go to farmtwin/FARM/scada.");

    /// <summary>A broker ends the connection of a client that sends a code point which is no character.</summary>
    private static string Level(string name) => string.Concat(name.EnumerateRunes().Select(rune =>
        rune.Value is '/' or '+' or '#' or '%' || Rune.GetUnicodeCategory(rune) == UnicodeCategory.OtherNotAssigned
            ? Uri.EscapeDataString(rune.ToString())
            : rune.ToString()));
}
