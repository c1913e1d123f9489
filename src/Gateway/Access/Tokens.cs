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

    private readonly List<(byte[] Digest, Right Right)> _known;

    /// <param name="read">Tokens that may only read, separated by commas.</param>
    /// <param name="write">Tokens that may also write, likewise.</param>
    public Tokens(string? read = null, string? write = null) =>
        _known = [.. Parse(read, Right.Read, ReadVariable), .. Parse(write, Right.Write, WriteVariable)];

    public bool AreOn => _known.Count > 0;

    /// <summary>Digests have one length and all are compared, so the time taken tells nothing.</summary>
    public Right RightOf(string authorization)
    {
        if (!AreOn)
        {
            return Right.Write;
        }

        var isBearer = authorization.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase);
        var offered = Digest(isBearer ? authorization[Scheme.Length..].Trim() : "");
        return _known.Max(
            token => CryptographicOperations.FixedTimeEquals(token.Digest, offered) ? token.Right : Right.None);
    }

    private static IEnumerable<(byte[], Right)> Parse(string? list, Right right, string variable) => (list ?? "")
        .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        .Select(token => token.Length >= LeastLength && token.All(c => c is > ' ' and <= '~')
            ? (Digest(token), right)
            : throw new InvalidInputException(
                $"Each token in {variable} takes {LeastLength} or more ASCII characters, and no blank."));

    private static byte[] Digest(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));
}
