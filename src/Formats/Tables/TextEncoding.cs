using System.Buffers;
using System.Text;
using System.Text.Unicode;
using FarmTwin.Core;

namespace FarmTwin.Formats.Tables;

/// <summary>Tells a text file's encoding from its bytes.</summary>
internal static class TextEncoding
{
    private const int ChunkBytes = 1 << 16;

    private static readonly Encoding StrictUtf8 = new UTF8Encoding(false, throwOnInvalidBytes: true);

    /// <summary>What Windows saves "ANSI" text as in western Europe and the Americas.</summary>
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Opens the text anew, in its own encoding.</summary>
    public static Func<StreamReader> Opener(Func<Stream> open, Encoding? legacy = null)
    {
        using var stream = open();
        var encoding = Detect(stream) ?? legacy ?? Western;
        return () => new(open(), encoding, detectEncodingFromByteOrderMarks: true, bufferSize: ChunkBytes);
    }

    public static Encoding Named(string name) => CodePagesEncodingProvider.Instance.GetEncoding(name.Trim())
        ?? (name.Trim().ToUpperInvariant() is "LATIN1" or "ISO-8859-1" ? Encoding.Latin1 : null)
        ?? throw new InvalidInputException(
            $"`encoding` takes a code page such as windows-1250 or shift_jis, not '{name}'. Unicode needs none.");

    public static StreamReader Reader(Func<Stream> open) => Opener(open)();

    /// <summary>For a format that must be held whole.</summary>
    public static string ReadAll(Func<Stream> open, int mostMegabytes)
    {
        using var reader = Reader(open);
        var text = new StringBuilder();
        var buffer = new char[1 << 12];
        var most = mostMegabytes << 20;
        while (text.Length <= most && reader.Read(buffer) is > 0 and var count)
        {
            text.Append(buffer, 0, count);
        }

        return text.Length <= most
            ? text.ToString()
            : throw new InvalidInputException($"a file of this kind may have {mostMegabytes} MB.");
    }

    /// <summary>Whether it starts as text does: with no control characters but the usual, and with lines.</summary>
    public static bool IsText(Func<Stream> open)
    {
        using var reader = Reader(open);
        var buffer = new char[4 * ChunkBytes];
        var sample = buffer.AsSpan(0, reader.ReadBlock(buffer));
        return !sample.ContainsAnyInRange('\0', '\b')
            && (sample.Length < buffer.Length || sample.ContainsAny('\r', '\n'));
    }

    /// <summary>
    /// UTF-16 by its zero bytes; otherwise UTF-8, or null if the first bytes beyond ASCII are not valid in it.
    /// A byte-order mark overrules this when the text is read.
    /// </summary>
    private static Encoding? Detect(Stream stream)
    {
        var buffer = new byte[ChunkBytes];
        var chunk = buffer.AsSpan(0, stream.ReadAtLeast(buffer, ChunkBytes, throwOnEndOfStream: false));
        if (chunk.Count((byte)0) > chunk.Length / 4)
        {
            return chunk.IndexOf((byte)0) % 2 == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
        }

        while (chunk.Length == ChunkBytes && Ascii.IsValid(chunk))
        {
            chunk = buffer.AsSpan(0, stream.ReadAtLeast(buffer, ChunkBytes, throwOnEndOfStream: false));
        }

        var status = Utf8.ToUtf16(
            chunk, new char[ChunkBytes], out _, out _, replaceInvalidSequences: false, chunk.Length < ChunkBytes);
        return status == OperationStatus.InvalidData ? null : StrictUtf8;
    }
}
