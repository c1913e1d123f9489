using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;

namespace FarmTwin.Tests.Formats;

public class ScadaTimeTests
{
    private static readonly ScadaOptions Paris = ScadaOptions.Parse(timezone: "Europe/Paris");

    private static readonly string[] Autumn =
    [
        "2023-10-29 01:50",
        .. Enumerable.Range(0, 12).Select(row => $"2023-10-29 02:{row % 6}0"),
        "2023-10-29 03:00",
    ];

    [Theory]
    [InlineData("2023-04-30 13:10")]
    [InlineData("2023-04-30T13:10:00.000Z")]
    [InlineData("2023-04-30T15:10:00+02:00")]
    [InlineData("2023-04-30 08:10:00-0500")]
    [InlineData("2023/4/30 13:10:00 UTC")]
    [InlineData("30/04/2023 13:10")]
    [InlineData("30.04.23 13:10")]
    [InlineData("4/30/2023 1:10:00 PM")]
    [InlineData("30-Apr-2023 13:10")]
    [InlineData("April 30, 2023 13:10")]
    [InlineData("202304301310")]
    [InlineData("45046.548611111")]
    [InlineData("1682860200")]
    [InlineData("1682860200000")]
    [InlineData("2023-04-30 13:09:59")]
    public void The_usual_spellings_give_the_same_time(string time) =>
        Assert.Equal(new DateTime(2023, 4, 30, 13, 10, 0), Scada.Read(Scada.At(time)).Records()[0].Start);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_hour_that_comes_twice_gives_consecutive_records(bool newestFirst)
    {
        var records = Scada.Read(Scada.At(newestFirst ? Autumn.Reverse() : Autumn), Paris).Records();

        Assert.Equal(
            Enumerable.Range(0, 14)
                .Select(i => (new DateTime(2023, 10, 28, 23, 50, 0).AddMinutes(10 * i), newestFirst ? 13.0 - i : i)),
            records.Select(record => (record.Start, record.Readings.PowerKw!.Value)));
    }

    [Fact]
    public void A_file_that_starts_in_the_second_pass_is_placed_there() =>
        Assert.Equal(new DateTime(2023, 10, 29, 1, 0, 0), Scada.Read(Scada.At(Autumn[7..]), Paris).Records()[0].Start);

    [Theory]
    [InlineData("Timestamp (UTC+01:00)", 11)]
    [InlineData("Time (CET)", 10)]
    [InlineData("time_utc", 12)]
    [InlineData("", 12)]
    public void The_time_columns_name_may_give_the_zone_or_be_empty(string name, int hour) =>
        Assert.Equal(hour, Scada.Read($"{name},ws,p|2023-07-01 12:00,8,1").Records()[0].Start.Hour);

    [Fact]
    public void A_short_year_may_come_first() => Assert.Equal(
        new DateTime(2023, 1, 14), Scada.Read(Scada.At("23/01/13 23:50", "23/01/14 00:00")).Records()[1].Start);

    [Fact]
    public void A_lone_row_decades_from_the_rest_is_refused()
    {
        var times = Enumerable.Range(0, 20).Select(row => $"{Samples.Start.AddMinutes(10 * row):s}");

        Assert.Contains("2099-01-01", Scada.Refusal(Scada.At(times.Append("2099-01-01 00:00"))));
    }

    [Fact]
    public void Several_turbines_without_a_known_column_are_not_merged_into_one()
    {
        var times = Enumerable.Range(0, 60).Select(row => $"{Samples.Start.AddMinutes(row / 3 * 10):s}");

        Assert.Contains("`map` turbine=", Scada.Refusal(Scada.At(times)));
    }

    [Fact]
    public void A_clock_change_without_a_zone_is_refused()
    {
        Assert.Contains("`timezone`", Scada.Refusal(Scada.At(Autumn)));
        Assert.Contains(
            "`timezone`", Scada.Refusal(Scada.At("2023-03-26 01:40", "2023-03-26 01:50", "2023-03-26 03:00")));
    }

    [Fact]
    public void The_hour_that_is_skipped_leaves_no_gap_and_a_row_in_it_is_reported()
    {
        var file = Scada.Read(Scada.At("2023-03-26 01:50", "2023-03-26 02:30", "2023-03-26 03:00"), Paris);

        Assert.True(file.Records()[1].Follows(file.Records()[0]));
        Assert.Equal(3, Assert.Single(file.Report.Dropped).FirstLine);
    }

    [Fact]
    public void Times_without_a_zone_are_UTC_with_a_notice() =>
        Assert.Contains(Scada.Read(Scada.At("2023-07-01 12:00")).Report.Assumed, note => note.Contains("read as UTC"));

    [Theory]
    [InlineData("13/04/2023 00:00", 4)]
    [InlineData("04/13/2023 00:00", 3)]
    public void One_date_settles_the_order_for_the_whole_file(string telling, int month) =>
        Assert.Equal(month, Scada.Read(Scada.At("03/04/2023 00:00", telling)).Records()[0].Start.Month);

    [Fact]
    public void An_order_that_nothing_settles_takes_the_flag()
    {
        var text = Scada.At("03/04/2023 00:00");

        Assert.Contains("`dateOrder`", Scada.Refusal(text));
        Assert.Equal(3, Scada.Read(text, ScadaOptions.Parse(dateOrder: "mdy")).Records()[0].Start.Month);
    }

    [Theory]
    [InlineData("04/13/2023 00:10")]
    [InlineData("yesterday")]
    [InlineData("")]
    [InlineData("9999-12-31 23:50")]
    [InlineData("2023-02-30 00:00")]
    [InlineData("2023-04-13 25:00")]
    public void A_bad_time_refuses_the_file_and_names_its_line(string time) =>
        Assert.StartsWith("t.csv: line 3:", Scada.Refusal(Scada.At("13/04/2023 00:00", time)));

    [Fact]
    public void Date_and_time_may_stand_in_two_columns_and_mark_the_end()
    {
        var file = Scada.Read("Date;Time;Wind speed;Power|30.04.2023;24:00;8;1", ScadaOptions.Parse(stamp: "end"));

        Assert.Equal(new DateTime(2023, 4, 30, 23, 50, 0), file.Records()[0].Start);
    }

    [Fact]
    public void One_second_rows_become_one_record_with_their_turbulence()
    {
        var rows = Enumerable.Range(0, 600).Select(s => $"{Samples.Start.AddSeconds(s):s},{7 + s % 2 * 2},1200");

        var readings = Assert.Single(Scada.Read("time,wind speed,power|" + string.Join('|', rows)).Records()).Readings;

        Assert.Equal((200, 8, 1), (readings.PowerKw / 6, readings.WindMs, readings[Channel.WindSpeedStd]));
    }

    [Fact]
    public void Five_minute_rows_off_the_grid_fall_into_the_interval_of_their_start()
    {
        var records = Scada.Read(Scada.At(Enumerable.Range(0, 4).Select(i => $"2023-07-01 12:{3 + 5 * i:00}")))
            .Records();

        Assert.Equal([(0, 0.5), (10, 2.5)], records.Select(r => (r.Start.Minute, r.Readings.PowerKw!.Value)));
    }

    [Fact]
    public void Of_two_rows_for_one_time_the_later_wins_and_the_report_says_so()
    {
        var file = Scada.Read("time,ws,p|2023-07-01 12:00,8,1|2023-07-01 12:00,8,1|2023-07-01 12:00,8,2");

        Assert.Equal(2, Assert.Single(file.Records()).Readings.PowerKw);
        Assert.Equal([1, 1], file.Report.Dropped.Select(dropped => dropped.Rows));
    }
}
