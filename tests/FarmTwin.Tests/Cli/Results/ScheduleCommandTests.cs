namespace FarmTwin.Tests.Cli;

public class ScheduleCommandTests(RunningTwin twin) : IClassFixture<RunningTwin>
{
    [Fact]
    public async Task A_schedule_keeps_a_recorded_outage_and_is_written_with_its_times_of_validity()
    {
        var forecast = twin.Scratch["forecast.csv"];
        var output = twin.Scratch["schedule.csv"];
        File.WriteAllText(
            forecast, "time,wind speed,wind direction\n2025-06-01T10:00Z,9,240\n2025-06-01T11:00Z,9,240\n");
        (await twin.Run("demo")).Succeeded();
        (await twin.Run("event", "demo", "T01", "--stopped", "--at", "2025-06-01T11:30Z")).Succeeded();

        var schedule = (await twin.Run("schedule", "demo", forecast, "--apply", "--out", output, "--json")).Json();

        var firsts = schedule.GetProperty("steps").EnumerateArray().Select(step => step.GetProperty("turbines")[0]);
        Assert.Equal([true, false], firsts.Select(turbine => turbine.GetProperty("referenceKw").GetDouble() > 0));
        Assert.Contains("2025-06-01T11:00:00Z,2025-06-01T12:00:00Z,T01,0,0", File.ReadAllLines(output));
    }
}
