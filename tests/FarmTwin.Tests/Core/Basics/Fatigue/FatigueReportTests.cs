using FarmTwin.Core;
using FarmTwin.Core.Fatigue;

namespace FarmTwin.Tests.Core.Fatigue;

public class FatigueReportTests
{
    [Fact]
    public void Damage_and_life_follow_the_curve_and_Goodmans_line()
    {
        // Two cycles of range 20 about a mean of 50 in 4 s. An ultimate load of 100 makes K = 200³, and doubles them.
        double[] loads = [40, 60, 40, 60, 40];
        var plain = Report(loads, 1, SnCurve.Checked(3, null, ultimate: 100, withGoodman: false));
        var corrected = Report(loads, 1, SnCurve.Checked(3, null, ultimate: 100, withGoodman: true));

        Near.Relative(0.002, plain.Damage, 1e-12);
        Near.Relative(2000 / (365.25 * 86_400), plain.LifeYears, 1e-12);
        Near.Relative(0.016, corrected.Damage, 1e-12);
        Assert.Equal(plain.Del, corrected.Del);
        Near.Relative(1.6, Report(loads, 1, SnCurve.Checked(3, constant: 1e4, null, false)).Damage, 1e-12);
        Assert.Throws<InvalidInputException>(() => Report(loads, 1, SnCurve.Checked(3, null, 45, withGoodman: true)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3000)]
    public void A_series_that_never_changes_does_no_damage(int samples)
    {
        var report = Report([.. Enumerable.Repeat(0.1, samples)], 0.05, new(10, Constant: 1));

        Assert.Equal((0, 0, null), (report.Del, report.Damage, report.LifeYears));
        Assert.All(report.Methods, method => Assert.Equal(0, method.Del ?? 0, 1e-12));
    }

    [Fact]
    public void Each_method_gives_its_closed_form_for_a_sine()
    {
        // A range of 20 about 100, at 0.2 Hz.
        var loads = Enumerable.Range(0, 40_000).Select(k => 100 + 10 * Math.Sin(Math.Tau * (k + 0.5) / 100));
        var del = Report([.. loads], 0.05, new(4)).Methods.ToDictionary(method => method.Method, method => method.Del);

        Near.Relative(20 * Math.Pow(0.2, 0.25), del[FatigueMethod.Rainflow], 0.002);
        Near.Relative(20 * Math.Pow(0.2, 0.25), del[FatigueMethod.OnlineRanges], 0.002);

        // As published, both crossings of a cycle count the level. The spectrum sees Rayleigh amplitudes: Γ(3) = 2.
        Near.Relative(100 * Math.Pow(0.4, 0.25), del[FatigueMethod.OnlinePublished], 0.002);
        Near.Relative(20 * Math.Pow(0.2 * 2, 0.25), del[FatigueMethod.NarrowBand], 0.002);
        Near.Relative(20 * Math.Pow(0.2 * 2, 0.25), del[FatigueMethod.Dirlik], 0.002);
    }

    /// <summary>Variances of 3 at 0.2 Hz and 1 at 1.5 Hz, with his density integrated by SciPy.</summary>
    [Fact]
    public void Dirliks_closed_form_is_the_integral_of_his_density() =>
        Near.Relative(808.76588, new SpectralMoments(4, 2.1, 2.37, 5.0673).Dirlik(slope: 4), 1e-6);

    [Fact]
    public void On_a_broad_Gaussian_load_Dirlik_is_near_rainflow_and_narrow_band_above_it()
    {
        var random = new Random(1);
        var lines = Enumerable.Range(0, 200)
            .Select(k => (Hz: 0.05 + (k + random.NextDouble()) / 100, Phase: Math.Tau * random.NextDouble()))
            .ToList();
        var loads = Enumerable.Range(0, 40_000)
            .Select(k => lines.Sum(line => Math.Sin(Math.Tau * line.Hz * k / 20 + line.Phase) / (0.2 + line.Hz)));
        var del = Report([.. loads], 0.05, new(4)).Methods.ToDictionary(method => method.Method, method => method.Del);

        Near.Relative(del[FatigueMethod.Rainflow]!.Value, del[FatigueMethod.Dirlik], 0.05);
        Assert.True(del[FatigueMethod.NarrowBand] > 1.05 * del[FatigueMethod.Rainflow]);
    }

    private static FatigueReport Report(double[] loads, double stepSeconds, SnCurve curve) => FatigueReport.Of(
        new([.. loads.Select((_, k) => k * stepSeconds)], new Dictionary<string, Signal>(), []),
        new("load", null, loads),
        curve,
        cycleSeconds: 5,
        withCycles: false);
}
