using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Formats.Scada;

namespace FarmTwin.Tests.Formats;

public class SlowRowTests
{
    [Theory]
    [InlineData(15, 4, 1)]
    [InlineData(15, 98, 24.5)]
    [InlineData(30, 25, 12.5)]
    [InlineData(60, 30, 30)]
    [InlineData(1440, 12, 288)]
    public void Energy_is_exact(int minutes, int rows, double hours)
    {
        Assert.Equal(0.6 * hours, Health(Rows(minutes, rows, "power (kW)")).EnergyMwh, 1e-6);
        Assert.Equal(0.6 * rows, Health(Rows(minutes, rows, "power (kWh)")).EnergyMwh, 1e-4);
    }

    [Theory]
    [InlineData(60, 10, "start")]
    [InlineData(10, 60, "start")]
    [InlineData(1440, 15, "start")]
    [InlineData(60, 10, "end")]
    [InlineData(10, 30, "end")]
    public void A_rate_that_changes_within_a_file_keeps_the_energy(int firstMinutes, int laterMinutes, string stamp)
    {
        int[] steps = [.. Enumerable.Repeat(firstMinutes, 48), .. Enumerable.Repeat(laterMinutes, 96)];
        var rows = steps.Select((_, row) =>
            $"{Samples.Start.AddMinutes(steps.Take(stamp == "end" ? row + 1 : row).Sum()):s}Z,8,100");

        var file = Scada.Read($"time,wind,power (kWh)|{string.Join('|', rows)}", ScadaOptions.Parse(stamp: stamp));

        Assert.Equal(144 * 0.1, InMemoryFarm.Health(Samples.Records([file])).Turbines[0].EnergyMwh, 1e-4);
        Assert.Contains(file.Report.Assumed, note => note.Contains("The rate changes"));
    }

    [Fact]
    public void A_week_of_daily_energy_is_told_to_give_its_step() =>
        Assert.Contains("`step`", Scada.Refusal(Rows(1440, 7, "power (kWh)").Replace(",600", ",9600")));

    [Fact]
    public void Days_of_23_and_25_hours_keep_their_energy_and_their_signals()
    {
        var days = Enumerable.Range(0, 240)
            .Select(day => $"{new DateTime(2024, 3, 15).AddDays(day):yyyy-MM-dd},7,9,{day}");
        var file = Scada.Read(
            $"time,wind speed,power (MWh),oil|{string.Join('|', days)}", ScadaOptions.Parse(timezone: "Europe/Paris"));

        var farm = ImportedFarm.Of([file]);

        var turbine = farm.Health().Turbines[0];
        Assert.Equal(240 * 9, turbine.EnergyMwh, 1e-3);
        Assert.Equal(0, turbine.Quality.Gaps);
        var oil = farm.Signals["t"][new(2024, 3, 31)].Columns[0];
        Assert.Equal([.. Enumerable.Repeat(16.0, 22), 17, 17], oil.Every(3600).Select(hour => hour.Value));
    }

    [Fact]
    public void A_few_rows_are_ten_minutes_each_unless_the_step_is_given()
    {
        var file = Scada.Read(Rows(60, 3, "power"));

        Assert.Equal(3, file.Records().Length);
        Assert.Contains(file.Report.Assumed, note => note.Contains("`step`"));
        Assert.Equal(18, Scada.Read(Rows(60, 3, "power"), ScadaOptions.Parse(step: 60)).Records().Length);
    }

    [Fact]
    public void Ten_minute_rows_with_many_gaps_are_not_slow_ones()
    {
        var times = Enumerable.Range(0, 60)
            .Select(row => $"{Samples.Start.AddMinutes(row / 3 * 70 + row % 3 * 30):s}Z");

        Assert.Equal(60, Scada.Read(Scada.At(times)).Records().Length);
    }

    [Theory]
    [InlineData(120)]
    [InlineData(7 * 1440)]
    public void Other_rates_are_refused(int minutes) =>
        Assert.Contains("give `step`", Scada.Refusal(Rows(minutes, 20, "power")));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Faster_rows_win_whichever_come_first(bool isSlowFirst)
    {
        var batches = new[] { Rows(60, 24, "power"), Scada.At("2024-01-01T05:00Z", "2024-01-01T05:10Z") }
            .Select(text => Scada.Read(text).Batches[0]);
        var block = new DayBlock([]);
        foreach (var batch in isSlowFirst ? batches : batches.Reverse())
        {
            block.Merge(batch.Parts(), batch.Channels);
        }

        var records = DayBlock.Records([.. block.Parts])[29..33];
        Assert.Equal([600, 0, 1, 600], records.Select(record => record.Readings.PowerKw));
        Assert.Equal([3600, 600, 600, 3600], records.Select(record => record.Readings.RowSeconds));
    }

    [Fact]
    public void So_do_faster_signals()
    {
        var fast = new SignalColumn(new("oil", null), [new(600, 600)], [1]);
        var slow = new SignalColumn(new("oil", null), [new(0, 1800)], [5]);

        Assert.Equal([(0, 5), (600, 1), (1200, 5)], slow.Over(fast).Every(600));
        Assert.Equal([(0, 5), (600, 1), (1200, 5)], fast.Over(slow).Every(600));
    }

    [Fact]
    public void Hourly_rows_are_not_frozen_and_still_show_a_loss_of_power()
    {
        var farm = Samples.Farm(60, Samples.Faulty, Samples.Healthy, Samples.Healthy).ToDictionary(
            own => own.Key,
            own => own.Value.Chunk(6)
                .Select(hour => new ScadaRecord(hour[0].Start, ScadaPart.Mean([.. hour.Select(one => one.ToPart())])))
                .ToArray());

        var turbine = ImportedFarm.Of([Scada.Read(Samples.TextFile(Samples.Csv(farm)))]).Health().Turbines[0];

        Assert.Equal([AlarmKind.PowerCurve, AlarmKind.Temperature], turbine.Alarms.Select(one => one.Kind).Order());
        Assert.All(turbine.Quality.Channels, channel => Assert.Equal(0, channel.FrozenShare));
        Assert.Contains("ten minutes or less", turbine.Generator.Reason);
    }

    [Fact]
    public void Daily_rows_say_what_they_cannot_give()
    {
        var turbine = Health(Rows(1440, 40, "power"));

        Assert.All(
            [turbine.PowerCurve.Reason, turbine.Blade.Reason, turbine.Classes.Reason, turbine.Availability.Reason],
            reason => Assert.Contains("needs rows of an hour or less", reason));
    }

    private static TurbineHealth Health(string text) =>
        InMemoryFarm.Health(Samples.Records([Scada.Read(text)])).Turbines[0];

    private static string Rows(int minutes, int count, string power) => $"time,wind speed,{power}|" + string.Join(
        '|', Enumerable.Range(0, count).Select(row => $"{Samples.Start.AddMinutes(minutes * row):s}Z,8,600"));
}
