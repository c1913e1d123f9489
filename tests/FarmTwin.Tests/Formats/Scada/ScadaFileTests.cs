using System.Text;
using FarmTwin.Core;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;
using static FarmTwin.Tests.Support.Packed;

namespace FarmTwin.Tests.Formats;

public class ScadaFileTests
{
    private const string Clean = "time,turbine,ws,p|2023-07-01 00:00,Éole 7,8.5,1234.5|2023-07-01 00:10,Éole 7,9,1500|";

    [Theory]
    [InlineData("time;turbine;ws;p|2023-07-01 00:00;Éole 7;8,5;1.234,5|2023-07-01 00:10;Éole 7;9;1.500")]
    [InlineData("time\tturbine\tws\tp\r|2023-07-01 00:00\tÉole 7\t8.5\t1 234.5\r|2023-07-01 00:10\tÉole 7\t9\t1,500")]
    [InlineData("Export, July||TIME , Turbine , WS , P|2023-07-01 00:00, Éole 7 ,8.5,\"1,234.5\"|,,,|time,turbine,ws,p|"
        + "2023-07-01 00:10,\"Éole 7\",9,1.5e3,|Total,,17.5,2734.5")]
    public void A_file_as_people_save_it_reads_like_the_clean_one(string text) =>
        Assert.Equal(Scada.Read(Clean).Records(), Scada.Read(text).Records());

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", false)]
    [InlineData("latin1", false)]
    public void The_encoding_is_told_from_the_bytes(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.Replace('|', '\n'))];

        Assert.Equal("Éole 7", Scada.Read(InputFile.FromBytes("t.csv", bytes)).Batches[0].Turbine);
    }

    [Fact]
    public void Written_records_read_back_unchanged_through_gzip_but_not_if_it_is_cut_short()
    {
        var farm = Samples.Farm(20, Samples.Healthy);
        var packed = Gzip(Samples.Csv(farm));

        Assert.Equal(farm["T1"], Scada.Read(InputFile.FromBytes("t.csv.gz", packed)).Records());
        Assert.Contains("cut short", Refusal(packed[..^2000]));
    }

    [Fact]
    public void A_workbook_gives_a_turbine_for_each_sheet_that_holds_SCADA()
    {
        string[][] rows = [["time", "ws", "p"], ["45108.006944444", "8.5", "1234.5"]];
        var bytes = Workbook(("Notes", [["about"]]), ("A1", rows), ("A2", rows));

        var farm = Samples.Records(ScadaReader.Read(InputFile.FromBytes("t.xlsx", bytes), new()));

        Assert.Equal(["A1", "A2"], farm.Keys);
        Assert.Equal(
            (new DateTime(2023, 7, 1, 0, 10, 0), 1234.5), (farm["A2"][0].Start, farm["A2"][0].Readings.PowerKw));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("time,ws,p", "no records")]
    [InlineData("1,2,3|4,5,6", "no header")]
    [InlineData("time,ws,p|2023-07-01,8,5,100", "line 2: the row has more cells")]
    [InlineData("time,ws,p,pitch|2023-07-01 00:00,8,1500,0|2023-07-01 00:10,8,15", "line 3: the last row")]
    [InlineData("time,ws,p|2023-07-01 00:00,8,\"1|2023-07-01 00:10,8,1|", "line 2: a quote")]
    [InlineData("time;ws;p|2023-07-01 00:00;8.5;1|2023-07-01 00:10;8,5;1", "line 3: '8,5'")]
    [InlineData("time;ws;p|2023-07-01 00:00;8;1,234", "decimals or thousands")]
    [InlineData("time,ws,p|2023-07-01 00:00,8,12x4", "'12x4' in column 'p' is not a number")]
    [InlineData("time,turbine,ws,p|2023-07-01 00:00,,8,1", "line 2: A turbine's name")]
    public void A_broken_file_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Scada.Refusal(text));

    [Fact]
    public void Full_width_digits_are_numbers() => Assert.Equal(-1234.5, NumberStyle.Point.Parse("－１，２３４．５"));

    private static string Refusal(byte[] bytes) =>
        Assert.Throws<InvalidInputException>(() => Scada.Read(InputFile.FromBytes("t", bytes))).Message;
}
