using System.Text.RegularExpressions;

namespace FarmTwin.Formats.Tables;

internal enum Statistic
{
    Mean,
    Deviation,
    Extreme,
}

/// <summary>A header cell taken apart: its words in the vocabulary's spelling, its statistic and its unit.</summary>
internal sealed partial record ColumnName(string Text, ImmutableArray<string> Words, Statistic Statistic, Unit? Unit)
{
    private const int LongestName = 200;

    public static ColumnName Parse(string cell)
    {
        var text = cell.TrimStart('#').Trim();
        var rest = AveragingTime().Replace(text[..Math.Min(text.Length, LongestName)], " ");
        rest = IecPower().Replace(rest, " power");
        rest = TornUnit().Replace(rest, torn => $"({torn.Value})");
        var marked = MarkedUnit().Matches(rest).FirstOrDefault(match => Unit.Find(match.Value) is not null);
        var unit = marked is null ? null : Unit.Find(marked.Value);
        if (marked is not null)
        {
            rest = rest.Remove(marked.Index, marked.Length);
        }

        var tokens = Token().Matches(rest).Select(token => token.Value.ToLowerInvariant()).ToList();
        if (unit is null && tokens.Count > 1 && UnitAmong(tokens) is var (index, found))
        {
            unit = found;
            tokens.RemoveAt(index);
        }

        // A unit may be all that names the quantity, as in "Rotor RPM".
        var words = Vocabulary.Translate(unit?.Name == "rpm" ? [.. tokens, "speed"] : tokens);
        if (unit?.Quantity == Quantity.Temperature && !words.Contains("temperature") && unit.Name == "°C")
        {
            if (words.Contains("pitch") || words.Contains("blade"))
            {
                // The C of "Pitch C" is the third blade, not degrees Celsius.
                unit = null;
                words = [.. words, "c"];
            }
            else
            {
                words = [.. words, "temperature"];
            }
        }

        return new(text, [.. words.Except(["std", "extreme", "mean"])], StatisticOf(words), unit);
    }

    /// <summary>The words that a pattern leaves unexplained; null if the name lacks one of the pattern's.</summary>
    public List<string>? Beyond(string pattern, params IEnumerable<string> harmless)
    {
        var needed = pattern.Split(' ');
        return needed.All(Words.Contains) ? [.. Words.Except(needed).Except(harmless)] : null;
    }

    private static Statistic StatisticOf(List<string> words)
    {
        if (words.Contains("std"))
        {
            return Statistic.Deviation;
        }

        return words.Contains("extreme") ? Statistic.Extreme : Statistic.Mean;
    }

    /// <summary>A unit run into the name, as in "powerKw" or "power_MW_avg". A lone letter must come last.</summary>
    private static (int Index, Unit Unit)? UnitAmong(List<string> tokens)
    {
        for (var index = tokens.Count - 1; index > 0; index--)
        {
            if ((tokens[index].Length > 1 || index == tokens.Count - 1) && Unit.Find(tokens[index]) is { } unit)
            {
                return (index, unit);
            }
        }

        return null;
    }

    /// <summary>Whatever stands in brackets, and units whose spelling the split into words would tear.</summary>
    [GeneratedRegex(
        @"\([^()]*\)|\[[^\[\]]*\]|(?i:m/s|km/h|rad/s|deg[ _]?[cf]\b)|[°º][CFcf]?|%|1/min|[kM]Wh?|kVAr?|[hk]Pa")]
    private static partial Regex MarkedUnit();

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+|\d+(?:\.\d+)?")]
    private static partial Regex Token();

    /// <summary>So that "Power K W", as title case tears it, is not in watts.</summary>
    [GeneratedRegex(@"(?<!\p{L})([kM])[ _](Wh?)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex TornUnit();

    /// <summary>IEC 61400-25 calls active power W, whatever its unit is.</summary>
    [GeneratedRegex(@"(?<=W(?:TUR|GDC)\d?[_. ](?:Dmd|Set)?)W(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex IecPower();

    /// <summary>So that the "min" of "10 min average" is not taken for a minimum.</summary>
    [GeneratedRegex(@"10[ _-]?min(?:ute)?s?(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex AveragingTime();
}
