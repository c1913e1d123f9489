using System.Text.Json;
using System.Text.Json.Serialization;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Http;

/// <summary>The API's JSON. Requests are read strictly, so that a mistyped field is refused and not ignored.</summary>
internal static class ApiJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.NumberHandling = JsonNumberHandling.Strict;
        options.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        options.AllowDuplicateProperties = false;
        options.RespectNullableAnnotations = true;
        options.RespectRequiredConstructorParameters = true;
        return TwinSerialization.WithNames(options);
    }
}
