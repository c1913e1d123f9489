using FarmTwin.Core;
using FarmTwin.Core.Signals;
using FarmTwin.Formats.Scada;
using FarmTwin.Gateway.Imports;

namespace FarmTwin.Tests.Formats;

/// <summary>The columns of an export that are no channel.</summary>
public class ScadaSignalTests
{
    [Theory]
    [InlineData("Gear oil temperature (°C)", "°C")]
    [InlineData("Oil pressure [bar]", "bar")]
    [InlineData("Reactive power (kvar)", "kvar")]
    [InlineData("Cable twist (°)", "deg")]
    [InlineData("grid_frequency_Hz", "Hz")]
    [InlineData("Bearing_temp_C", "°C")]
    [InlineData("Current phase C", null)]
    [InlineData("Oil level (avg)", null)]
    [InlineData("Gost_avg", null)]
    public void A_column_keeps_its_header_as_its_name_with_the_unit_that_it_states(string header, string? unit) =>
        Assert.Equal([new(header, unit, 0)], Scada.Read($"time,ws,p,{header}|2023-07-01,8,1,5").Report.Signals);

    [Fact]
    public void A_row_of_units_gives_the_unit() =>
        Assert.Equal("bar", Scada.Read("time,ws,p,oil|,m/s,kW,bar|2023-07-01,8,1,5").Report.Signals[0].Unit);

    [Theory]
    [InlineData(null, "oil")]
    [InlineData("OIL_MAX", "oil oil_max")]
    [InlineData("all", "oil oil_max oil_std")]
    [InlineData("none", "")]
    public void Extremes_and_deviations_are_left_out_unless_asked_for_and_text_always_is(string? keep, string kept)
    {
        var options = ScadaOptions.Parse(keep: keep is null ? [] : [keep]);

        var report = Scada.Read("time,ws,p,oil,oil_max,oil_std,state|2023-07-01,8,1,5,6,1,running", options).Report;

        Assert.Equal(kept, string.Join(' ', report.Signals.Select(signal => signal.Name)));
        Assert.Equal(4, report.Signals.Length + report.LeftOut.Sum(group => group.Columns.Length));
    }

    [Fact]
    public void A_header_that_comes_twice_or_is_reserved_gets_a_number()
    {
        var file = Scada.Read("time,ws,p,oil,oil,class,|2023-07-01,8,1,5,6,7,8");

        Assert.Equal(["oil", "oil #2", "class #2"], file.Report.Signals.Select(signal => signal.Name));
    }

    [Theory]
    [InlineData("61.5 -999 oops 62", "61.5 62", 2)]
    [InlineData("-80 -99.9 -120", "-80 -99.9 -120", 0)]
    [InlineData("9999", "9999", 0)]
    [InlineData("-999", "", 1)]
    [InlineData("9000 9999", "9000 9999", 0)]
    [InlineData("NaN 123456789.25", "123456789.25", 0)]
    public void No_cell_refuses_a_file_and_a_marker_is_missing_only_far_from_the_values(
        string cells, string kept, int unread)
    {
        var rows = cells.Split(' ').Select((cell, row) => $"2023-07-01 00:{row}0,8,1,{cell}");

        var file = Scada.Read($"time,ws,p,x|{string.Join('|', rows)}");

        Assert.Equal(kept, string.Join(' ', Values(file).Select(step => NamedSignal.AsWritten(step.Value))));
        Assert.Equal(unread, file.Report.Signals[0].UnreadValues);
    }

    [Fact]
    public void A_decimal_comma_that_only_a_signal_shows_is_read() =>
        Assert.Equal([(0, 61.5)], Values(Scada.Read("time;ws;p;x|2023-07-01;8;1;61,5")));

    [Fact]
    public void A_list_of_codes_does_not_overrule_the_channels_decimal_points()
    {
        var file = Scada.Read("time;ws;p;a;codes|2023-07-01 00:00;0;0;1.250;3,12|2023-07-01 00:10;8.5;1;45.5;");

        Assert.Equal([(0, 1.25), (600, 45.5)], Values(file));
    }

    [Fact]
    public void Signals_whose_comma_could_be_either_are_left_out_with_the_reason()
    {
        var report = Scada.Read("time;ws;p;x|2023-07-01;8;1;1,234").Report;

        Assert.Empty(report.Signals);
        Assert.Contains(report.Assumed, note => note.Contains("decimals or thousands"));
    }

    [Fact]
    public void A_row_without_any_channel_is_no_record_and_keeps_its_signals()
    {
        var file = Scada.Read("time,ws,p,x|2023-07-01 00:00,8,1,5|2023-07-01 00:10,,,6|2023-07-01 00:20,8,1,7");

        Assert.Equal(2, file.Records().Length);
        Assert.Equal([(0, 5), (600, 6), (1200, 7)], Values(file));
    }

    [Fact]
    public void Signals_follow_the_zone_the_stamp_and_the_rate_of_their_rows()
    {
        var rows = Enumerable.Range(1, 40).Select(
            row => $"{new DateTime(2023, 7, 1, 3, 0, 0).AddSeconds(30 * row):s},8,1,{row}");
        var options = ScadaOptions.Parse(timezone: "Europe/Paris", stamp: "end");

        var file = Scada.Read($"time,ws,p,x|{string.Join('|', rows.Reverse())}", options);

        Assert.Equal([(3600, 10.5), (4200, 30.5)], Values(file));
    }

    [Fact]
    public void In_a_wide_table_each_turbine_has_its_own()
    {
        var file = Scada.Read(
            "time,A1 wind speed,A1 power,A1 oil,B2 wind speed,B2 power,B2 oil|2023-07-01,8,1,5,8,1,6");

        Assert.Equal(["oil"], file.Report.Signals.Select(signal => signal.Name));
        Assert.Equal([[(0, 5)], [(0, 6)]], file.Batches.Select(Values));
    }

    [Fact]
    public void Signals_that_do_not_fit_in_one_import_are_dropped_with_a_notice_and_records_that_do_not_refuse_it()
    {
        List<ScadaFile> Tables() => [Scada.Read("time,ws,p,x|2023-07-01,8,1,5")];
        var tables = Tables();
        var recordBytes = tables[0].Batches[0].Encoded.Length;
        var size = new ImportSize(recordBytes);

        size.Admit(tables);

        Assert.Contains("No signals were kept", Assert.Single(size.Fit(tables)));
        Assert.Empty(tables[0].Batches[0].Signals.Days);
        Assert.Throws<InvalidInputException>(() => new ImportSize(recordBytes - 1).Admit(Tables()));
    }

    private static List<(int Start, double Value)> Values(ScadaFile file) => Values(file.Batches[0]);

    private static List<(int Start, double Value)> Values(RecordBatch batch) =>
        SignalDay.Decode(batch.Signals.Days.Values.Single()).Columns[0].Every(600);
}
