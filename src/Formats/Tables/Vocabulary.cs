namespace FarmTwin.Formats.Tables;

/// <summary>The words of column names, each in one spelling.</summary>
internal static class Vocabulary
{
    /// <summary>Each line is a word and its other spellings.</summary>
    private static readonly Dictionary<string, string> Spellings = new[]
    {
        "mean avg average ave averaged mittel mittelwert moy moyenne media ø",
        "std stdev stddev stdv sd sigma standard deviation dev",
        "extreme min max minimum maximum minimal maximal minimale maximale mini maxi mín máx minima maxima "
            + "mínima máxima peak gust highest lowest",
        "wind wnd vent viento",
        "speed spd velocity geschwindigkeit drehzahl vitesse velocidad",
        "direction dir richtung dirección direccion",
        "relative rel",
        "power pwr pow leistung puissance potencia",
        "energy energie énergie energía energia ertrag",
        "active act actual wirk activa",
        "reactive react rct blind réactive reactiva",
        "apparent app schein apparente aparente",
        "theoretical theor theo theoretische théorique theorique teórica teorica",
        "available avail avl verfügbare disponible",
        "possible psble poss mögliche posible",
        "reference ref setpoint set point sp limit demand dmd soll sollwert consigne consigna",
        "rotor rot rtr wrot",
        "generator gen gn wgen générateur génératrice generador",
        "pitch pth pitc pab",
        "blade blades bld blds bl blatt",
        "angle ang winkel",
        "position pos",
        "value val",
        "horizontal hor",
        "temperature temp tmp temperatur température temperatura",
        "ambient amb ambie outdoor outside external ext ex exterior air environment env außen aussen umgebungs "
            + "extérieure ambiante ambiente",
        "stator stt sta winding windings",
        "bearing bear brg lager",
        "nacelle nac",
        "turbine turb wtg wt wec wea anlage éolienne eolienne aerogenerador",
        "name nom nombre",
        "id identifier identity",
        "number no nr num nummer",
        "date datum fecha",
        "time zeit uhrzeit heure hora",
        "stamp stempel horodatage",
        "pressure press pres druck pression presión presion",
        "rated nominal nenn nominale",
        "diameter dia diam",
        "hub",
        "height",
        "latitude lat",
        "longitude lon long lng",
        "east easting",
        "north northing",
        "commissioned commissioning commission cod",
    }.SelectMany(line => line.Split(' '), (line, spelling) => (spelling, line.Split(' ')[0])).ToDictionary();

    /// <summary>Codes that stand for a whole name: common short forms, ENGIE's and Longyuan's.</summary>
    private static readonly Dictionary<string, string> Codes = new()
    {
        ["ws"] = "wind speed",
        ["wspd"] = "wind speed",
        ["wd"] = "wind direction",
        ["wdir"] = "wind direction",
        ["wa"] = "wind direction",
        ["p"] = "power",
        ["ba"] = "pitch",
        ["rs"] = "rotor speed",
        ["ds"] = "generator speed",
        ["ya"] = "nacelle direction",
        ["va"] = "vane",
        ["ot"] = "ambient temperature",
        ["dst"] = "stator temperature",
        ["patv"] = "power",
        ["etmp"] = "ambient temperature",
        ["ts"] = "time stamp",
    };

    /// <summary>Words that say nothing: articles, and the groups of IEC 61400-25 and of Siemens.</summary>
    private static readonly string[] Fillers = ["de", "del", "du", "la", "wtur", "wmet", "wnac", "wtc"];

    public static List<string> Translate(List<string> tokens)
    {
        var words = tokens.Where(token => !Fillers.Contains(token))
            .SelectMany(token => Split(token) ?? [token])
            .ToList();
        for (var i = 0; i + 1 < words.Count; i++)
        {
            if (words[i] == "wd" && words[i + 1] is "speed" or "direction")
            {
                words[i] = "wind";
            }
            else if (words[i] == "wind" && words[i + 1] == "reference" && tokens.Contains("sp"))
            {
                // After "wind", "sp" is short for speed, not for set-point.
                words[i + 1] = "speed";
            }
        }

        var naming = words.FindAll(word => word is not ("mean" or "std" or "extreme") && !char.IsDigit(word[0]));
        return naming is [var code] && Codes.TryGetValue(code, out var meaning)
            ? [.. words.Where(word => word != code), .. meaning.Split(' ')]
            : words;
    }

    /// <summary>The known words that a token is run together from, as in "windspeed"; null if it is not.</summary>
    private static List<string>? Split(string token, int mostPieces = 4)
    {
        if (Spellings.TryGetValue(token, out var word))
        {
            return [word];
        }

        for (var length = token.Length - 2; length > 2 && mostPieces > 1; length--)
        {
            if (Spellings.TryGetValue(token[..length], out var first)
                && Split(token[length..], mostPieces - 1) is { } rest)
            {
                return [first, .. rest];
            }
        }

        return null;
    }
}
