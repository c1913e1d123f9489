using FarmTwin.Core.Control;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Predictive;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using static FarmTwin.Tests.Support.SingleRun;

namespace FarmTwin.Tests.Core.Predictive;

public class PredictiveControlTests
{
    private static readonly TurbineDesign Design = Nrel5Mw.Design;
    private static readonly MeasuredWear Gauge = MeasuredWear.Of(Design);

    [Theory]
    [InlineData(ControllerKind.MpcDamage, 14)]
    [InlineData(ControllerKind.MpcDamage, 17)]
    [InlineData(ControllerKind.MpcRul, 14)]
    [InlineData(ControllerKind.MpcRul, 17)]
    public void More_weight_trades_power_for_life_within_every_limit(ControllerKind kind, double windMs)
    {
        var runs = Enumerable.Range(0, 5)
            .Select(quarter => new ControlledRun(RunSetup.Of(new(kind, quarter / 4.0)), windMs, seed: 1)).ToList();

        Assert.All(runs.SelectMany(run => run.LimitShares()), limit => Assert.True(limit.Value <= 1.001, $"{limit}"));
        Near.Relative(new ControlledRun(new(), windMs, seed: 1).PowerKw, runs[0].PowerKw, 0.01);
        Near.Relative(3310, runs[^1].PowerKw, 0.02);
        Near.Relative(7.88, runs[^1].Rpm, 0.03);
        foreach (var (lighter, heavier) in runs.Zip(runs.Skip(1)))
        {
            Assert.InRange(lighter.PowerKw - heavier.PowerKw, 300, 500);
            Assert.True(heavier.Rpm < lighter.Rpm && heavier.PeaksKnm().Average() < lighter.PeaksKnm().Average());
            Assert.True(
                ControlledRun.LifeCycles(heavier.PeaksKnm()) > 1.1 * ControlledRun.LifeCycles(lighter.PeaksKnm()));
        }
    }

    [Theory]
    [InlineData("nrel-5mw", 0.05)]
    [InlineData("benchmark-4.8mw", -0.05)]
    [InlineData("dewind-d6", 0.05)]
    public void It_holds_any_turbine_through_noisy_sensors_and_a_rotor_that_is_off(string name, double airOff)
    {
        var nominal = SensorSuite.Sampled(BuiltInTurbines.Find(name)!);
        var wind = RunWind.Of(nominal, WindCondition.FromReferenceIntensity(18, 0.12), 200, seed: 2);
        var setup = new RunSetup(ControllerKind.MpcRul) { Instruments = new(nominal, [], 2), Nominal = nominal };

        var samples =
            new TurbineRun(nominal.WithAirOff(airOff), wind, new PowerOrder.Unlimited(), setup).Samples(200).ToList();

        Near.Relative(nominal.RatedPowerW / 1000, samples.Average(PowerKw), 0.005);
        Near.Relative(nominal.RatedRotorSpeedRadS * Units.RpmPerRadianPerSecond, samples.Average(Rpm), 0.005);
        Assert.All(samples, sample => Assert.True(sample.Predictive!.Value.IsEngaged));
        Assert.InRange(
            Math.Sqrt(samples.Average(s => Math.Pow(s.Predictive!.Value.WindMs - s.RotorWindMs, 2))), 0, 0.8);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Below_rated_wind_it_hands_over_smoothly_and_takes_the_turbine_back(double weight)
    {
        double[] windsMs = [16, 16, 7, 7, 16, 16];
        var wind =
            new WindHistory([0, 50, 250, 400, 600, 900], [.. windsMs.Select(ms => new FreeWind<OneLane>(ms, 0))]);

        var samples = Run(new(wind), RunSetup.Of(new(ControllerKind.MpcRul, weight)), 900);

        var switches = samples.Index().Skip(1)
            .Where(one => one.Item.Predictive!.Value.IsEngaged != samples[one.Index - 1].Predictive!.Value.IsEngaged)
            .ToList();
        Assert.Equal([false, true], switches.Select(one => one.Item.Predictive!.Value.IsEngaged));
        Assert.All(switches, one => Assert.Equal(PowerKw(one.Item), PowerKw(samples[one.Index + 20]), 250.0));
        Assert.All(switches, one => Assert.Equal(PitchDeg(one.Item), PitchDeg(samples[one.Index + 20]), 0.5));
        Near.Relative(PowerKw(Of(Design, wind, 390)[^1]), PowerKw(samples[390 * 40]), 0.01);
        Near.Relative(5000 - 1690 * weight, samples.TakeLast(400).Average(PowerKw), 0.02);
    }

    [Fact]
    public void When_solves_fail_the_baseline_controller_keeps_the_turbine_running()
    {
        var wind = RunWind.Of(Design, WindCondition.FromReferenceIntensity(13, 0.14), 600, seed: 1);
        var setup = new RunSetup(ControllerKind.MpcRul) { MostSolverIterations = 1 };
        var run = new TurbineRun(Design, wind, new PowerOrder.Unlimited(), setup);

        var samples = run.Samples(600).ToList();

        Assert.InRange(run.Predictive!.FailedSolves, 10, int.MaxValue);
        Assert.InRange(samples.Count(sample => sample.Predictive!.Value.IsEngaged), 1000, 23_000);
        Near.Relative(Run(wind, new(), 600).Average(PowerKw), samples.Average(PowerKw), 0.02);
        Assert.InRange(samples.Max(Rpm), 12.1, 1.15 * 12.1);
    }

    [Fact]
    public void It_follows_a_cap_a_stop_and_a_start()
    {
        var plan = new RunPlan(new PowerOrder.Capped(2e6, DeratingMode.RotorSpeed), StartAt: 150, StopAt: 50);
        var run = new TurbineRun(
            Design, new(WindHistory.Steady(16)), plan.First, RunSetup.Of(new(ControllerKind.MpcDamage, 0.5)));

        var samples = plan.Samples(run, 400, _ => { }).ToList();

        Assert.Equal(2000, PowerKw(samples[49 * 40]), 25.0);
        Assert.Equal(0, PowerKw(samples[149 * 40]), 1.0);
        Assert.Equal(2000, PowerKw(samples[^1]), 25.0);
        Assert.True(samples[^1].Predictive!.Value.IsEngaged);
        Assert.InRange(samples.Max(Rpm), 9, 12.1);
    }

    [Fact]
    public void After_a_start_it_keeps_to_the_power_of_its_weight()
    {
        var plan = new RunPlan(new PowerOrder.Unlimited(), StartAt: 20);
        var run = new TurbineRun(
            Design, new(WindHistory.Steady(16)), plan.First, RunSetup.Of(new(ControllerKind.MpcRul, 1)));

        var samples = plan.Samples(run, 180, _ => { }).ToList();

        // The blades take a minute to leave feather. The thesis's heaviest weight gives 3,310 kW at 7.88 rpm.
        Assert.InRange(samples.Skip(80 * 40).Max(PowerKw), 0, 1.1 * 3310);
        Near.Relative(3310, samples.Skip(120 * 40).Average(PowerKw), 0.02);
        Near.Relative(7.88, samples.Skip(120 * 40).Average(Rpm), 0.03);
    }

    [Theory]
    [InlineData(15)]
    [InlineData(30)]
    public void A_target_life_is_met_by_the_true_moments(double years)
    {
        var run = new ControlledRun(new(ControllerKind.MpcRul) { Goal = new HealthGoal.Life(years) }, 14, 3, 1800);

        Near.Relative(years, 1800 / Units.SecondsPerYear / run.PeaksKnm().Sum(Gauge.RevolutionDamage), 0.1);
    }

    [Fact]
    public void A_target_life_by_rainflow_is_met_to_a_few_per_cent_in_load()
    {
        double Years(HealthGoal goal) => 5400 / Units.SecondsPerYear / Gauge.RainflowDamage(
            LoadKind.Blade,
            new ControlledRun(new(ControllerKind.MpcDamage) { Goal = goal }, 17, 3, 5400).RainflowSum());

        Assert.InRange(Years(new HealthGoal.Weight(0)), 0, 25);
        Near.Relative(1, Math.Pow(Years(new HealthGoal.Life(60)) / 60, 0.1), 0.05);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(5)]
    [InlineData(0)]
    public void A_price_earns_as_much_as_the_best_fixed_weight(double perMwh)
    {
        double ProfitAnHour(HealthGoal goal)
        {
            var run = new ControlledRun(new(ControllerKind.MpcRul) { Goal = goal }, 14, seed: 4);
            return perMwh * run.PowerKw / 1000 - 300 * 5000 * 4 * run.PeaksKnm().Sum(Gauge.RevolutionDamage);
        }

        var best = Enumerable.Range(0, 5).Max(quarter => ProfitAnHour(new HealthGoal.Weight(quarter / 4.0)));

        Near.Relative(best, ProfitAnHour(new HealthGoal.Price(perMwh, 300)), 0.03);
    }

    private static List<TurbineSample> Run(RunWind wind, RunSetup setup, double seconds) =>
        [.. new TurbineRun(Design, wind, new PowerOrder.Unlimited(), setup).Samples(seconds)];
}
