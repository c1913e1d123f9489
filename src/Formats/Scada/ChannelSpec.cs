using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>How a channel is named in exports, and which values a working sensor can give for it.</summary>
/// <param name="Patterns">Sets of words of which a name must hold one, best first.</param>
/// <param name="Vetoes">Words that make it something else.</param>
internal sealed record ChannelSpec(Quantity Quantity, double Lowest, double Highest, string[] Patterns, string Vetoes)
{
    private const string Derived = "potential theoretical available possible expected estimated est predicted forecast "
        + "adjusted corrected normalised normalized budget lost loss error offset status state mode reason flag code "
        + "count counter percent pct ";

    private const string NotWind = Derived + "power reference rated cut term vertical";

    private const string NotPower = Derived + "reactive apparent factor curve rated cumulative consumption auxiliary "
        + "aux temperature coefficient capacity farm park plant import imported curtailed curtailment";

    private const string NotPitch = Derived + "reference rate motor temperature pressure current voltage battery speed";

    private static readonly string[] Harmless =
    [
        "turbine", "active", "value", "measured", "output", "electrical", "real", "absolute", "position", "horizontal",
    ];

    /// <summary>They stand in for power only with a unit, and where no column is called that.</summary>
    private static readonly string[] PowerByOtherNames = ["energy", "production"];

    private static readonly ChannelSpec Wind = new(Quantity.Velocity, 0, 75, ["wind speed"], NotWind);

    private static readonly ChannelSpec Pitch = new(Quantity.Angle, -30, 180, ["pitch", "blade angle"], NotPitch)
    {
        AlsoHarmless = ["blade", "angle", "a", "1"],
    };

    private static readonly ChannelSpec Ambient = new(
        Quantity.Temperature, -70, 70, ["ambient temperature"], Derived + "converter generator cooling inlet cabinet "
            + "gear gearbox oil hub transformer");

    private static readonly ChannelSpec Generator = new(
        Quantity.Temperature,
        -60,
        200,
        ["stator temperature", "generator temperature"],
        Derived + "bearing slip ring brush cooling cooler water inlet outlet converter ambient rotor transformer")
    {
        AlsoHarmless = ["generator", "phase", "u", "v", "l"],
        IsOneOfPhases = true,
    };

    private static readonly Dictionary<Channel, ChannelSpec> All = new()
    {
        [Channel.WindSpeed] = Wind with { BareName = "wind" },
        [Channel.WindSpeedStd] = Wind with { Statistic = Statistic.Deviation, BareName = "wind" },
        [Channel.WindDirection] =
            new(Quantity.Angle, -180, 360, ["wind direction"], Derived + "relative vane") { BareName = "direction" },
        [Channel.Power] =
            new(Quantity.Power, -1000, PowerUnitCheck.LargestPowerKw, ["power"], NotPower + " reference"),
        [Channel.PowerReference] = new(Quantity.Power, 0, PowerUnitCheck.LargestPowerKw, ["power reference"], NotPower),
        [Channel.RotorSpeed] = new(Quantity.Rotation, -5, 200, ["rotor speed"], Derived + "reference generator"),
        [Channel.GeneratorSpeed] = new(Quantity.Rotation, -200, 5000, ["generator speed"], Derived + "reference"),
        [Channel.Pitch] = Pitch,
        [Channel.Pitch2] = Pitch with { Patterns = ["pitch 2", "pitch b", "blade angle 2", "blade angle b"] },
        [Channel.Pitch3] = Pitch with { Patterns = ["pitch 3", "pitch c", "blade angle 3", "blade angle c"] },
        [Channel.AmbientTemperature] = Ambient with { BareName = "temperature" },
        [Channel.AmbientTemperatureStd] = Ambient with { Statistic = Statistic.Deviation, Lowest = 0 },
        [Channel.GeneratorTemperature] = Generator,
        [Channel.GeneratorTemperatureStd] = Generator with { Statistic = Statistic.Deviation, Lowest = 0 },
    };

    private readonly HashSet<string> _vetoes = [.. Vetoes.Split(' ')];

    public Statistic Statistic { get; private init; } = Statistic.Mean;

    /// <summary>Whether several numbered sensors measure the same thing, so that any one will do.</summary>
    public bool IsOneOfPhases { get; private init; }

    /// <summary>A word that names the channel when it stands alone.</summary>
    private string? BareName { get; init; }

    private string[] AlsoHarmless { get; init; } = [];

    public static ChannelSpec Of(Channel channel) => All[channel];

    public static bool IsHarmless(string word) => Harmless.Contains(word);

    /// <summary>Whether a word of a name makes it something else.</summary>
    public bool Forbids(ColumnName name) => name.Words.Any(_vetoes.Contains);

    /// <summary>How badly a name fits, by the words left unexplained; null if it is something else.</summary>
    public int? Misfit(ColumnName name)
    {
        if (name.Words.IsEmpty
            || name.Statistic != Statistic
            || (name.Unit is not null && name.Unit.Quantity != Quantity)
            || Forbids(name))
        {
            return null;
        }

        return Patterns.Index()
            .Select(pattern => 10 * name.Beyond(pattern.Item, [.. Harmless, .. AlsoHarmless])
                ?.Count(word => !(IsOneOfPhases && char.IsDigit(word[0]))) + pattern.Index)
            .Append(name.Words is [var only] && only == BareName ? 5 : null)
            .Append(Patterns is ["power"] && name.Unit is not null && name.Words.Intersect(PowerByOtherNames).Any()
                ? 100 + name.Words.Length
                : null)
            .Min();
    }
}
