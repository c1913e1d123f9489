using FarmTwin.Core;

namespace FarmTwin.Gateway.Access;

/// <summary>Where a gateway may listen: beyond loopback only with tokens.</summary>
internal static class Addresses
{
    public const string Default = "http://127.0.0.1:5080";

    /// <summary>Checks each place in which ASP.NET Core takes an address.</summary>
    public static void RequireGuarded(IConfiguration settings, Tokens tokens)
    {
        var endpoints = settings.GetSection("Kestrel:Endpoints").GetChildren().Select(endpoint => endpoint["Url"]);
        foreach (var url in endpoints.Concat(settings["Urls"]?.Split(';') ?? []))
        {
            RequireGuarded(url ?? "", tokens.AreOn);
        }
    }

    public static Uri RequireGuarded(string url, bool hasTokens)
    {
        var anyHost = url.Replace("//*", "//0.0.0.0", StringComparison.Ordinal)
            .Replace("//+", "//0.0.0.0", StringComparison.Ordinal);
        if (!Uri.TryCreate(anyHost, UriKind.Absolute, out var address)
            || address is not { Scheme: "http" or "https", PathAndQuery: "/" })
        {
            throw new InvalidInputException($"--urls takes an http address such as {Default}, not '{url}'.");
        }

        return hasTokens || Guard.IsLoopback(address.Host)
            ? address
            : throw new InvalidInputException(
                $"'{url}' is not a loopback address, and so needs tokens. "
                + $"Set {Tokens.WriteVariable} or {Tokens.ReadVariable}.");
    }
}
