using FarmTwin.Core;
using FarmTwin.Core.Status;

namespace FarmTwin.Formats.Scada;

/// <summary>What the cells of status logs mean. Words are compared without case, blanks and marks.</summary>
internal static class StatusWords
{
    /// <summary>Beside its name, each category has the standard's abbreviation and some usual forms.</summary>
    private static readonly Dictionary<string, StopCategory> Categories = Table(
        (StopCategory.FullPerformance, "iaogfp iaosfp running generating"),
        (StopCategory.PartialPerformance, "iaogpp iaospp derated degraded curtailment curtailed derating"),
        (StopCategory.ReadyStandby, "iaogrs iaosrs"),
        (StopCategory.TechnicalStandby, "iaongts iaoosts"),
        (StopCategory.OutOfEnvironmentalSpecification, "iaongen iaoosen environmental outofenvironmentalspec"),
        (StopCategory.RequestedShutdown, "iaongrs iaoosrs"),
        (StopCategory.OutOfElectricalSpecification, "iaongel iaoosel grid outofelectricalspec"),
        (StopCategory.ScheduledMaintenance, "ianosm maintenance service plannedmaintenance wartung"),
        (StopCategory.PlannedCorrectiveAction, "ianopca plannedcorrectiveactions"),
        (StopCategory.ForcedOutage, "ianofo fault failure"),
        (StopCategory.Suspended, "ianos"),
        (StopCategory.ForceMajeure, "iafm"));

    private static readonly string[] Stops =
        "stop stopped shutdown downtime outage standstill fault error trip emergency stopp störung arrêt parada".Split(
            ' ');

    private static readonly string[] Messages =
        ("warning warn informational information info communication message notice ok running run normal production "
            + "warnung avertissement aviso").Split(' ');

    private static readonly string[] Ons =
        "on 1 true active activated raised raise set start started begin come came in kommt gekommen ein".Split(' ');

    private static readonly string[] Offs =
        ("off 0 false inactive deactivated cleared clear reset end ended stop finished gone out resolved geht gegangen "
            + "aus").Split(' ');

    public static string CategoryNames =>
        Names.List(Enum.GetValues<StopCategory>().Skip(1).Select(Names.Kebab), most: int.MaxValue);

    /// <summary>Null for any other text.</summary>
    public static StopCategory? CategoryOf(string cell) =>
        Categories.TryGetValue(Plain(string.Concat(cell.TakeWhile(letter => letter != '('))), out var category)
            ? category
            : null;

    /// <summary>Null for a word that says neither.</summary>
    public static StatusKind? KindOf(string cell) => Plain(cell) switch
    {
        var word when Stops.Contains(word) => StatusKind.Stop,
        var word when Messages.Contains(word) => StatusKind.Message,
        _ => CategoryOf(cell) is null ? null : StatusKind.Unknown,
    };

    /// <summary>Null for a word that says neither.</summary>
    public static bool? IsOn(string cell) => cell switch
    {
        "+" or "-" => cell is "+",
        _ when Ons.Contains(Plain(cell)) => true,
        _ => Offs.Contains(Plain(cell)) ? false : null,
    };

    private static string Plain(string cell) => string.Concat(cell.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static Dictionary<string, StopCategory> Table(params (StopCategory Category, string Forms)[] rows) => rows
        .SelectMany(row => row.Forms.Split(' ').Append(Plain($"{row.Category}")), (row, form) => (form, row.Category))
        .ToDictionary();
}
