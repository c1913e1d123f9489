using System.Text.Json;

namespace FarmTwin.Tests.Validation;

/// <summary>A few seeds of each benchmark. Deadlines and published delays are the papers'.</summary>
public class FdiBenchmarkTests
{
    [Fact]
    public async Task The_48_MW_benchmark_finds_all_nine_faults_and_meets_the_deadlines_that_noise_allows()
    {
        var report = await Run("--suite", "4.8mw", "--runs", "6");
        var faults = Faults(report);

        Assert.All(faults.Values, fault =>
            Assert.Equal((6, 6), (Number(fault, "detectedRuns"), Number(fault, "isolatedRuns"))));
        Assert.All([1, 2, 3, 4, 5], id => Assert.InRange(Number(faults[id], "medianDelaySamples"), 1, 9));
        Assert.InRange(Number(faults[8], "medianDelaySamples"), 1, 4);
        Assert.All([6, 7], id =>
            Assert.InRange(Number(faults[id], "medianDelaySamples") / Number(faults[id], "boundSamples"), 1, 2));
        Assert.True(Number(faults[6], "boundSamples") > 8);
        Assert.True(Number(report, "samples") > 100_000 * Number(report, "falseAlarms"));
    }

    [Theory]
    [InlineData("11")]
    [InlineData("14")]
    [InlineData("17")]
    public async Task The_5_MW_benchmark_is_as_quick_as_the_thesis_where_the_pitch_need_not_move(string windMs)
    {
        var faults = Faults(await Run("--suite", "5mw", "--runs", "5", "--wind-speed", windMs));
        (int Id, int Samples)[] published = [(1, 3), (2, 18), (3, 3), (4, 3), (5, 3), (6, 6), (9, 3), (10, 3)];

        Assert.All(published, fault =>
        {
            Assert.InRange(Number(faults[fault.Id], "medianDelaySamples"), 1, fault.Samples);

            // A gain does not show on a root moment that happens to be near 0 at its onset.
            Assert.InRange(Number(faults[fault.Id], "isolatedRuns"), fault.Id == 1 ? 3 : 5, 5);
        });
        Assert.Contains("r13", faults[6].GetProperty("publishedScheme").GetProperty("relations").GetRawText());
    }

    [Fact]
    public async Task A_test_signal_shows_the_5_MW_actuator_faults_at_a_cost_in_pitching()
    {
        var report = await Run("--suite", "5mw", "--runs", "4", "--pitch-test-deg", "0.5");
        var faults = Faults(report);
        var cost = report.GetProperty("pitchTest");

        Assert.All([7, 8], id => Assert.Equal(4, Number(faults[id], "isolatedRuns")));
        Assert.InRange(Number(faults[7], "medianDelaySamples"), 1, 375);

        // A sine of 0.5° at 7 rad/s has a mean rate of 2.2 °/s, which the actuator passes nearly whole.
        Assert.InRange(Number(cost, "pitchRateDegS"), 2, 2.8);
        Assert.InRange(Number(cost, "energyChangePercent"), -0.5, 0.5);
    }

    private static async Task<JsonElement> Run(params string[] flags) =>
        (await CommandResult.Of(["fdi-benchmark", "--json", .. flags])).Json();

    private static Dictionary<int, JsonElement> Faults(JsonElement report) =>
        report.GetProperty("faults").EnumerateArray().ToDictionary(fault => fault.GetProperty("id").GetInt32());

    private static double Number(JsonElement document, string name) => document.GetProperty(name).GetDouble();
}
