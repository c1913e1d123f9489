using FarmTwin.Core;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace FarmTwin.Gateway.Http;

/// <summary>The files of a request, buffered to disk so that each can be read more than once.</summary>
internal sealed record Upload(IReadOnlyList<InputFile> Files, InputFile? Layout, FileSet Included)
{
    public const long MostBytes = 2L << 30;
    public const int MostFiles = 10_000;
    public const string LayoutPart = "layout";
    public const string IncludedPart = "include";
    public const string LoadTablePart = "loadTable";
    public const string TurbineFilePart = "turbineFile";

    /// <summary>A file of a folder, which is passed over if it holds no SCADA.</summary>
    public const string FoundPart = "found";

    /// <summary>The parts of which there is one at most.</summary>
    private static readonly string[] SingleParts = [LayoutPart, LoadTablePart, TurbineFilePart];

    public InputFile? LoadTable { get; init; }

    public InputFile? TurbineFile { get; init; }

    /// <summary>One file, and those that it may include.</summary>
    public static async Task<(InputFile File, FileSet Included)> ReceiveOne(HttpRequest request, string bodyName) =>
        await Receive(request, bodyName) is { Files: [var file], Layout: null, LoadTable: null, TurbineFile: null } one
            ? (file, one.Included)
            : throw new InvalidInputException(
                $"Send one file, as the body or as a part. Files that it names go in parts called '{IncludedPart}'.");

    /// <param name="bodyName">What to call a file that is the whole body.</param>
    public static async Task<Upload> Receive(HttpRequest request, string? bodyName, long mostBytes = MostBytes)
    {
        var context = request.HttpContext;
        var cancel = context.RequestAborted;
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = mostBytes;
        request.EnableBuffering();

        var turn = new Lock();
        InputFile File(IFormFile part) =>
            new(part.FileName, () => new PartStream(part, turn)) { IsFound = part.Name == FoundPart };
        if (request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) is not true)
        {
            await request.Body.DrainAsync(cancel);
            var name = bodyName ?? (request.HasJsonContentType() ? "records.json" : "upload");
            var body = new FormFile(request.Body, 0, request.Body.Length, "", name);
            return new(body.Length == 0 ? [] : [File(body)], null, FileSet.None);
        }

        try
        {
            var form = await request.ReadFormAsync(cancel);
            var parts = form.Files.ToLookup(
                part => part.Name == IncludedPart || SingleParts.Contains(part.Name) ? part.Name : "", File);
            if (form.Count > 0 || SingleParts.Any(name => parts[name].Count() > 1))
            {
                throw new InvalidInputException("Every part must be a file, and only one the layout, the load table or "
                    + "the turbine file. Options go in the query string.");
            }

            return new([.. parts[""]], parts[LayoutPart].SingleOrDefault(), FileSet.Of(parts[IncludedPart]))
            {
                LoadTable = parts[LoadTablePart].SingleOrDefault(),
                TurbineFile = parts[TurbineFilePart].SingleOrDefault(),
            };
        }
        catch (Exception flaw) when (flaw is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new InvalidInputException($"The multipart body cannot be read. {flaw.Message}");
        }
    }
}
