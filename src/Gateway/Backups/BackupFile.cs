using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;
using FarmTwin.Core;
using FarmTwin.Formats.Tables;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Backups;

/// <summary>A line of a backup. A farm's pages come before its state.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "is")]
[JsonDerivedType(typeof(Start), "farmtwin-backup")]
[JsonDerivedType(typeof(Page), "page")]
[JsonDerivedType(typeof(Farm), "farm")]
[JsonDerivedType(typeof(Study), "study")]
[JsonDerivedType(typeof(Lost), "lost")]
[JsonDerivedType(typeof(End), "end")]
internal abstract record BackupLine
{
    public sealed record Start(int Format) : BackupLine;

    public sealed record Page(string Of, string Turbine, string Series, Dictionary<DateOnly, byte[]> Days) : BackupLine;

    public sealed record Farm(string Name, JsonElement State) : BackupLine;

    public sealed record Study(string Id, JsonElement State) : BackupLine;

    /// <summary>Stands for something that was damaged, and is left out.</summary>
    public sealed record Lost(string? Of, string Reason) : BackupLine;

    public sealed record End : BackupLine;
}

/// <summary>A backup as lines of JSON in gzip, whose checksum shows any damage.</summary>
internal static class BackupFile
{
    private static readonly JsonSerializerOptions Json = TwinSerialization.WithNames(
        new() { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true });

    public static async Task Write(Stream stream, IAsyncEnumerable<BackupLine> lines)
    {
        await using var packed = new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true);
        var start = new BackupLine.Start(StoreFormat.Current);
        await foreach (var line in lines.Prepend(start).Append(new BackupLine.End()))
        {
            await JsonSerializer.SerializeAsync(packed, line, Json);
            await packed.WriteAsync("\n"u8.ToArray());
        }
    }

    /// <summary>A flaw may show only at the end, so read it through before acting on it.</summary>
    public static async IAsyncEnumerable<BackupLine> Read(InputFile file)
    {
        await using var packed = new GZipStream(file.Open(), CompressionMode.Decompress);
        await using var lines = JsonSerializer
            .DeserializeAsyncEnumerable<BackupLine>(packed, topLevelValues: true, Json)
            .GetAsyncEnumerator();
        var last = await Next(lines);
        if (last is not BackupLine.Start start)
        {
            throw Flawed();
        }

        // Stored values are held as they are, so a backup has the format of its store.
        StoreFormat.RefuseNewer(start.Format, "The backup");
        while (await Next(lines) is { } line)
        {
            yield return last = line;
        }

        if (last is not BackupLine.End)
        {
            throw Flawed();
        }
    }

    private static InvalidInputException Flawed() =>
        new("The file is not a whole backup: it is cut off, damaged, or not made by FarmTwin.");

    private static async Task<BackupLine?> Next(IAsyncEnumerator<BackupLine?> lines)
    {
        try
        {
            return await lines.MoveNextAsync() ? lines.Current ?? throw Flawed() : null;
        }
        catch (Exception flaw) when (flaw is JsonException or InvalidDataException or NotSupportedException)
        {
            throw Flawed();
        }
    }
}
