using FarmTwin.Core.Experiments;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace FarmTwin.Tests.Core.Operation;

public class OperatingClassTests
{
    [Theory]
    [InlineData(7.5)]
    [InlineData(8.5)]
    [InlineData(10)]
    public void Both_methods_are_within_two_hundredths_of_the_papers_table_1(double windMs)
    {
        var classes = new AnalyticTurbine(windMs).Classes(2_000_000, seed: 1);

        Assert.Equal(0.902, classes.Power!.ByDensity!.Value, 0.02);
        Assert.Equal(0.918, classes.Power.ByMixture!.Value, 0.02);
        Assert.Equal(0.910, classes.Speed!.ByDensity!.Value, 0.02);
        Assert.Equal(0.912, classes.Speed.ByMixture!.Value, 0.02);
        Assert.Equal(Math.Min(classes.Power.ByDensity.Value, classes.Power.ByMixture.Value), classes.Power.Used);
        Assert.Equal(1, classes.Shares.Sum(one => one.Share)!.Value, 0.001);
    }

    [Theory]
    [InlineData(7.5, 0.1181, 0.1578)]
    [InlineData(10, 0.0682, 0.3539)]
    public void The_densities_integrate_to_1_and_match_sampled_histograms(double windMs, double idle, double rated)
    {
        var turbine = new AnalyticTurbine(windMs);
        var samples = turbine.Samples(200_000, seed: 2).ToList();
        static double Mass(Func<double, double> density, double from, double to) =>
            SimpsonRule.IntegrateComposite(density, from, to, 2 * (int)((to - from) / 0.01 + 1));

        Assert.Equal((idle, rated), (Math.Round(turbine.IdleShare, 4), Math.Round(turbine.RatedShare, 4)));
        Assert.Equal(1, Mass(turbine.PowerDensity, -0.2, 1.2), 1e-5);
        Assert.Equal(1, Mass(turbine.SpeedDensity, -0.2, 1.2), 1e-5);
        foreach (var from in Enumerable.Range(-2, 24).Select(bin => bin * 0.05))
        {
            void Holds(Func<double, double> density, IEnumerable<double> values)
            {
                var expected = samples.Count * Mass(density, from, from + 0.05);
                Assert.Equal(
                    expected, values.Count(value => value >= from && value < from + 0.05), 4 * Math.Sqrt(expected) + 1);
            }

            Holds(turbine.PowerDensity, samples.Select(sample => sample.Power));
            Holds(turbine.SpeedDensity, samples.Select(sample => sample.Speed));
        }
    }

    [Fact]
    public void A_mixture_of_two_is_found_with_two()
    {
        double Mass(double x) => 7e4 * Normal.CDF(0.5, 0.12, x) + 3e4 * Normal.CDF(1, 0.02, x);
        var bins = Enumerable.Range(0, 1200)
            .Select(i => (i / 1000.0, (i + 1) / 1000.0, Mass((i + 1) / 1000.0) - Mass(i / 1000.0)));

        var mixture = GaussianMixture.Fewest(new(bins))!;

        Assert.Equal([0.7, 0.3], mixture.Components.Select(one => Math.Round(one.Weight, 2)));
        Assert.Equal(1 - 3 * 0.02, mixture.Threshold, 0.001);
    }

    [Fact]
    public void What_the_records_cannot_tell_is_null_with_its_reason()
    {
        Assert.Contains("four days", new AnalyticTurbine(8).Classes(3 * 86_400, seed: 1).Reason);
        Assert.Contains(
            "lack the channel rotor-speed", OperatingClasses.Of(OperatingHistogram.Empty, 2000, default).Reason);

        var calm = new AnalyticTurbine(3).Classes(400_000, seed: 1);

        Assert.Contains("no cluster at rated", calm.Reason);
        Assert.Equal((null, null, null), (calm.Power!.Used, calm.Shares[0].Share, calm.UsableMinutesADay));
    }

    [Fact]
    public void Fast_rows_keep_their_classes_through_overlapping_imports()
    {
        // In each minute: 30 s at rated, 10 s at rated speed and half power, and 20 s slower. The mean is none of them.
        static ScadaPart[] Import(int fromMinute, int toMinute)
        {
            string[] minute = ["2000,15", "2000,15", "2000,15", "1000,15", "400,10", "400,10"];
            var rows = Enumerable.Range(6 * fromMinute, 6 * (toMinute - fromMinute))
                .Select(row => $"{Samples.Start.AddSeconds(10 * row):s},10,{minute[row % 6]}");
            var file = Samples.TextFile($"time,wind speed,power,rotor speed\n{string.Join('\n', rows)}");
            return ScadaReader.Read(file, new())[0].Batches[0].Parts();
        }

        var block = new DayBlock(Import(0, 4000));
        block.Merge(Import(3000, 7200), ChannelSet.Of(Channel.Power, Channel.RotorSpeed));

        var seconds = OperatingHistogram.OfSeconds([.. block.Parts]);
        Assert.Equal(OperatingHistogram.OfSeconds(Import(0, 7200)), seconds);
        Assert.Equal(
            [0.5, 0.1667, 0.3333, 0, 0], OperatingClasses.Of(seconds, 2000, default).Shares.Select(one => one.Share));
        Assert.Equal(960, OperatingClasses.Of(seconds, null, default).UsableMinutesADay);
    }
}
