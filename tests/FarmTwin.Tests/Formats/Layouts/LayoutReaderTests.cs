using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Simulation;
using FarmTwin.Formats.Layouts;

namespace FarmTwin.Tests.Formats;

public class LayoutReaderTests
{
    [Fact]
    public void Degrees_become_metres()
    {
        var entries = Read("Name,Latitude,Longitude|A,60,10|B,60.01,10.02").Entries;

        var (east, north) = entries[1].Asset.Position!.From(entries[0].Asset.Position!);

        // A degree of latitude is 111.195 km, and one of longitude half that at 60°.
        Assert.Equal(1111.95, north, 0.01);
        Assert.Equal(1111.8, east, 0.1);
    }

    [Fact]
    public void Metres_megawatts_and_decimal_commas_are_read()
    {
        var asset = Read("WTG;x_east_m;y_north_m;Rated power (MW);Rotor diameter;Commissioned|A;10,5;-20;2,05;82;2009")
            .Entries[0].Asset;

        Assert.Equal(new Position(10.5, -20, InDegrees: false), asset.Position);
        Assert.Equal(
            (2050, 82, new DateTime(2009, 1, 1)), (asset.RatedPowerKw, asset.RotorDiameterM, asset.CommissionedAt));
    }

    [Fact]
    public void Columns_about_other_things_are_passed_over()
    {
        var asset = Read("id,Project capacity (MW),Rated wind speed,Turbine capacity (kW),Tower diameter|A,6,12,2000,4")
            .Entries[0].Asset;

        Assert.Equal(new Asset { RatedPowerKw = 2000 }, asset);
    }

    [Fact]
    public void Kelmarshs_workbook_is_found_under_each_of_its_names()
    {
        var layout = LayoutReader.Read(ReferenceData.Open("layouts/Kelmarsh_WT_Static.xlsx"));

        var second = layout.Find("kelmarsh_02")!;

        Assert.Same(second, layout.Find("KWF2"));
        Assert.Equal(
            new Asset
            {
                Position = new(-0.949527, 52.402551, InDegrees: true),
                RatedPowerKw = 2050,
                RotorDiameterM = 92,
                HubHeightM = 78.5,
                Model = "MM92",
                CommissionedAt = new(2016, 4, 15),
            },
            second.Asset);
    }

    [Fact]
    public void A_written_layout_reads_back()
    {
        using var text = new StringWriter();
        LayoutWriter.Write(text, DemoFarm.Layout);

        Assert.Equal(DemoFarm.Layout.Entries.Select(e => e.Asset), Read(text.ToString()).Entries.Select(e => e.Asset));
    }

    [Theory]
    [InlineData("id,x,y|A,0,0|B,0,0", "'A' and 'B' stand at one place")]
    [InlineData("id,x,y|A,0,0|A,500,0", "'A' is listed twice")]
    [InlineData("id,lat,lon|A,123,5", "line 2: the latitude")]
    [InlineData("id,x,y|A,0,", "line 2: the position lacks")]
    [InlineData("id,x,y|A,0,north", "'north' in column 'y'")]
    [InlineData("id,rated power,rotor diameter|A,2050,41", "W/m²")]
    [InlineData("id,colour|A,white", "The columns are: 'id', 'colour'")]
    [InlineData("id,x,y", "no turbines")]
    public void A_bad_layout_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Read(text)).Message);

    private static Layout Read(string text) => LayoutReader.Read(Samples.TextFile(text.Replace('|', '\n')));
}
