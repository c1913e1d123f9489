using System.IO.Compression;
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

    /// <summary>The name without its folder and its extensions.</summary>
    public string Stem => Path.GetFileNameWithoutExtension(WithoutGzipExtension.Split('/', '\\')[^1]);

    private string WithoutGzipExtension => Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Name[..^3] : Name;

    public static InputFile FromBytes(string name, byte[] bytes) => new(name, () => new MemoryStream(bytes));

    /// <summary>
    /// Reads the file's tables, one for each sheet of a workbook. Any fault in them is blamed on the file.
    /// </summary>
    public T Read<T>(Func<IReadOnlyList<Table>, T> read) => ReadBytes(_ => read(Tables()));

    /// <summary>The same for its bytes, unpacked if it is gzipped.</summary>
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
            or System.Xml.XmlException or JsonException or System.Text.DecoderFallbackException)
        {
            throw new InvalidInputException($"{Name}: the file is damaged or cut short ({damage.Message})");
        }
    }

    /// <summary>For use within <see cref="ReadBytes"/>.</summary>
    public List<Table> Tables() => Magic() switch
    {
        [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] => WorkbookRows.Sheets(Open),
        var magic when WithoutGzipExtension.EndsWith(".json", StringComparison.OrdinalIgnoreCase) =>
            [JsonRows.Table(Unpacked(magic))],
        var magic => [DelimitedRows.Table(Unpacked(magic))],
    };

    private byte[] Magic()
    {
        var magic = new byte[4];
        using var stream = Open();
        return stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false) is > 0 and var length
            ? magic[..length]
            : throw new InvalidInputException("the file is empty.");
    }

    private Func<Stream> Unpacked(byte[] magic) => magic is [0x1F, 0x8B, ..]
        ? () => new LimitedStream(new GZipStream(Open(), CompressionMode.Decompress), MostUnpackedBytes)
        : Open;
}
