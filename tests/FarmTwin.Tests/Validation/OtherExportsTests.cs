using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;

namespace FarmTwin.Tests.Validation;

/// <summary>The other public exports give the energy and mean wind that pandas does.</summary>
public class OtherExportsTests
{
    [Theory]
    [InlineData("kelmarsh/kelmarsh_01_2021.csv", 2513.861, 5.7506)]
    [InlineData("pcwg/Dataset 1 (with actual power).dat", 1223.512, 7.7356)]
    public void An_export_reads_without_flags(string name, double energyMwh, double windMs)
    {
        var totals = default(RecordTotals).Plus(Scada.Read(ReferenceData.Open(name)).Records());

        Assert.Equal(energyMwh, totals.EnergyMwh(), 0.0005);
        Assert.Equal(windMs, totals.MeanWindMs()!.Value, 0.00005);
    }

    [Fact]
    public void Marges_Parquet_file_reads_without_flags()
    {
        var file = Scada.Read(ReferenceData.Open(ReferenceData.Paths("marge", "*.parquet")[0]));

        var totals = default(RecordTotals).Plus(Samples.Records([file])["MRG_T02"]);

        Assert.Equal((9, 432), (file.Batches.Length, totals.Records));
        Assert.Equal(107.861, totals.EnergyMwh(), 0.0005);
        Assert.Equal(10.7778, totals.MeanWindMs()!.Value, 0.00005);
    }

    [Fact]
    public void EDPs_files_need_only_their_unit_and_name()
    {
        var options = ScadaOptions.Parse(unit: ["power=Wh"], turbine: "T06");
        var files = ReferenceData.Paths("edp", "*T06*").Select(path => Scada.Read(ReferenceData.Open(path), options));

        var totals = default(RecordTotals).Plus(Samples.Records(files)["T06"]);

        Assert.Equal(12_032, totals.Records);
        Assert.Equal(1407.014, totals.EnergyMwh(), 0.0005);
    }
}
