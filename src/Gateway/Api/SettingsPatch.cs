using System.Text.Json;
using System.Text.Json.Nodes;
using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Api;

/// <summary>A JSON merge patch (RFC 7386) on a farm's settings.</summary>
internal static class SettingsPatch
{
    public static FarmSettings Apply(FarmSettings settings, JsonElement patch)
    {
        if (patch.ValueKind != JsonValueKind.Object)
        {
            throw new InvalidInputException("Settings are changed by a JSON object.");
        }

        var document = JsonSerializer.SerializeToNode(settings, ApiJson.Options)!.AsObject();
        Merge(document, patch, prefix: "");
        try
        {
            return document.Deserialize<FarmSettings>(ApiJson.Options)!;
        }
        catch (JsonException wrong)
        {
            var key = wrong.Path?.TrimStart('$', '.') ?? "";
            throw new InvalidInputException($"The setting {key} takes {Expected(key)}.");
        }
    }

    private static void Merge(JsonObject document, JsonElement patch, string prefix)
    {
        var known = Names.List(document.Select(setting => prefix + setting.Key));
        foreach (var setting in patch.EnumerateObject())
        {
            var key = setting.Name;
            var value = setting.Value;
            if (!document.ContainsKey(key))
            {
                throw new InvalidInputException($"There is no setting '{prefix}{key}'. There are: {known}.");
            }

            if (value.ValueKind == JsonValueKind.Null)
            {
                document.Remove(key);
            }
            else if (value.ValueKind == JsonValueKind.Object && document[key] is JsonObject current)
            {
                Merge(current, value, $"{prefix}{key}.");
            }
            else
            {
                document[key] = JsonSerializer.SerializeToNode(value);
            }
        }
    }

    private static string Expected(string key)
    {
        var type = key.Split('.').Aggregate(typeof(FarmSettings), (owner, name) =>
            ApiJson.Options.GetTypeInfo(owner).Properties.FirstOrDefault(p => p.Name == name)?.PropertyType ?? owner);
        if (type.IsEnum)
        {
            return $"one of {Names.List(Enum.GetNames(type).Select(JsonNamingPolicy.KebabCaseLower.ConvertName))}";
        }

        if (type == typeof(string))
        {
            return "a name";
        }

        if (type == typeof(int))
        {
            return "a whole number";
        }

        return type == typeof(double) || type == typeof(double?) ? "a number" : "a group of settings";
    }
}
