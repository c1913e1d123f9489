namespace FarmTwin.Formats.Tables;

/// <summary>The words of column names, each in one spelling.</summary>
internal static class Vocabulary
{
    /// <summary>Each line is a word and its other spellings.</summary>
    private static readonly Dictionary<string, string> Spellings = new[]
    {
        "mean avg average ave averaged",
        "std stdev stddev stdv sd sigma standard deviation dev",
        "extreme min max minimum maximum peak gust",
        "wind wnd",
        "speed spd velocity",
        "direction dir",
        "power pwr pow",
        "active act actual",
        "reactive react",
        "reference ref setpoint set point sp limit demand",
        "rotor rot",
        "generator gen",
        "pitch",
        "blade blades bld",
        "angle",
        "position pos",
        "temperature temp tmp",
        "ambient amb outdoor outside external ext exterior air environment env",
        "stator winding windings",
        "bearing bear brg",
        "nacelle nac",
        "turbine turb wtg wt wec wea anlage",
        "name",
        "id identifier identity",
        "number no nr num",
        "date",
        "time",
        "stamp",
        "rated nominal",
        "diameter dia diam",
        "hub",
        "height",
        "latitude lat",
        "longitude lon long lng",
        "east easting",
        "north northing",
        "commissioned commissioning commission cod",
    }.SelectMany(line => line.Split(' '), (line, spelling) => (spelling, line.Split(' ')[0])).ToDictionary();

    /// <summary>Codes that stand for a whole name: common short forms, and ENGIE's.</summary>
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
        ["ot"] = "ambient temperature",
        ["dst"] = "stator temperature",
        ["ts"] = "time stamp",
    };

    public static List<string> Translate(IEnumerable<string> tokens)
    {
        var words = tokens.SelectMany(token => Split(token) ?? [token]).ToList();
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
