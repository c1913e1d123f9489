using FarmTwin.Gateway.Access;
using Microsoft.Net.Http.Headers;

namespace FarmTwin.Gateway.Pages;

/// <summary>The dashboard's files, which are embedded in this assembly so that it works offline.</summary>
internal static class DashboardFiles
{
    public const string Plotly = "plotly.min.js";

    private static readonly System.Reflection.Assembly Own = typeof(DashboardFiles).Assembly;
    private static readonly EntityTagHeaderValue Build = new($"\"{Own.ManifestModule.ModuleVersionId:N}\"");

    public static IEnumerable<string> Modules =>
        Own.GetManifestResourceNames().Where(name => Path.GetExtension(name) == ".js" && name != Plotly)
            .Order(StringComparer.Ordinal);

    public static void Map(WebApplication app)
    {
        var open = app.MapGroup("").WithMetadata(new NeedsNoToken()).ExcludeFromDescription();
        open.MapGet("/", (HttpResponse response) => Serve("index.html", response));
        open.MapGet("/dashboard/{name}", Serve);
    }

    public static string Text(string name)
    {
        using var reader = new StreamReader(Own.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static IResult Serve(string name, HttpResponse response)
    {
        var type = Path.GetExtension(name) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/html",
        };
        response.Headers.CacheControl = "no-cache";
        return Own.GetManifestResourceNames().Contains(name)
            ? TypedResults.Stream(Own.GetManifestResourceStream(name)!, $"{type}; charset=utf-8", entityTag: Build)
            : TypedResults.NotFound();
    }
}
