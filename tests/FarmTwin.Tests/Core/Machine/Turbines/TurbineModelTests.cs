using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Tests.Core.Turbines;

public class TurbineModelTests
{
    private static readonly TurbineDesign Design = Nrel5Mw.Design;

    [Fact]
    public void In_still_air_the_tower_swings_at_its_natural_frequency()
    {
        var model = new TurbineModel<OneLane>(Design);
        var input = new TurbineInput<OneLane>(Design);
        var state = new TurbineState<OneLane> { ForeAft = new(new(0.1, 0), default) };
        var loads = default(TurbineLoads<OneLane>);
        var crossings = 0;
        for (var step = 0; step < 200 / Design.StepSeconds; step++)
        {
            var before = state.ForeAft.Sway.Position;
            model.Step(ref state, input, ref loads);
            crossings += before > 0.0 && state.ForeAft.Sway.Position <= 0.0 ? 1 : 0;
        }

        Near.Relative(0.324, crossings / 200.0, 0.02);
    }

    [Fact]
    public void The_pitch_drive_keeps_to_its_rate_limit_and_its_stop()
    {
        var drive = Design.PitchActuator;
        var pitch = default(Motion<OneLane>);
        for (var step = 0; step < 600; step++)
        {
            pitch = drive.Step(pitch, commandRad: 3, drive.Response, Design.StepSeconds);
            Assert.InRange(double.RadiansToDegrees(pitch.Velocity), -8, 8 + 1e-9);
        }

        Assert.Equal(90, double.RadiansToDegrees(pitch.Position), 0.01);
    }

    [Theory]
    [InlineData(60, 0)]
    [InlineData(80, 9068.8)]
    [InlineData(100, 23_322.9)]
    [InlineData(120, 36_916.0)]
    [InlineData(125, 42_372.9)]
    public void The_torque_law_is_the_baseline_controllers(double speedRadS, double torqueNm) => Assert.Equal(
        torqueNm,
        new TorqueLaw<OneLane>(Design).TorqueNm(SetPoints.For(Design, new PowerOrder.Unlimited()), speedRadS, 0),
        1.0);

    [Fact]
    public void The_benchmarks_rotor_peaks_where_its_parameter_file_says()
    {
        var (ratio, power) = BuiltInTurbines.Benchmark.Rotor.Aerodynamics.Value.Peak(pitchDeg: 0);

        Assert.Equal(8, ratio, 0.2);
        Assert.Equal(0.4554, power, 0.001);
    }
}
