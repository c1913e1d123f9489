using System.Text.Json;

namespace FarmTwin.Tests.Support;

/// <summary>A route as the twin's own OpenAPI document describes it, so that no route escapes a test.</summary>
internal sealed record ApiOperation(string Method, string Template, JsonElement Description)
{
    public IEnumerable<string> QueryNames => Description.TryGetProperty("parameters", out var parameters)
        ? from parameter in parameters.EnumerateArray()
          where parameter.GetProperty("in").ValueEquals("query")
          select parameter.GetProperty("name").GetString()
        : [];

    public (string? Text, string Type) Example => Description.TryGetProperty("requestBody", out var body)
        ? body.GetProperty("content").EnumerateObject()
            .Select(content => (content.Value.GetProperty("example").ToString(), content.Name)).Single()
        : (null, "application/json");

    public static async Task<List<ApiOperation>> All(RunningTwin twin, params string[] headers) =>
    [
        .. from path in (await twin.Send("GET", "/openapi/v1.json", headers: headers)).Json().GetProperty("paths")
               .EnumerateObject()
           from method in path.Value.EnumerateObject()
           select new ApiOperation(method.Name.ToUpperInvariant(), path.Name, method.Value),
    ];

    public string Path(string farm, string id = "0123456789ab") => Template.Replace("{farm}", farm).Replace("{id}", id);
}
