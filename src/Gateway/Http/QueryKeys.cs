using System.Collections.Concurrent;
using System.Text.Json;
using FarmTwin.Core;
using Microsoft.AspNetCore.Http.Metadata;

namespace FarmTwin.Gateway.Http;

/// <summary>
/// Refuses a query key that a route would pass over. A read lets those through that are like none of its own, since
/// browsers and proxies add some.
/// </summary>
internal sealed class QueryKeys(RequestDelegate next)
{
    /// <summary>Shorter keys, such as a cache-buster's "t" or "ts", are a letter away from too many.</summary>
    private const int ShortestNearMiss = 4;

    private readonly ConcurrentDictionary<RouteEndpoint, List<string>> _keys = [];

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        if (request.Query.Count > 0
            && context.GetEndpoint() is RouteEndpoint route
            && route.RoutePattern.RawText?.StartsWith("/api/", StringComparison.Ordinal) is true)
        {
            var keys = _keys.GetOrAdd(route, KeysOf);
            foreach (var given in request.Query.Keys.Except(keys, StringComparer.OrdinalIgnoreCase))
            {
                var meant = keys.Where(key => IsNearMiss(given, key)).MinBy(key => Names.Distance(given, key));
                if (meant is not null || !HttpMethods.IsGet(request.Method))
                {
                    throw new InvalidInputException(
                        $"This route takes no query key '{given}', so nothing was done. {Advice(meant, keys)}");
                }
            }
        }

        return next(context);
    }

    private static List<string> KeysOf(RouteEndpoint route) =>
    [
        .. from parameter in route.Metadata.GetOrderedMetadata<IParameterBindingMetadata>()
           let declared = parameter.ParameterInfo
           where IsText(declared.ParameterType)
           where !declared.GetCustomAttributes(true).Any(one => one is IFromHeaderMetadata)
           where route.RoutePattern.GetParameter(parameter.Name) is null
           select declared.GetCustomAttributes(true).OfType<IFromQueryMetadata>().FirstOrDefault()?.Name
               ?? JsonNamingPolicy.CamelCase.ConvertName(parameter.Name),
    ];

    /// <summary>
    /// Whether the framework reads such a parameter from text, and not from the body or the services.
    /// </summary>
    private static bool IsText(Type type) =>
        (Nullable.GetUnderlyingType(type) ?? type.GetElementType() ?? type).IsAssignableTo(typeof(IConvertible));

    private static bool IsNearMiss(string given, string key)
    {
        var letters = string.Concat(given.Where(char.IsLetterOrDigit)).ToLowerInvariant();
        var isShuffled = letters.Order().SequenceEqual(key.ToLowerInvariant().Order());
        var mostSlips = isShuffled || letters.Length >= 2 * ShortestNearMiss ? 2 : 1;
        return Names.Distance(letters, key) <= mostSlips && (isShuffled || letters.Length >= ShortestNearMiss);
    }

    private static string Advice(string? meant, List<string> keys) => (meant, keys) switch
    {
        (not null, _) => $"Did you mean '{meant}'?",
        (_, []) => "It takes none.",
        _ => $"It takes: {Names.List(keys, most: keys.Count)}.",
    };
}
