using System.IO.Compression;
using System.Text;
using System.Text.Json;
using ExcelDataReader.Exceptions;
using FarmTwin.Core;

namespace FarmTwin.Formats.Tables;

/// <summary>
/// A user's file, which can be opened more than once. Its kind is told by its bytes, not by its name.
/// </summary>
/// <param name="Open">Gives a seekable stream at the file's start, for the caller to dispose.</param>
internal sealed record InputFile(string Name, Func<Stream> Open)
{
    /// <summary>Above the 1.5 GB that ten million rows of the channels in use come to.</summary>
    public const long MostUnpackedBytes = 4L << 30;

    /// <summary>The encoding of its text if that is not Unicode; null for Windows-1252.</summary>
    public Encoding? LegacyEncoding { get; init; }

    /// <summary>Whether it was found in a folder or an archive, and so may be about something else.</summary>
    public bool IsFound { get; init; }

    /// <summary>The name without its folder and its extensions.</summary>
    public string Stem => Path.GetFileNameWithoutExtension(WithoutGzipExtension.Split('/', '\\')[^1]);

    public string WithoutGzipExtension => Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Name[..^3] : Name;

    public static InputFile FromBytes(string name, byte[] bytes) => new(name, () => new MemoryStream(bytes));

    /// <summary>
    /// Reads the file's tables, one for each sheet of a workbook. Any fault in them is blamed on the file.
    /// </summary>
    public T Read<T>(Func<IReadOnlyList<Table>, T> read) => ReadBytes(_ => read(Tables()));

    /// <summary>Reads the file's bytes, unpacked if it is gzipped. Any fault in them is blamed on the file.</summary>
    public T ReadBytes<T>(Func<Func<Stream>, T> read)
    {
        try
        {
            return read(Unpacked(Magic()));
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException($"{Name}: {refusal.Message}");
        }
        catch (Exception damage) when (damage is InvalidDataException or EndOfStreamException or ExcelReaderException
            or System.Xml.XmlException or JsonException or DecoderFallbackException)
        {
            throw new InvalidInputException($"{Name}: the file is damaged or cut short ({damage.Message})");
        }
    }

    /// <summary>For use within <see cref="ReadBytes"/>.</summary>
    public List<Table> Tables() => Plain().PlainTables();

    /// <summary>Its first four bytes.</summary>
    public byte[] Magic() => Magic(Open);

    /// <summary>
    /// The file without its packing: a zip archive's only member, or a gzipped workbook or Parquet file unpacked
    /// into memory, since those are read out of order.
    /// </summary>
    private InputFile Plain() => Archive.Members(this) switch
    {
        [var only] => only,
        { Count: var count } =>
            throw new InvalidInputException($"this zip archive holds {count} files, and one is wanted."),
        null when Magic() is [0x1F, 0x8B, ..] && IsBinaryTable(Magic(Unpacked(Magic()))) => InMemory(),
        null => this,
    };

    private static bool IsBinaryTable(byte[] magic) => IsWorkbook(magic) || ParquetRows.Begins(magic);

    private static bool IsWorkbook(byte[] magic) => magic is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    private static byte[] Magic(Func<Stream> open)
    {
        var magic = new byte[4];
        using var stream = open();
        return stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false) is > 0 and var length
            ? magic[..length]
            : throw new InvalidInputException("the file is empty.");
    }

    private List<Table> PlainTables() => Magic() switch
    {
        var magic when IsWorkbook(magic) => Archive.Members(this) is null
            ? WorkbookRows.Sheets(Open)
            : throw new InvalidInputException("this is an archive within an archive. Unpack it first."),
        var magic when ParquetRows.Begins(magic) => [ParquetRows.Table(Open)],
        var magic when WithoutGzipExtension.EndsWith(".json", StringComparison.OrdinalIgnoreCase) =>
            [JsonRows.Table(Unpacked(magic))],
        var magic => [DelimitedRows.Table(Unpacked(magic), LegacyEncoding)],
    };

    private InputFile InMemory()
    {
        using var stream = new LimitedStream(Unpacked(Magic())(), Archive.MostMemberBytes);
        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        var bytes = copy.ToArray();
        return this with { Open = () => new MemoryStream(bytes) };
    }

    private Func<Stream> Unpacked(byte[] magic) => magic is [0x1F, 0x8B, ..]
        ? () => new LimitedStream(new GZipStream(Open(), CompressionMode.Decompress), MostUnpackedBytes)
        : Open;
}
