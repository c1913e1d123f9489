using FarmTwin.Core;
using FarmTwin.Core.Corrections;

namespace FarmTwin.Grains.History;

/// <summary>What it means when a grain's own state is damaged.</summary>
internal static class DamagedStates
{
    public static DamagedValue Fleet { get; } =
        Of(null, null, isRebuilt: true, "the list of farms", "The twin goes by its copy from its next start on.");

    public static DamagedValue Farm(string farm) => Of(
        farm,
        turbine: null,
        isRebuilt: false,
        $"farm '{farm}'",
        $"It holds the layout, the sizes and the settings. {Mends.RestoreFarm}.");

    public static DamagedValue Turbine(string farm, string turbine) => Of(
        farm,
        turbine,
        isRebuilt: true,
        $"turbine '{turbine}' of farm '{farm}'",
        "The farm makes it again when it next needs it, or with `mend`.");

    public static DamagedValue Study(string id) =>
        Of(null, null, isRebuilt: false, $"study {id}", "Start the study again, or restore it from a backup.");

    private static DamagedValue Of(string? farm, string? turbine, bool isRebuilt, string owner, string mend) =>
        new(farm, turbine, "state", Day: null, isRebuilt, $"The stored state of {owner} is damaged. {mend}");
}
