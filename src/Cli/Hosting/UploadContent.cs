using System.Net;
using FarmTwin.Core;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Cli.Hosting;

/// <summary>
/// One file of an import's multipart body. It is open only while it is sent, so there can be thousands.
/// </summary>
internal sealed class UploadContent : HttpContent
{
    private readonly InputFile _file;
    private readonly long _length;

    private UploadContent(InputFile file, string part)
    {
        using var stream = file.Open();
        _file = file;
        _length = stream.Length;

        // The encoded name carries any character; the plain one only marks the part as a file.
        Headers.ContentDisposition = new("form-data") { Name = part, FileName = "file", FileNameStar = file.Name };
    }

    /// <summary>One file with all that it names, which are found by reading it here first.</summary>
    public static MultipartFormDataContent WithIncludes(string path, Func<InputFile, FileSet, object> read)
    {
        var file = LocalFiles.Existing(path);
        return Of([file], layout: null, LocalFiles.NamedBy(file, read));
    }

    public static MultipartFormDataContent Of(
        IEnumerable<InputFile> files,
        InputFile? layout,
        IEnumerable<InputFile>? included = null,
        InputFile? loadTable = null,
        InputFile? turbineFile = null)
    {
        static UploadContent[] Single(InputFile? file, string part) => file is null ? [] : [new(file, part)];

        List<UploadContent> parts =
        [
            .. files.Select(file => new UploadContent(file, file.IsFound ? Upload.FoundPart : "file")),
            .. Single(layout, Upload.LayoutPart),
            .. Single(loadTable, Upload.LoadTablePart),
            .. Single(turbineFile, Upload.TurbineFilePart),
            .. (included ?? []).Select(file => new UploadContent(file, Upload.IncludedPart)),
        ];
        if (parts.Count > Upload.MostFiles || parts.Sum(part => part._length) > Upload.MostBytes)
        {
            throw new InvalidInputException(
                $"One import takes {Upload.MostFiles:N0} files and {Upload.MostBytes >> 30} GB. Give them in several.");
        }

        var body = new MultipartFormDataContent();
        parts.ForEach(body.Add);
        return body;
    }

    protected override async Task SerializeToStreamAsync(Stream stream, TransportContext? context)
    {
        await using var source = _file.Open();
        await source.CopyToAsync(stream);
    }

    protected override bool TryComputeLength(out long length)
    {
        length = _length;
        return true;
    }
}
