using System.IO.Compression;
using System.IO.Hashing;
using FarmTwin.Core;

namespace FarmTwin.Formats.Tables;

/// <summary>A zip archive of a user's files. A workbook is a zip too, and is no archive.</summary>
internal static class Archive
{
    public const int MostMembers = 10_000;

    /// <summary>A member is unpacked in memory, and only while it is read.</summary>
    public const int MostMemberBytes = 1 << 30;

    private static readonly string[] TableExtensions =
        ["", ".csv", ".tsv", ".txt", ".dat", ".json", ".xlsx", ".xlsm", ".xls", ".parquet", ".gz", ".zip"];

    /// <summary>Whether a file found in a folder or an archive is one that a system has left there.</summary>
    public static bool IsClutter(string relativePath) =>
        relativePath.Split('/', '\\').Any(step => step is ['.', ..] or ['~', '$', ..] or "__MACOSX");

    public static bool MayBeTable(string path) =>
        TableExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The files in it, sorted by name; null if it is no archive. For use within <see cref="InputFile.ReadBytes"/>.
    /// </summary>
    public static List<InputFile>? Members(InputFile file)
    {
        if (file.Magic() is not [(byte)'P', (byte)'K', 3 or 5, 4 or 6])
        {
            return null;
        }

        using var zip = new ZipArchive(file.Open());
        InvalidInputException.ThrowIfOutside(zip.Entries.Count, 0, MostMembers, "the number of files in it");
        if (zip.Entries.Sum(entry => (double)entry.Length) > InputFile.MostUnpackedBytes
            || zip.Entries.Any(entry => entry.Length > MostMemberBytes))
        {
            throw new InvalidInputException(
                $"it unpacks to more than {InputFile.MostUnpackedBytes >> 30} GB, or a file "
                + $"in it to more than {MostMemberBytes >> 30} GB. Split it.");
        }

        var members = zip.Entries.Index()
            .Where(entry => entry.Item.Name.Length > 0 && !IsClutter(entry.Item.FullName))
            .OrderBy(entry => entry.Item.FullName, StringComparer.Ordinal)
            .Select(entry => Member(file, entry.Index, entry.Item.FullName));
        var isWorkbook = (zip.GetEntry("[Content_Types].xml") ?? zip.GetEntry("xl/workbook.xml")) is not null;
        return isWorkbook ? null : [.. members];
    }

    private static InputFile Member(InputFile archive, int index, string name)
    {
        // A file is opened several times while it is read. Held weakly, its bytes can be reused yet freed afterwards.
        var unpacked = new WeakReference<byte[]?>(null);
        Stream Open()
        {
            if (!unpacked.TryGetTarget(out var bytes))
            {
                bytes = Unpack(archive, index);
                unpacked.SetTarget(bytes);
            }

            return new MemoryStream(bytes);
        }

        return archive with { Name = $"{archive.Name}/{name}", Open = Open, IsFound = true };
    }

    /// <summary>Verifies the checksum too, which <see cref="ZipArchive"/> does not.</summary>
    private static byte[] Unpack(InputFile archive, int index)
    {
        using var zip = new ZipArchive(archive.Open());
        var entry = zip.Entries[index];
        if (entry.IsEncrypted)
        {
            throw new InvalidInputException("it has a password. Unpack it first.");
        }

        var bytes = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(bytes);
        return Crc32.HashToUInt32(bytes) == entry.Crc32
            ? bytes
            : throw new InvalidDataException("Its checksum is wrong.");
    }
}
