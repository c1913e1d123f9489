using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Core.Turbines;

public class TurbineRunTests
{
    private static readonly TurbineDesign Design = Nrel5Mw.Design;

    [Fact]
    public void Steady_runs_match_OpenFAST_from_6_ms_up()
    {
        var sweep = ReferenceData.Numbers("openfast/steady_sweep.csv").FindAll(row => row["ws_ms"] >= 6);

        Assert.Equal(15, sweep.Count);
        Assert.All(sweep, row =>
        {
            var run = Steady(row["ws_ms"], new PowerOrder.Unlimited());
            Near.Relative(row["GenPwr"], run.Average(sample => sample.PowerW) / 1000, 0.07);
            Assert.Equal(row["BldPitch1"], run.Average(PitchDeg), 1.5);
            Near.Relative(row["RootMyb1"], run.Average(sample => sample.Loads.RootMomentNm.First) / 1000, 0.10);
        });
    }

    [Fact]
    public void Above_rated_wind_it_holds_rated_power_and_speed()
    {
        var run = Steady(16, new PowerOrder.Unlimited());

        Near.Relative(5e6, run.Average(sample => sample.PowerW), 0.001);
        Near.Relative(12.1, run.Average(Rpm), 0.001);
    }

    [Theory]
    [InlineData(DeratingMode.Pitch, 12.1)]
    // On the optimal curve 2.332287 w³ = 2 MW / 0.944 gives 96.85 rad/s; the set-point is 1 % above, over a gear of 97.
    [InlineData(DeratingMode.RotorSpeed, 9.63)]
    public void A_cap_is_met_with_less_thrust(DeratingMode mode, double rpm)
    {
        var (full, capped) = (Steady(14, new PowerOrder.Unlimited()), Steady(14, new PowerOrder.Capped(2e6, mode)));

        Near.Relative(2e6, capped.Average(sample => sample.PowerW), 0.002);
        Near.Relative(rpm, capped.Average(Rpm), 0.002);
        Assert.True(capped.Average(s => s.Loads.ThrustN) < 0.5 * full.Average(s => s.Loads.ThrustN));
    }

    [Fact]
    public void A_cap_above_what_the_wind_offers_changes_nothing() => Near.Relative(
        Steady(8, new PowerOrder.Unlimited()).Average(sample => sample.PowerW),
        Steady(8, new PowerOrder.Capped(2e6, DeratingMode.RotorSpeed)).Average(sample => sample.PowerW),
        1e-4);

    [Fact]
    public void A_parked_turbine_stands_still_and_gives_nothing() =>
        Assert.All(Steady(20, new PowerOrder.Parked()), sample =>
        {
            Assert.Equal(0, sample.PowerW);
            Assert.Equal(0, Rpm(sample), 0.01);
        });

    [Fact]
    public void In_still_air_the_tower_swings_at_its_natural_frequency()
    {
        var model = new TurbineModel(Design);
        var state = default(TurbineState) with { Tower = new(0.1, 0) };
        var crossings = 0;
        for (var step = 0; step < 200 / TurbineRun.StepSeconds; step++)
        {
            var next = model.Step(state, default, TurbineRun.StepSeconds, out _);
            crossings += state.Tower.Position > 0 && next.Tower.Position <= 0 ? 1 : 0;
            state = next;
        }

        Near.Relative(0.324, crossings / 200.0, 0.02);
    }

    [Fact]
    public void The_pitch_drive_keeps_to_its_rate_limit_and_its_stop()
    {
        var pitch = default(Motion);
        for (var step = 0; step < 15_000; step++)
        {
            pitch = pitch.Plus(Design.PitchActuator.Derivative(pitch, commandRad: 3), 0.001);
            Assert.InRange(double.RadiansToDegrees(pitch.Velocity), -8, 8);
        }

        Assert.Equal(90, double.RadiansToDegrees(pitch.Position), 0.01);
    }

    [Theory]
    [InlineData(60, 0)]
    [InlineData(80, 9068.8)]
    [InlineData(100, 23_322.9)]
    [InlineData(120, 36_916.0)]
    [InlineData(125, 42_372.9)]
    public void The_torque_law_is_the_baseline_controllers(double speedRadS, double torqueNm) =>
        Assert.Equal(torqueNm, new BaselineController(Design, new PowerOrder.Unlimited()).TorqueNm(speedRadS, 0), 1.0);

    private static List<TurbineSample> Steady(double windMs, PowerOrder order) =>
        [.. new TurbineRun(Design, new(Design, new WindCondition(windMs, 0), 0.2, null), order).Samples(100)];

    private static double PitchDeg(TurbineSample sample) => double.RadiansToDegrees(sample.State.Blade1.Pitch.Position);

    private static double Rpm(TurbineSample sample) =>
        sample.State.DriveTrain.RotorSpeedRadS * Units.RpmPerRadianPerSecond;
}
