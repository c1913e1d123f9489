using System.Text;
using FarmTwin.Core;
using FarmTwin.Formats.Layouts;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;
using static FarmTwin.Tests.Support.Packed;

namespace FarmTwin.Tests.Formats;

public class ContainerTests
{
    private static readonly byte[] Plain =
        Text("time,turbine,ws,p\n2024-01-01 00:00,Éole,8.1,900\n2024-01-01 00:10,Éole,,1000\n");

    [Fact]
    public async Task Parquet_gzip_and_zip_give_the_plain_files_records()
    {
        var parquet = await ParquetOf(
            (Samples.Start, "Éole", 8.1f, 900), (Samples.Start.AddMinutes(10), "Éole", null, 1000));
        byte[][] files = [parquet, Gzip(parquet), Zip(("a/t.csv", Plain)), Zip(("t.csv.gz", Gzip(Plain)))];

        Assert.All(
            files, bytes => Assert.Equal(Read(Plain).Tables[0].Records(), Assert.Single(Read(bytes).Tables).Records()));
    }

    [Fact]
    public void An_archives_other_files_are_named_and_passed_over()
    {
        var (tables, passedOver) = Read(Zip(
            ("b/A2.csv", Text("time,ws,p\n2024-01-01,8,900")),
            ("A1.xlsx", Workbook(("s", [["time", "ws", "p"], ["45108", "8", "1"]]))),
            ("status.csv", Text("time,message\n2024-01-01,stop")),
            ("notes.pdf", [0, 1]),
            ("__MACOSX/._A1.xlsx", [0, 1])));

        Assert.Equal(["A1", "A2"], tables.Select(table => table.Batches[0].Turbine));
        Assert.Equal(["t/notes.pdf", "t/status.csv"], passedOver);
    }

    [Fact]
    public void A_member_that_is_nearly_SCADA_or_damaged_refuses_the_archive()
    {
        var damaged = Zip(("a.csv", Plain));
        damaged[damaged.AsSpan().IndexOf("900"u8)] = (byte)'8';

        Assert.Contains("t/a.csv: the file is damaged", Refusal(damaged));
        Assert.Contains(
            "no column was recognised as power", Refusal(Zip(("a.csv", Text("time,ws,x\n2024-01-01,8,9")))));
    }

    [Fact]
    public void A_layout_may_be_packed_too() => Assert.Equal(
        "A1",
        LayoutReader.Read(
            InputFile.FromBytes("l.zip", Zip(("l.csv", Text("turbine,x,y\nA1,0,0"))))).Entries[0].Names[0]);

    [Fact]
    public void A_code_page_is_assumed_with_a_notice_or_named()
    {
        var cyrillic = TextEncoding.Named("windows-1251");
        var file = InputFile.FromBytes("t", cyrillic.GetBytes("time,turbine,ws,p\n2024-01-01,ВЭУ-1,8,900"));

        Assert.Contains(Scada.Read(file).Report.Assumed, note => note.Contains("`encoding`"));
        Assert.Equal("ВЭУ-1", Scada.Read(file with { LegacyEncoding = cyrillic }).Batches[0].Turbine);
    }

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text);

    private static ScadaFiles Read(byte[] bytes) => ScadaFiles.Read([InputFile.FromBytes("t", bytes)], new());

    private static string Refusal(byte[] bytes) => Assert.Throws<InvalidInputException>(() => Read(bytes)).Message;
}
