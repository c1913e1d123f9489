using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;
using FarmTwin.Cli;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Commands.Running;
using FarmTwin.Cli.Commands.Simulations;
using FarmTwin.Cli.Output;
using FarmTwin.Core.Experiments;
using FarmTwin.Core.Experiments.Fdi;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Health;
using FarmTwin.Core.Wakes;
using FarmTwin.Gateway.Http;
using FarmTwin.Gateway.Simulations;

namespace FarmTwin.Tests.Promises;

/// <summary>All that a script can count on, one fact a line.</summary>
internal static class OfferedInterface
{
    /// <summary>The JSON that OpenAPI does not describe. Every other command prints its route's answer.</summary>
    private static readonly Dictionary<string, Type> OtherDocuments = new()
    {
        ["demo"] = typeof(DemoCommand.Result),
        ["diagnose"] = typeof(DiagnosisReport),
        ["export"] = typeof(Written),
        ["fatigue"] = typeof(FatigueReport),
        ["fdi-benchmark"] = typeof(FdiReport),
        ["flow"] = typeof(FlowReport),
        ["simulate classes"] = typeof(AnalyticReport),
        ["simulate farm"] = typeof(SimulationLine),
        ["simulate gearbox"] = typeof(GearboxReport),
        ["simulate weights"] = typeof(SweepReport),
        ["vibration"] = typeof(VibrationReport),
        ["vibration --farm"] = typeof(VibrationReceipts),
    };

    public static IEnumerable<string> Commands()
    {
        var root = CommandLine.Root(new Tool(new Terminal(TextWriter.Null, TextWriter.Null)));
        return Describe(root, "farmtwin").Concat(OtherDocuments.SelectMany(Describe));
    }

    public static IEnumerable<string> Routes(JsonElement openApi) =>
        from path in openApi.GetProperty("paths").EnumerateObject()
        from method in path.Value.EnumerateObject()
        let route = $"{method.Name.ToUpperInvariant()} {path.Name}"
        from fact in Describe(method.Value, openApi).Prepend("")
        select $"{route} {fact}".TrimEnd();

    private static IEnumerable<string> Describe(Command command, string name)
    {
        yield return name;
        foreach (var (position, argument) in command.Arguments.Index())
        {
            yield return $"{name} argument {position + 1} {argument.Name}";
        }

        foreach (var option in command.Options)
        {
            yield return $"{name} {option.Name}";
            if (option.HelpName?.Split('|') is { Length: > 1 } choices)
            {
                foreach (var choice in choices)
                {
                    yield return $"{name} {option.Name} {choice}";
                }
            }
        }

        foreach (var fact in command.Subcommands.SelectMany(inner => Describe(inner, $"{name} {inner.Name}")))
        {
            yield return fact;
        }
    }

    private static IEnumerable<string> Describe(KeyValuePair<string, Type> document)
    {
        var options = ApiJson.Configure(new() { TypeInfoResolver = new DefaultJsonTypeInfoResolver() });
        var schema = JsonElement.Parse(options.GetJsonSchemaAsNode(document.Value).ToJsonString());
        return Fields(schema, "$", schema).Select(field => $"farmtwin {document.Key} prints {field}");
    }

    private static IEnumerable<string> Describe(JsonElement operation, JsonElement openApi)
    {
        var parameters = Items(Member(operation, "parameters"))
            .Select(parameter => $"{parameter.GetProperty("in")} {parameter.GetProperty("name")}");
        var request = BodyFields(Member(operation, "requestBody"), openApi).Select(field => $"takes {field}");
        var response = BodyFields(Member(Member(operation, "responses"), "200"), openApi)
            .Select(field => $"gives {field}");
        return [.. parameters, .. request, .. response];
    }

    private static IEnumerable<string> BodyFields(JsonElement? body, JsonElement root) =>
        Member(Member(Member(body, "content"), "application/json"), "schema") is { } schema
            ? Fields(schema, "$", root)
            : [];

    /// <summary>The path of each value with its type, and each word that an enum takes.</summary>
    private static IEnumerable<string> Fields(JsonElement schema, string path, JsonElement root)
    {
        if (Member(schema, "$ref") is { } reference)
        {
            var target = reference.GetString()!.Split('/').Skip(1).Aggregate(root, (at, name) => at.GetProperty(name));
            return Fields(target, path, root);
        }

        var types = Items(Member(schema, "type")).Select(type => $"{type}").Except(["null", "object", "array"]);
        var words = Items(Member(schema, "enum")).Where(word => word.ValueKind == JsonValueKind.String);
        var properties = Member(schema, "properties")?.EnumerateObject().ToList() ?? [];
        return
        [
            .. types.Select(type => $"{path} {type}"),
            .. words.Select(word => $"{path} = {word}"),
            .. properties.SelectMany(property => Fields(property.Value, $"{path}.{property.Name}", root)),
            .. Items(Member(schema, "items")).SelectMany(item => Fields(item, $"{path}[]", root)),
            .. Items(Member(schema, "additionalProperties")).SelectMany(value => Fields(value, $"{path}.*", root)),
            .. Items(Member(schema, "oneOf")).SelectMany(choice => Fields(choice, path, root)),
        ];
    }

    private static JsonElement? Member(JsonElement? parent, string name) =>
        parent is { ValueKind: JsonValueKind.Object } known && known.TryGetProperty(name, out var member)
            ? member
            : null;

    private static List<JsonElement> Items(JsonElement? value) => value switch
    {
        null => [],
        { ValueKind: JsonValueKind.Array } array => [.. array.EnumerateArray()],
        { } single => [single],
    };
}
