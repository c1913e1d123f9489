namespace FarmTwin.Core.Scada;

/// <summary>A signal that the twin understands. The numbers are stored, so new channels go at the end.</summary>
internal enum Channel
{
    WindSpeed = 0,
    WindSpeedStd = 1,
    WindDirection = 2,
    Power = 3,
    PowerReference = 4,
    RotorSpeed = 5,
    GeneratorSpeed = 6,
    Pitch = 7,
    Pitch2 = 8,
    Pitch3 = 9,
    AmbientTemperature = 10,
    AmbientTemperatureStd = 11,
    GeneratorTemperature = 12,
    GeneratorTemperatureStd = 13,
    PowerStd = 14,
    NacelleDirection = 15,
    YawError = 16,
    AirPressure = 17,

    /// <summary>The length of the row that a record was cut from; absent for ten minutes or less.</summary>
    RowSeconds = 18,
}

/// <summary>
/// The table of channels. Imports, averaging, data quality, the store and exports all go by it, so a new channel is a
/// name above and a row here.
/// </summary>
internal static class ChannelTable
{
    public const int Count = (int)Channel.RowSeconds + 1;

    /// <summary>No turbine gives this much, so a lone value beyond it is noise and many are a wrong unit.</summary>
    public const double LargestPowerKw = 30_000;

    /// <summary>Words that mark a column as computed, or as something other than a measurement.</summary>
    private const string Derived = "potential theoretical available possible expected estimated est predicted forecast "
        + "adjusted corrected normalised normalized budget lost loss error offset status state mode reason flag code "
        + "count counter percent pct ";

    private const string NotPower = Derived + "reactive apparent factor curve rated cumulative consumption auxiliary "
        + "aux temperature coefficient capacity farm park plant import imported curtailed curtailment";

    private static readonly ChannelWords Wind =
        new(["wind speed"], Derived + "power reference rated cut term vertical") { BareName = "wind" };

    private static readonly ChannelWords Power = new(["power"], NotPower + " reference");

    private static readonly ChannelWords Pitch = new(
        ["pitch", "blade angle"], Derived + "reference rate motor temperature pressure current voltage battery speed")
    {
        Harmless = ["blade", "angle", "a", "1"],
    };

    private static readonly ChannelWords Ambient = new(
        ["ambient temperature"],
        Derived + "converter generator cooling inlet cabinet gear gearbox oil hub transformer");

    private static readonly ChannelWords Generator = new(
        ["stator temperature", "generator temperature"],
        Derived + "bearing slip ring brush cooling cooler water inlet outlet converter ambient rotor transformer")
    {
        Harmless = ["generator", "phase", "u", "v", "l"],
        IsOneOfPhases = true,
    };

    /// <summary>Temperatures may be logged in whole degrees, and so stand still for most of a day.</summary>
    private static readonly FrozenRule OverADay = new(25 * ScadaRecord.PerHour + 1);

    /// <summary>In the order of the channels' numbers.</summary>
    public static ImmutableArray<ChannelRow> Rows { get; } =
    [
        new(Channel.WindSpeed, "m/s", 0, 75, Wind)
        {
            Frozen = new(ScadaRecord.PerHour) { RestsInACalm = true },
        },
        new(Channel.WindSpeedStd, "m/s", 0, 75, Wind) { DeviationOf = Channel.WindSpeed },
        new(Channel.WindDirection, "deg", -180, 360, new(["wind direction"], Derived + "relative vane")
        {
            BareName = "direction",
        })
        {
            IsCompass = true,
            Frozen = new(6 * ScadaRecord.PerHour) { RestsInACalm = true },
        },
        new(Channel.Power, "kW", -1000, LargestPowerKw, Power)
        {
            // Power rests at its rating or a cap for days, so only the wind can show it frozen: see ScreenedDay.
            Frozen = FrozenRule.Never,
        },
        new(Channel.PowerReference, "kW", 0, LargestPowerKw, new(["power reference"], NotPower)),
        new(Channel.RotorSpeed, "rpm", -5, 200, new(["rotor speed"], Derived + "reference generator")),
        new(Channel.GeneratorSpeed, "rpm", -200, 5000, new(["generator speed"], Derived + "reference")),
        new(Channel.Pitch, "deg", -30, 180, Pitch),
        new(Channel.Pitch2, "deg", -30, 180, Pitch with
        {
            Patterns = ["pitch 2", "pitch b", "blade angle 2", "blade angle b"],
        }),
        new(Channel.Pitch3, "deg", -30, 180, Pitch with
        {
            Patterns = ["pitch 3", "pitch c", "blade angle 3", "blade angle c"],
        }),
        new(Channel.AmbientTemperature, "°C", -70, 70, Ambient with { BareName = "temperature" }) { Frozen = OverADay },
        new(Channel.AmbientTemperatureStd, "°C", 0, 70, Ambient) { DeviationOf = Channel.AmbientTemperature },
        new(Channel.GeneratorTemperature, "°C", -60, 200, Generator) { Frozen = OverADay, Component = "generator" },
        new(Channel.GeneratorTemperatureStd, "°C", 0, 200, Generator)
        {
            DeviationOf = Channel.GeneratorTemperature,
            Component = "generator",
        },
        new(Channel.PowerStd, "kW", 0, LargestPowerKw, Power) { DeviationOf = Channel.Power, IsDispensable = true },
        new(Channel.NacelleDirection, "deg", -360, 720, new(
            ["nacelle direction", "nacelle angle", "nacelle position", "yaw angle", "yaw position"],
            Derived + "wind relative reference misalignment"))
        {
            IsCompass = true,
            IsDispensable = true,
        },
        new(Channel.YawError, "deg", -180, 360, new(
            ["yaw error", "yaw misalignment", "wind direction relative", "vane"], "reference status code count"))
        {
            IsDispensable = true,
        },
        new(Channel.AirPressure, "hPa", 500, 1100, new(
            ["ambient pressure", "barometric pressure", "atmospheric pressure"], Derived + "oil brake"))
        {
            IsDispensable = true,
        },
        new(Channel.RowSeconds, "", ScadaRecord.Seconds + 1, TimeSpan.SecondsPerDay, new(["row seconds"], ""))
        {
            IsDispensable = true,
        },
    ];

    public static ChannelRow Row(this Channel channel) => Rows[(int)channel];

    /// <summary>The channel that flags, routes and exports call by this name; null if there is none.</summary>
    public static Channel? Named(string name) => Rows.FirstOrDefault(row => row.Name == name)?.Id;
}
