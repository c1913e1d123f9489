using FarmTwin.Core;
using FarmTwin.Core.Monitoring.Thermal;

namespace FarmTwin.Tests.Core.Monitoring;

public class ThermalVoteTests
{
    private static readonly DateOnly First = new(2024, 1, 1);

    [Theory]
    [InlineData(new[] { 5.0, 1 }, 1)]
    [InlineData(new[] { 5.0, 1, 4 }, 4)]
    [InlineData(new[] { 5.0, 1, 4, 2 }, 2)]
    public void The_index_is_the_one_that_more_than_half_the_benchmarks_reach(double[] indices, double expected) =>
        Assert.Equal(expected, Vote(0, indices)!.MajorityIndexK());

    [Fact]
    public void One_benchmark_is_no_vote() => Assert.Null(Vote(0, 9));

    [Fact]
    public void An_index_that_hovers_about_the_threshold_gives_one_alarm()
    {
        double[] indices = [0, 3, 0, 2, 3, 3, 2.7, 3, 2.5, 2.6, 2.4, 2.7, 2.5, 2.6, 2.5, 1, 1, 1, 1, 1, 1, 1];
        var watch = ThermalWatch.Initial;
        foreach (var (day, index) in indices.Index())
        {
            watch = watch.Observe(Vote(day, index, index)!, new());
            Assert.Equal((day >= 5, day == 21), (watch.Alarm is not null, watch.Alarm?.ClearedAt is not null));
        }

        Assert.Equal((6, 4), (watch.Alarm!.RaisedAt.Day, watch.Alarm.OnsetAt.Day));
    }

    [Fact]
    public void The_ROC_counts_faulty_and_normal_days_above_each_threshold()
    {
        // Faulty days have 2, 4 and 5; normal ones 1, 3 and 0. In 8 of the 9 pairs the faulty day is the higher.
        double[] indices = [1, 3, 0, 2, 4, 5];
        var votes = indices.Select((index, day) => ("T1", Vote(day, index, index)!)).ToList();

        var report = RocReport.Of(votes, [new("T1", First.AddDays(3), First.AddDays(5))], thresholdK: 2.5);

        Assert.Equal(8.0 / 9, report.AreaUnderCurve, 1e-12);
        Assert.Equal((2.0 / 3, 1.0 / 3), (report.Current.TruePositiveRate, report.Current.FalsePositiveRate));
        Assert.Equal(First.AddDays(4), report.Current.FirstDetection);
        Assert.Equal((3.5, 0), (report.Best.ThresholdK, report.Best.FalsePositiveRate));
        Assert.Throws<InvalidInputException>(() => RocReport.Of(votes, [], 2.5));
    }

    private static ThermalVote? Vote(int day, params double[] indices)
    {
        var own = new ThermalFeatures(First.AddDays(day), 40, 4, 1, 1, 1);
        return ThermalVote.Hold(own, indices.Select((index, i) => ($"B{i}", own with { RiseK = 40 - index })));
    }
}
