using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Predictive;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using MathNet.Numerics.LinearAlgebra;
using static FarmTwin.Core.Predictive.ControlModel;

namespace FarmTwin.Tests.Core.Predictive;

public class ControlModelTests
{
    private static readonly TurbineDesign Design = Nrel5Mw.Design;

    [Theory]
    [InlineData(14, PitchCommand, 0.005)]
    [InlineData(14, RotorWind, 0.2)]
    [InlineData(14, TorqueCommand, 1000)]
    [InlineData(20, PitchCommand, -0.005)]
    [InlineData(20, RotorWind, -0.2)]
    public void The_linear_model_predicts_the_full_turbine_after_a_small_step(double windMs, int entry, double size)
    {
        var model = new ControlModel(Design);
        var trim = OperatingPoint.Find(Design, SetPoints.For(Design, new PowerOrder.Unlimited()), windMs);
        var point = model.Point(windMs, trim.SpeedRadS, trim.PitchRad, trim.TorqueNm);
        var linear = model.Linearised(point);
        var step = Vector<double>.Build.Dense(Size, at => at == entry ? size : 0);

        var truth = Open(trim, point, point + step)
            .Zip(Open(trim, point, point), (a, b) => (a.Speed - b.Speed, a.Sway - b.Sway)).ToList();

        var mostSpeed = truth.Max(one => Math.Abs(one.Item1));
        var mostSway = truth.Max(one => Math.Abs(one.Item2));
        foreach (var (speedRadS, swayM) in truth)
        {
            // The rest is the bending of shaft and blades. Torque hardly sways the tower.
            step = linear.Transition * step;
            Assert.Equal(speedRadS, step[Speed], 0.15 * mostSpeed);
            Assert.Equal(swayM, step[Sway], Math.Max(0.001, 0.35 * mostSway));
        }
    }

    [Fact]
    public void The_actuators_move_by_their_exact_exponentials()
    {
        var model = new ControlModel(Design);

        var linear = model.Linearised(model.Point(14, 122.9, 0.14, 43_094));

        Assert.Equal(Math.Exp(-0.05 * 50), linear.Transition[Torque, Torque], 1e-7);
        Assert.Equal(1 - Math.Exp(-0.05 * 11.11 / 1.2), linear.Transition[Pitch, PitchCommand], 1e-7);
    }

    [Fact]
    public void The_balance_is_where_the_two_terms_of_the_cost_are_least()
    {
        // Eq. 6.11 with the thesis's own surrogate, in a lull of 2 m/s.
        var surrogate = Surrogates.ThesisMomentKnm;
        var share = HealthTerm.CostShare(0.6);
        var weight = share / (1 - share) / (757.52 * 757.52);
        double Cost(double mw) =>
            Math.Pow(mw - 5, 2) + weight * Math.Pow(surrogate.At(mw, 12) - surrogate.At(2.75, 14), 2);

        var bestMw = Enumerable.Range(0, 5000).Select(kw => kw / 1000.0).MinBy(Cost);

        Assert.Equal(bestMw, 5 * new HealthTerm(Design, surrogate).BalancedPower(0.6, 12, 14), 0.001);
        Assert.Equal(3.31, 5 * new HealthTerm(Design, surrogate).BalancedPower(1, 14, 14), 1e-9);
    }

    [Theory]
    [InlineData(4.28, 14, 6894.5, 3.086e9)]
    [InlineData(4.31, 17, 6033.3, 4.095e9)]
    public void The_fitted_surrogates_are_near_the_thesiss_tables(double mw, double windMs, double knm, double cycles)
    {
        var fitted = Surrogates.Of(Design);

        Near.Relative(knm, fitted.MomentKnm.At(mw, windMs), 0.2);
        Near.Relative(cycles, fitted.LifeCycles.At(mw, windMs), 0.25);
    }

    /// <summary>Ten seconds of the full turbine without a controller, after a minute under the first inputs.</summary>
    private static IEnumerable<(double Speed, double Sway)> Open(
        OperatingPoint trim, Vector<double> first, Vector<double> then)
    {
        var turbine = new TurbineModel<OneLane>(Design);
        var inflow = new RotorInflow<OneLane>(Design);
        var state = OperatingPoint.State<OneLane>(Design, trim);
        var input = new TurbineInput<OneLane>(Design);
        var loads = default(TurbineLoads<OneLane>);
        for (var step = -2400; step < 400; step++)
        {
            var now = step < 0 ? first : then;
            inflow.Sample(
                ref input, state.DriveTrain.Azimuth, new FreeWind<OneLane>(now[RotorWind], 0), default, new(1, 0));
            input.PitchCommandsRad = new(now[PitchCommand]);
            input.TorqueCommandNm = now[TorqueCommand];
            turbine.Step(ref state, input, ref loads);
            if (step >= 0 && step % 2 == 1)
            {
                yield return (state.DriveTrain.RotorSpeedRadS * 97.0, state.ForeAft.Sway.Position);
            }
        }
    }
}
