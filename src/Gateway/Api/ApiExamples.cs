using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace FarmTwin.Gateway.Api;

/// <summary>Completes the OpenAPI document with what it cannot see: uploads, examples, tokens and errors.</summary>
internal static class ApiExamples
{
    private const string Json = "application/json";
    private const string Csv = "text/csv";
    private const string Yaml = "application/yaml";
    private const string Scheme = "token";

    private const string Event =
        """{ "kind": "component-replaced", "turbine": "T07", "component": "generator", "at": "2025-05-20" }""";

    private const string Loads = "Time,RootMyb1,TwrBsMyt\n0,2100,14000\n0.5,2900,16500\n1,1800,13200\n";

    /// <summary>By method and the path's last part. They fit the farm of <c>farmtwin demo</c>.</summary>
    private static readonly Dictionary<string, (string Type, string Text)> Bodies = new()
    {
        ["POST scada"] = (Csv, "time,turbine,wind speed (m/s),power (kW)\n2025-05-31T00:00Z,T01,8.1,930\n"),
        ["POST loads"] = (Csv, Loads),
        ["DELETE loads"] = (Csv, Loads),
        ["POST samples"] = (Csv, "Time,anemometer,rotor-speed,generator-speed,…\n0,14.1,1.27,122.8,…\n"),
        ["POST vibration"] = (Csv, "Time,acceleration,carrier speed (rpm)\n0,0.31,15.1\n0.0001,-0.12,15.1\n…\n"),
        ["POST dispatch"] = (Json, """{ "demandKw": 15000, "windSpeedMs": 11, "windDirectionDeg": 240 }"""),
        ["POST roc"] = (Json, """{ "faults": [{ "turbine": "T07", "from": "2025-03-20", "to": "2025-05-30" }] }"""),
        ["POST schedule"] =
            (Csv, "time,wind speed,wind direction,price\n2025-06-01T10:00Z,9,240,55\n2025-06-01T11:00Z,10,245,-8\n"),
        ["POST score"] = (Csv, "turbine,component,time\nT07,generator,2025-05-20\n"),
        ["PATCH settings"] = (Json, """{ "thermal": { "thresholdK": 3.5 } }"""),
        ["POST acknowledgements"] = (Json, """{ "turbine": "T07", "kind": "generator-thermal" }"""),
        ["POST events"] = (Json, Event),
        ["DELETE events"] = (Json, Event),
        ["POST studies"] =
            (Yaml, "farm: {twin: demo}\nhorizonYears: 5\nstrategies: [{kind: none}, {kind: cap, capShare: 0.8}]\n"),
        ["POST simulations"] = (Yaml, "name: trial\nclock: ten-minute\ndays: 2\nfarm: {grid: {rows: 1, columns: 3}}\n"),
    };

    public static void Configure(OpenApiOptions options) => options
        .AddDocumentTransformer((document, _, _) =>
        {
            document.Info.Title = "FarmTwin";
            document.Servers = null;
            document.AddComponent(
                Scheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            document.Security = [new() { [new(Scheme, document)] = [] }, []];
            return Task.CompletedTask;
        })
        .AddOperationTransformer((operation, context, _) =>
        {
            var route = context.Description;
            Complete(operation, $"{route.HttpMethod} {route.RelativePath!.TrimEnd('/').Split('/')[^1]}");
            return Task.CompletedTask;
        });

    private static void Complete(OpenApiOperation operation, string key)
    {
        (operation.Responses ??= [])["default"] = new OpenApiResponse { Description = "An RFC 9457 problem document" };
        foreach (var parameter in (operation.Parameters ?? []).OfType<OpenApiParameter>()
            .Where(one => one.In == ParameterLocation.Query))
        {
            parameter.Name = JsonNamingPolicy.CamelCase.ConvertName(parameter.Name!);
        }

        if (Bodies.TryGetValue(key, out var body))
        {
            operation.RequestBody ??= new OpenApiRequestBody
            {
                Required = true,
                Content = new Dictionary<string, OpenApiMediaType> { [body.Type] = new() },
            };
            operation.RequestBody.Content![body.Type].Example =
                body.Type == Json ? JsonNode.Parse(body.Text) : body.Text;
        }
    }
}
