using System.IO.Compression;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace FarmTwin.Tests.Support;

/// <summary>Files in the containers that users send them in.</summary>
internal static class Packed
{
    public static byte[] Gzip(string text) => Gzip(Encoding.UTF8.GetBytes(text));

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>Stored as they are, so that only the checksum shows a changed byte.</summary>
    public static byte[] Zip(params IEnumerable<(string Name, byte[] Bytes)> files)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = Samples.Start;
                using var stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    /// <summary>The least that makes an xlsx file.</summary>
    public static byte[] Workbook(params (string Name, string[][] Rows)[] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string text) =>
            char.IsDigit(text[0]) ? $"<c><v>{text}</v></c>" : $"<c t='inlineStr'><is><t>{text}</t></is></c>";

        var parts = sheets.ToDictionary(
            sheet => $"xl/worksheets/{sheet.Name}.xml",
            sheet => $"<worksheet {Main}><sheetData>"
                + string.Concat(sheet.Rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>"))
                + "</sheetData></worksheet>");
        parts["xl/workbook.xml"] = $"<workbook {Main} xmlns:r='{Relations}'><sheets>"
            + string.Concat(sheets.Select((s, i) => $"<sheet name='{s.Name}' sheetId='{i + 1}' r:id='{s.Name}'/>"))
            + "</sheets></workbook>";
        parts["xl/_rels/workbook.xml.rels"] =
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + string.Concat(sheets.Select(s =>
                $"<Relationship Id='{s.Name}' Type='{Relations}/worksheet' Target='worksheets/{s.Name}.xml'/>"))
            + "</Relationships>";

        return Zip(parts.Select(part => (part.Key, Encoding.UTF8.GetBytes(part.Value))));
    }

    /// <summary>With a row group for each row.</summary>
    public static async Task<byte[]> ParquetOf(
        params (DateTime Time, string Turbine, float? WindMs, int PowerKw)[] rows)
    {
        DataField[] fields =
        [
            new DateTimeDataField("time", DateTimeFormat.Timestamp, isAdjustedToUTC: true, DateTimeTimeUnit.Nanos),
            new DataField<string>("turbine"),
            new DataField<float?>("wind_speed"),
            new DataField<int>("power"),
        ];
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), bytes))
        {
            foreach (var row in rows)
            {
                using var group = writer.CreateRowGroup();
                await group.WriteAsync<DateTime>(fields[0], new[] { row.Time });
                await group.WriteAsync(fields[1], new[] { row.Turbine });
                await group.WriteAsync<float>(fields[2], new[] { row.WindMs });
                await group.WriteAsync<int>(fields[3], new[] { row.PowerKw });
            }
        }

        return bytes.ToArray();
    }
}
