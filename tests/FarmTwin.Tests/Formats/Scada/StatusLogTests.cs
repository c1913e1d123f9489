using FarmTwin.Core;
using FarmTwin.Core.Status;

namespace FarmTwin.Tests.Formats;

public class StatusLogTests
{
    private const string Expected = "01:00-02:30 forced-outage, 05:00-06:00 scheduled-maintenance";

    [Theory]
    [InlineData("start,end,code,IEC category|2024-01-01 01:00,2024-01-01 02:30,7,Forced outage"
        + "|2024-01-01 05:00,2024-01-01 06:00,9,Scheduled Maintenance")]
    [InlineData("Date;Time;Duration;Error code;Category|01.01.2024;05:00:00;01:00:00;9;IANOSM"
        + "|01.01.2024;01:00:00;01:30:00;7;IANOFO")]
    [InlineData("time,duration (min),alarm id,type|2024-01-01T02:00+01:00,90,7,Fault|2024-01-01T05:00Z,60,9,Service")]
    [InlineData("time,code,on/off,category|2024-01-01 06:00,9,off,maintenance|2024-01-01 01:00,7,on,fault"
        + "|2024-01-01 05:00,9,on,maintenance|2024-01-01 02:30,7,off,fault|2024-01-01 01:00,7,on,fault")]
    [InlineData("time,status|2024-01-01 01:00,Fault|2024-01-01 02:30,Running|2024-01-01 05:00,Maintenance"
        + "|2024-01-01 06:00,Running")]
    public void Intervals_durations_switches_and_states_give_the_same_stops(string log) =>
        Assert.Equal(Expected, Spans(Entries(log)));

    [Fact]
    public void Where_stops_overlap_the_standards_priority_has_the_time_and_a_warning_has_none()
    {
        var entries = Entries("start,end,status,code,IEC category"
            + "|2024-01-01 01:00,2024-01-01 06:00,Stop,1,Out of Environmental Specification"
            + "|2024-01-01 02:00,2024-01-01 03:00,Stop,2,Forced outage"
            + "|2024-01-01 05:00,2024-01-01 07:00,Stop,3,"
            + "|2024-01-01 00:00,2024-01-01 09:00,Warning,4,Forced outage");

        Assert.Equal(
            "01:00-02:00 out-of-environmental-specification, 02:00-03:00 forced-outage, "
            + "03:00-05:00 out-of-environmental-specification, 05:00-06:00 out-of-environmental-specification, "
            + "06:00-07:00 unexplained",
            Spans(entries));
    }

    [Fact]
    public void A_table_of_codes_overrules_the_log_whatever_a_spreadsheet_did_to_its_zeros()
    {
        var codes = Scada.Read("code,category|7,forced outage|9,scheduled maintenance").Logs!.Codes;
        var entries = Entries("start,end,code,category|2024-01-01 01:00,2024-01-01 02:30,007,maintenance"
            + "|2024-01-01 05:00,2024-01-01 06:00,009,");

        Assert.Equal(Expected, Spans(entries, codes));
    }

    [Fact]
    public void Rows_in_any_order_and_batches_and_with_repeats_end_the_same()
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 60).Select(minute => new StatusEntry(
            Samples.Start.AddMinutes(minute), End: null, $"{random.Next(3)}", "")
        {
            Form = random.Next(2) == 0 ? StatusForm.On : StatusForm.Off,
        }).ToArray();
        var whole = StatusMerge.Of([], rows).Entries;

        for (var round = 0; round < 50; round++)
        {
            var batches = rows.Concat(random.GetItems(rows, 20)).OrderBy(_ => random.Next()).Chunk(random.Next(1, 30));

            Assert.Equal(
                whole,
                batches.Aggregate(new List<StatusEntry>(), (stored, batch) => StatusMerge.Of(stored, batch).Entries));
        }

        Assert.Contains(whole, entry => entry.End is not null);
    }

    [Theory]
    [InlineData("start,end,code|2024-01-01 01:00,2024-13-45 02:00,7|2024-01-01 03:00,2024-01-01 04:00,7", "not a time")]
    [InlineData("start,duration,code|2024-01-01 01:00,90,7", "nothing tells the unit")]
    [InlineData("code,category|7,fault|8,gremlins", "'gremlins' is not one of IEC 61400-26's categories")]
    [InlineData("code,category|7,fault|07,maintenance", "another category")]
    public void A_doubtful_cell_is_refused_by_name(string log, string cause) =>
        Assert.Contains(cause, Scada.Refusal(log));

    private static List<StatusEntry> Entries(string log) =>
        StatusMerge.Of([], Assert.Single(Scada.Read(log).Logs!.Batches).Entries).Entries;

    private static string Spans(List<StatusEntry> entries, CodeTable? codes = null)
    {
        var time = new LoggedTime(
            from entry in entries
            let category = entry.CategoryBy(codes ?? CodeTable.Empty)
            where category is not null
            select new LoggedSpan(entry.Start, entry.End!.Value, category.Value, entry));
        return string.Join(", ", time.Between(Samples.Start, Samples.Start.AddDays(1))
            .Select(span => $"{span.Start:HH:mm}-{span.End:HH:mm} {span.Category.Kebab()}"));
    }
}
