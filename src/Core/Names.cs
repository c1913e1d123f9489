using System.Text.Json;
using System.Text.RegularExpressions;

namespace FarmTwin.Core;

/// <summary>
/// The names that users give farms and turbines, which may be any short text, and the ones we give enums.
/// </summary>
internal static partial class Names
{
    public const int LongestName = 100;

    /// <summary>As people sort names: T2 before T10. The framework does that only with a culture's tables.</summary>
    public static IComparer<string> Order { get; } = Comparer<string>.Create((first, second) =>
        CompareByNumbers(first, second) is not 0 and var order ? order : string.CompareOrdinal(first, second));

    public static string Checked(string? name, string what)
    {
        // A name of dots alone would be read as a step in a URL's path.
        if (string.IsNullOrWhiteSpace(name) || name.Length > LongestName || name.Any(char.IsControl)
            || name.Trim('.').Length == 0)
        {
            throw new InvalidInputException(
                $"A {what}'s name takes 1 to {LongestName} characters, not only dots, and no control characters.");
        }

        return name;
    }

    /// <summary>The name without case, separators and leading zeros: "kelmarsh_02" is "Kelmarsh 2".</summary>
    public static string Loose(string name) =>
        string.Join(' ', Piece().Matches(name).Select(piece => piece.Groups["kept"].Value.ToUpperInvariant()));

    /// <summary>A few names for a message.</summary>
    public static string List(IEnumerable<string> names, int most = 12)
    {
        var all = names.ToList();
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    /// <summary>Levenshtein's distance, ignoring case. It is at most 1 for a key that only lacks its unit.</summary>
    public static int Distance(string given, string valid)
    {
        var row = Enumerable.Range(0, valid.Length + 1).ToArray();
        foreach (var letter in given.Take(LongestName))
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= valid.Length; j++)
            {
                var change = char.ToUpperInvariant(letter) == char.ToUpperInvariant(valid[j - 1]) ? 0 : 1;
                var above = row[j];
                row[j] = Math.Min(diagonal + change, Math.Min(above, row[j - 1]) + 1);
                diagonal = above;
            }
        }

        return valid.Contains(given, StringComparison.OrdinalIgnoreCase) ? Math.Min(1, row[^1]) : row[^1];
    }

    /// <summary>An enum's value as flags, routes and JSON spell it.</summary>
    public static string Kebab<T>(this T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static T Parse<T>(string? text, string what)
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        var index = Array.FindIndex(values, value => value.Kebab().Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? values[index]
            : throw new InvalidInputException($"{what} must be one of {List(values.Select(Kebab), 30)}, not '{text}'.");
    }

    private static int CompareByNumbers(ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        // Takes the next character off a name, or the next number without its leading zeros.
        static ReadOnlySpan<char> Take(scoped ref ReadOnlySpan<char> name, out bool isNumber)
        {
            var digits = name.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : name.Length;
            isNumber = digits > 0;
            var piece = isNumber ? name[..digits].TrimStart('0') : name[..1];
            name = name[Math.Max(1, digits)..];
            return piece;
        }

        while (!first.IsEmpty && !second.IsEmpty)
        {
            var byStart = first[0].CompareTo(second[0]);
            var one = Take(ref first, out var isOneANumber);
            var other = Take(ref second, out var isOtherANumber);
            var byValue = one.Length != other.Length ? one.Length - other.Length : one.SequenceCompareTo(other);
            if ((isOneANumber && isOtherANumber ? byValue : byStart) is not 0 and var order)
            {
                return order;
            }
        }

        return first.Length - second.Length;
    }

    [GeneratedRegex(@"0*(?<kept>\d+)|(?<kept>\p{L}+)")]
    private static partial Regex Piece();
}
