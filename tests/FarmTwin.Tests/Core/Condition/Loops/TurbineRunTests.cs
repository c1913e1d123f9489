using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using static FarmTwin.Tests.Support.SingleRun;

namespace FarmTwin.Tests.Core.Loops;

public class TurbineRunTests
{
    private static readonly TurbineDesign Design = Nrel5Mw.Design;
    private static readonly PowerOrder Unlimited = new PowerOrder.Unlimited();

    /// <summary>The benchmark's 162 rad/s over a gear of 95 are 16.28 rpm.</summary>
    [Theory]
    [InlineData("nrel-5mw", 5000, 12.1)]
    [InlineData("benchmark-4.8mw", 4800, 16.284)]
    [InlineData("dewind-d6", 1250, 21.1)]
    public void Above_rated_wind_it_holds_rated_power_and_speed(string type, double powerKw, double rpm)
    {
        var run = Steady(BuiltInTurbines.Find(type)!, 17);

        Near.Relative(powerKw, run.Average(PowerKw), 0.002);
        Near.Relative(rpm, run.Average(Rpm), 0.002);
    }

    [Theory]
    [InlineData(DeratingMode.Pitch, 12.1)]
    // On the optimal curve 2.332287 w³ = 2 MW / 0.944 gives 96.85 rad/s; the set-point is 1 % above, over a gear of 97.
    [InlineData(DeratingMode.RotorSpeed, 9.63)]
    public void A_cap_is_met_with_less_thrust(DeratingMode mode, double rpm)
    {
        var full = Steady(Design, 14);
        var capped = Steady(Design, 14, new PowerOrder.Capped(2e6, mode));

        Near.Relative(2000, capped.Average(PowerKw), 0.002);
        Near.Relative(rpm, capped.Average(Rpm), 0.002);
        Assert.True(capped.Average(s => s.Loads.ThrustN) < 0.5 * full.Average(s => s.Loads.ThrustN));
    }

    [Fact]
    public void A_cap_above_what_the_wind_offers_changes_nothing() => Near.Relative(
        Steady(Design, 8).Average(PowerKw),
        Steady(Design, 8, new PowerOrder.Capped(2e6, DeratingMode.RotorSpeed)).Average(PowerKw),
        1e-4);

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(26)]
    public void Outside_its_range_of_wind_it_stands_still(double windMs) => Assert.All(Steady(Design, windMs), sample =>
    {
        Assert.Equal(0, PowerKw(sample));
        Assert.Equal(0, Rpm(sample), 0.01);
    });

    [Theory]
    [InlineData("nrel-5mw", 8)]
    [InlineData("nrel-5mw", 20)]
    [InlineData("benchmark-4.8mw", 16)]
    [InlineData("dewind-d6", 16)]
    public void It_starts_up_to_its_steady_power_and_shuts_down_again(string type, double windMs)
    {
        var design = BuiltInTurbines.Find(type)!;
        var run = Of(design, WindHistory.Steady(windMs), 520, new(Unlimited, StartAt: 10, StopAt: 400));
        var ratedRpm = design.RatedRotorSpeedRadS * Units.RpmPerRadianPerSecond;

        Assert.Equal(0, run.Where(sample => sample.Seconds is < 10 or > 480).Max(PowerKw), 0.001);
        Near.Relative(
            Steady(design, windMs).Average(PowerKw), run.Where(s => s.Seconds is > 350 and < 400).Average(PowerKw),
            0.01);
        Assert.InRange(run.Max(Rpm), 0, 1.15 * ratedRpm);
        Assert.Equal(90, PitchDeg(run[^1]), 0.01);
        Assert.InRange(Rpm(run[^1]), -0.01, 0.1 * ratedRpm);
    }

    [Fact]
    public void It_cuts_out_in_a_storm_and_returns_only_when_that_has_abated()
    {
        double[] speeds = [20, 28, 28, 24, 24, 18];
        var storm =
            new WindHistory([0, 100, 300, 310, 600, 610], [.. speeds.Select(ms => new FreeWind<OneLane>(ms, 0))]);

        var run = Of(Design, storm, 1000);

        Assert.InRange(run.Where(sample => sample.Seconds < 100).Min(PowerKw), 4900, 5100);
        Assert.Equal(0, run.Where(sample => sample.Seconds is > 250 and < 610).Max(PowerKw), 0.001);
        Near.Relative(5000, PowerKw(run[^1]), 0.01);
    }

    [Fact]
    public void It_yaws_into_the_wind_at_its_drives_rate()
    {
        var run = Of(Design, WindHistory.Steady(new(8, 0.2, 30 * Units.RadiansPerDegree)), 300);
        var aligned = Steady(Design, 8).Average(PowerKw);
        double HeadingDeg(double seconds) => run.First(s => s.Seconds >= seconds).HeadingRad / Units.RadiansPerDegree;

        // Between cos³ and cos² of 30°.
        Assert.InRange(run.Where(sample => sample.Seconds < 5).Average(PowerKw) / aligned, 0.6, 0.76);
        Assert.Equal(0.3 * 50, HeadingDeg(70) - HeadingDeg(20), 0.01);
        Assert.Equal(30, HeadingDeg(300), 1.0);
        Near.Relative(aligned, run.Where(sample => sample.Seconds > 250).Average(PowerKw), 0.01);
    }

    [Fact]
    public void A_gust_has_the_standards_shape()
    {
        // IEC 61400-1 for class A at 12 m/s: 3.3 · 0.16 · 14.6 / (1 + 0.1 · 126 / 42).
        var sizeMs = IecClasses.OperatingGustMs(0.16 * 14.6, 126);
        var run = Of(Design, WindHistory.Steady(12).WithGust(20, sizeMs), 40);

        Assert.Equal(5.930, sizeMs, 0.001);
        Assert.Equal(25.25, run.MaxBy(sample => sample.HubWindMs).Seconds, 1e-6);
        Assert.Equal(12 + 0.74 * sizeMs, run.Max(sample => sample.HubWindMs), 1e-6);
    }

    [Theory]
    [InlineData(6, 0)]
    [InlineData(12, 0)]
    [InlineData(19, 3e6)]
    public void A_batch_agrees_with_single_runs(double windMs, double capW)
    {
        var order = capW > 0 ? new PowerOrder.Capped(capW, DeratingMode.RotorSpeed) : Unlimited;
        RunCase[] cases =
        [
            .. Enumerable.Range(1, 5).Select(seed =>
                new RunCase(WindCondition.FromReferenceIntensity(windMs + seed / 10.0, 0.14), order, seed)),
        ];

        var batch = new RunBatch(Design).Run(cases, cancel: TestContext.Current.CancellationToken);

        Assert.All(cases.Zip(batch), pair =>
        {
            var single = pair.First.Run(Design, new(), RunBatch.Seconds);
            Near.Relative(single.PowerW, pair.Second.PowerW, 1e-9);
            Near.Relative(single.BladeCycles, pair.Second.BladeCycles, 1e-6);
            Near.Relative(single.TowerCycles, pair.Second.TowerCycles, 1e-6);
            Near.Relative(single.PeakNm, pair.Second.PeakNm, 1e-6);
        });
    }

    [Theory]
    [InlineData(8)]
    [InlineData(18)]
    public void A_quarter_of_the_time_step_gives_the_same_loads(double windMs)
    {
        LoadPoint Point(double stepSeconds) =>
            new LoadSurfaceBuilder(Design with { StepSeconds = stepSeconds }, SurfaceGrid.Fine)
                .Point(WindCondition.FromReferenceIntensity(windMs, 0.14), Unlimited, firstSeed: 1);

        var usual = Point(Design.StepSeconds);
        var fine = Point(Design.StepSeconds / 4);

        Near.Relative(fine.PowerKw, usual.PowerKw, 0.002);
        Near.Relative(fine.BladeDelKnm, usual.BladeDelKnm, 0.02);
        Near.Relative(fine.TowerDelKnm, usual.TowerDelKnm, 0.03);
    }
}
