using System.Text.Json;
using System.Text.RegularExpressions;

namespace FarmTwin.Gateway.Http;

/// <summary>Says why a request could not be read, without the .NET types that the framework's messages name.</summary>
internal static class BindingMessages
{
    private static readonly (string Pattern, string Plain)[] Rewrites =
    [
        ("^Implicit body", "This route takes a JSON object as its body."),
        ("^The JSON property '(.*)' could not be mapped", "There is no field '$1'."),
        ("missing required properties including: (.*)", "The body lacks $1"),
        (@"^The JSON value could not be converted.* Path: (\S+)", "The value at $1 is not one that the field takes."),
        ("""^Required parameter "\S+ (\w+)" was not provided""", "The query lacks '$1'."),
        ("""^Failed to bind parameter "\S+ (\w+)" from "(.*)"\.$""", "'$2' is not a value that '$1' takes."),
    ];

    public static string Of(BadHttpRequestException bad)
    {
        var message = (bad.InnerException as JsonException ?? (Exception)bad).Message;
        var plain = from rewrite in Rewrites
                    let match = Regex.Match(message, rewrite.Pattern, RegexOptions.NonBacktracking)
                    where match.Success
                    select match.Result(rewrite.Plain);
        return plain.FirstOrDefault() ?? message;
    }
}
