using System.Net;

namespace FarmTwin.Gateway.Api;

/// <summary>The API has no tokens, so it answers only this machine, and no web page from elsewhere.</summary>
internal static class LoopbackOnly
{
    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    public static Task Guard(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var ownOrigin = request.Headers.Origin.All(origin => origin == $"{request.Scheme}://{request.Host}");
        return IsLoopback(request.Host.Host) && ownOrigin
            ? next(context)
            : Problems.Write(
                context, StatusCodes.Status403Forbidden, "Requests must go to a loopback name, from no other origin.");
    }
}
