using System.Text.RegularExpressions;
using FarmTwin.Core.Farms;

namespace FarmTwin.Core.Monitoring.Temperatures;

/// <summary>
/// Tells a temperature and its component by the words of a name, in makers' short forms and the usual languages.
/// </summary>
/// <remarks>A stem fits any word that holds it, and one that ends in a full stop only the whole word.</remarks>
internal static partial class ComponentWords
{
    private static readonly Stems Temperature = new("temp tmp tm. t. sıcak sicak 温度 温 температур");

    /// <summary>These make it a limit, a state or a difference, and no measured temperature.</summary>
    private static readonly Stems NotMeasured = new("setpoint set. sp. soll consign ref. reference limit alarm warn "
        + "status state. error fault delta diff count attempt template tempo. tiempo temps.");

    private static readonly Stems Ambient = new("ambi amb. outdoor outside ext. external exter extér estern "
        + "außen aussen umgebung env. environ ude ute. utetemp utomhus buiten mast. meteo weather wetter dew 环境 室外");

    /// <summary>With no other word but that for a temperature, this is the air outside.</summary>
    private static readonly Stems Air = new("air. aire. ar. aria. luft. lufttemp airtemp");

    private static readonly Stems Bearing =
        new("bear brg be. lager palier roulement rodamiento cojinete rolamento mancal cuscinett leje yatak rulman 轴承");

    private static readonly Stems Generator = new("gen. gn. wgen. generat générat generad gerador jenerat stator stt. "
        + "genbrg genbear gentemp sta. estator winding wicklung bobinado devanado 发电机 定子 绕组");

    private static readonly Stems SlipRing = new("slip schleifring 滑环");

    private static readonly Stems MainShaft = new("main rotor rtr. haupt principal hoved lss. shaft ana. 主轴");

    /// <summary>In order: a name that has the words of two is of the first, as with a yaw drive's gear.</summary>
    private static readonly (Stems Words, Component Component)[] Parts =
    [
        (new("trafo traf. transf. transfo trasf trf. wtrf. xfmr 变压器"), Component.Transformer),
        (new("hyd hidr idraul 液压"), Component.Hydraulics),
        (new("yaw azimut pitch blade axis brake bremse 变桨 偏航"), Component.Other),
        (new("conv cnv wcnv. inv. inver igbt umrichter ondul omformer vcp. chok 变流 变频"), Component.Converter),
        (new("gear gbx gbox gb. ge. getriebe multiplica moltiplica redutor dişli şanzıman hs. hss. ims. wtrm. 齿轮"),
            Component.Gearbox),
    ];

    /// <summary>They tell one of several like sensors from another, or say nothing.</summary>
    private static readonly Stems Idle = new("front rear de. nde. non. drive. end. side. phase fase ph. "
        + "upwind downwind vorne hinten avant arrière avg. mean. average. deg. degc. celsius.");

    /// <summary>ENGIE's, which hold no words.</summary>
    private static readonly Dictionary<string, string> Codes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Dst"] = "stator",
        ["Db1t"] = "generator bearing",
        ["Db2t"] = "generator bearing",
        ["Gb1t"] = "gearbox bearing",
        ["Gb2t"] = "gearbox bearing",
        ["Git"] = "gearbox inlet",
        ["Gost"] = "gearbox oil",
        ["Rbt"] = "rotor bearing",
        ["Yt"] = "nacelle",
        ["Rt"] = "hub",
    };

    /// <summary>Whether it is a temperature of some part of the turbine, and not that of the air outside.</summary>
    public static bool IsOwnTemperature(string name, bool hasTemperatureUnit)
    {
        var words = Words(name);
        return (hasTemperatureUnit || Temperature.AreIn(words))
            && !NotMeasured.AreIn(words)
            && !(Ambient.AreIn(words) && ComponentOf(words) == Component.Other)
            && !(Air.AreIn(words) && !words.Exists(IsAPlace));
    }

    public static Component ComponentOf(string name) => ComponentOf(Words(name));

    /// <summary>What like sensors have in common: the name less its numbers, letters and positions.</summary>
    public static string FamilyOf(string name)
    {
        var words = Words(name);
        var isWinding = ComponentOf(words) == Component.Generator && !SlipRing.AreIn(words);
        return string.Join(' ', words.Where(word => word is not [< '\u0080']
            && !Idle.Fit(word)
            && !(isWinding && Generator.Fit(word))
            && !(word.Length <= "temperatures".Length && word is ['t', ..] && Temperature.Fit(word))));
    }

    private static Component ComponentOf(List<string> words)
    {
        if (Array.Find(Parts, part => part.Words.AreIn(words)) is { Words: not null } found)
        {
            return found.Component;
        }

        if (Generator.AreIn(words) || SlipRing.AreIn(words))
        {
            return Bearing.AreIn(words) ? Component.GeneratorBearing : Component.Generator;
        }

        // Siemens writes MainBTmp.
        var isBearing = Bearing.AreIn(words) || words.Contains("b");
        return isBearing && MainShaft.AreIn(words) ? Component.MainBearing : Component.Other;
    }

    private static bool IsAPlace(string word) =>
        word.Length > 1 && !Air.Fit(word) && !Temperature.Fit(word) && !Idle.Fit(word);

    private static List<string> Words(string name)
    {
        var text = Codes.TryGetValue(name.Split('_', ' ')[0], out var meaning) ? $"{meaning} temperature" : name;
        return [.. Word().Matches(text).Select(word => word.Value.ToLowerInvariant())];
    }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+")]
    private static partial Regex Word();

    private sealed class Stems(string spaced)
    {
        private readonly string[] _stems = spaced.Split(' ');

        public bool AreIn(List<string> words) => words.Exists(Fit);

        public bool Fit(string word) => Array.Exists(
            _stems,
            stem => stem is [.. var whole, '.'] ? word == whole : word.Contains(stem, StringComparison.Ordinal));
    }
}
