using System.IO.Compression;
using FarmTwin.Core;

namespace FarmTwin.Formats.Tables;

/// <summary>Refuses a workbook whose text would fill the memory, since the library holds each string whole.</summary>
internal static class WorkbookLimits
{
    /// <summary>All shared strings are in memory at once. Two million times as text take a third of this.</summary>
    private const int MostSharedBytes = 256 << 20;

    /// <summary>Excel's own cells end at 32,767 characters.</summary>
    private const int MostTextBytes = 1 << 20;

    /// <summary>No smaller part can do harm, so it is not unpacked twice.</summary>
    private const int LeastBytesSearched = 32 << 20;

    public static void Check(Func<Stream> open)
    {
        using var stream = open();
        if (stream.ReadByte() != 'P')
        {
            return;
        }

        using var zip = new ZipArchive(stream);
        foreach (var part in zip.Entries.Where(part => part.Length > LeastBytesSearched))
        {
            var isShared = part.Name.StartsWith("sharedStrings", StringComparison.OrdinalIgnoreCase);
            var isXml = part.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
            if ((isShared && part.Length > MostSharedBytes) || (isXml && HasLongText(part)))
            {
                throw new InvalidInputException($"its cells hold over {MostSharedBytes >> 20} MB of text, "
                    + $"or one holds over {MostTextBytes >> 20} MB. Save its table as CSV.");
            }
        }
    }

    private static bool HasLongText(ZipArchiveEntry part)
    {
        using var xml = part.Open();
        var block = new byte[MostTextBytes];
        while (xml.ReadAtLeast(block, block.Length, throwOnEndOfStream: false) == block.Length)
        {
            if (!block.Contains((byte)'<'))
            {
                return true;
            }
        }

        return false;
    }
}
