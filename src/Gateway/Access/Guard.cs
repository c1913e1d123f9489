using System.Net;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Access;

/// <summary>
/// Decides who may ask. Without tokens that is this machine alone; with them, whoever has one. It is never a web page
/// from elsewhere.
/// </summary>
internal sealed class Guard(RequestDelegate next, Tokens tokens)
{
    /// <summary>
    /// The charts set styles as they draw. Nothing else is inline, and nothing comes from another host.
    /// </summary>
    private const string ContentPolicy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";

        var isOpen = context.GetEndpoint()?.Metadata.GetMetadata<NeedsNoToken>() is not null;

        // A page can point a name of its own at this machine, but it cannot give that name a token.
        var isForeignName = !tokens.AreOn && !IsLoopback(request.Host.Host);
        if (isForeignName || (!isOpen && IsFromElsewhere(request)))
        {
            return Problems.Write(
                context, StatusCodes.Status403Forbidden, "Requests must go to a loopback name, from no other origin.");
        }

        switch (isOpen ? Right.Write : tokens.RightOf(request.Headers.Authorization.ToString()))
        {
            case Right.None:
                headers.WWWAuthenticate = "Bearer";
                return Problems.Write(
                    context,
                    StatusCodes.Status401Unauthorized,
                    "This twin needs a token, as 'Authorization: Bearer TOKEN'. Commands take it from FARMTWIN_TOKEN.");
            case Right.Read when !HttpMethods.IsGet(request.Method):
                return Problems.Write(context, StatusCodes.Status403Forbidden, "This token may only read.");
            default:
                return next(context);
        }
    }

    /// <summary>The scheme may differ, behind a proxy that adds TLS.</summary>
    private static bool IsFromElsewhere(HttpRequest request) =>
        request.Headers.Origin.Any(origin => origin != $"http://{request.Host}" && origin != $"https://{request.Host}")
        || request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site";
}

/// <summary>Marks a route that holds nothing of the twin: a probe, or a file of the dashboard.</summary>
internal sealed class NeedsNoToken;
