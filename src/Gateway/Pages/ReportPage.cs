using System.Net;
using System.Text;
using System.Text.Json;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Pages;

/// <summary>One HTML file that holds the dashboard's code, its charts and the documents that they draw.</summary>
internal static class ReportPage
{
    private const string ContentPolicy =
        "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'; img-src data: blob:";

    /// <param name="summary">A table for readers without scripts. Its first row is its header.</param>
    public static IResult Of(string title, object documents, IEnumerable<string[]> summary)
    {
        static string Row(string[] cells) =>
            $"<tr>{string.Concat(cells.Select(cell => $"<td>{WebUtility.HtmlEncode(cell)}</td>"))}</tr>";

        // Modules find each other by name. The serializer escapes markup, so no text can end its script.
        var imports = DashboardFiles.Modules.ToDictionary(
            name => name,
            name => Script(DashboardFiles.Text(name).Replace("from \"./", "from \"", StringComparison.Ordinal)));
        var heading = WebUtility.HtmlEncode(title);
        var json = JsonSerializer.Serialize(documents, ApiJson.Options);
        var page = $"""
            <!doctype html>
            <html lang="en" class="report">
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{ContentPolicy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{heading}: a FarmTwin report</title>
            <link rel="icon" href="data:,">
            <style>{DashboardFiles.Text("style.css")}</style>
            <main><noscript><h1>{heading}</h1><p>Life is a generic-model estimate. The charts need scripts.</p>
            <table>{string.Concat(summary.Select(Row))}</table></noscript></main>
            <script id="documents" type="application/json">{json}</script>
            <script type="importmap">{JsonSerializer.Serialize(new { imports })}</script>
            <script src="{Script(DashboardFiles.Text(DashboardFiles.Plotly))}"></script>
            <script type="module">import "report.js";</script>
            </html>
            """;
        return TypedResults.File(Encoding.UTF8.GetBytes(page), "text/html; charset=utf-8", "report.html");
    }

    private static string Script(string code) =>
        $"data:text/javascript;charset=utf-8;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(code))}";
}
