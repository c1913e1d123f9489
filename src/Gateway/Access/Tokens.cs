using System.Security.Cryptography;
using System.Text;
using FarmTwin.Core;

namespace FarmTwin.Gateway.Access;

internal enum Right
{
    None,
    Read,
    Write,
}

/// <summary>The tokens that a gateway takes. Only their digests are kept, so none can reach a log.</summary>
internal sealed class Tokens
{
    public const string ReadVariable = "FARMTWIN_READ_TOKENS";
    public const string WriteVariable = "FARMTWIN_WRITE_TOKENS";

    private const int LeastLength = 16;
    private const string Scheme = "Bearer ";

    private readonly List<(byte[] Digest, Right Right, string? Name)> _known;

    /// <param name="read">Tokens that may only read, separated by commas. Each may follow a name and a blank.</param>
    /// <param name="write">Tokens that may also write, likewise.</param>
    public Tokens(string? read = null, string? write = null) =>
        _known = [.. Parse(read, Right.Read, ReadVariable), .. Parse(write, Right.Write, WriteVariable)];

    public bool AreOn => _known.Count > 0;

    public Right RightOf(string authorization) =>
        AreOn ? Matching(authorization).Select(token => token.Right).DefaultIfEmpty(Right.None).Max() : Right.Write;

    /// <summary>Null for a token without a name.</summary>
    public string? NameOf(string authorization) => Matching(authorization).Max(token => token.Name);

    private static IEnumerable<(byte[], Right, string?)> Parse(string? list, Right right, string variable) =>
        from entry in (list ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        let words = entry.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        let name = words.Length > 1 ? string.Join(' ', words[..^1]) : null
        select words[^1].Length >= LeastLength && words[^1].All(c => c is > ' ' and <= '~') && IsName(words[..^1])
            ? (Digest(words[^1]), right, name)
            : throw new InvalidInputException($"Each token in {variable} takes {LeastLength} or more ASCII characters, "
                + "and no blank. A name and a blank may stand before it, and a comma goes between two.");

    /// <summary>
    /// A word as long as a token, and with a digit, is one that lacks its comma. It must not be shown.
    /// </summary>
    private static bool IsName(string[] words) => words.Sum(word => word.Length + 1) <= Names.LongestName
        && !words.Any(word => word.Length >= LeastLength && word.Any(char.IsAsciiDigit));

    /// <summary>Digests have one length and all are compared, so the time taken tells nothing.</summary>
    private List<(byte[] Digest, Right Right, string? Name)> Matching(string authorization)
    {
        var isBearer = authorization.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase);
        var offered = Digest(isBearer ? authorization[Scheme.Length..].Trim() : "");
        return _known.FindAll(token => CryptographicOperations.FixedTimeEquals(token.Digest, offered));
    }

    private static byte[] Digest(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));
}
