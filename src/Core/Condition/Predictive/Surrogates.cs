using System.Runtime.CompilerServices;
using FarmTwin.Core.Control;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using MathNet.Numerics;

namespace FarmTwin.Core.Predictive;

/// <summary>a₀ + a₁ P + a₂ v, of the power in MW and the wind in m/s.</summary>
/// <param name="RSquared">The share of its runs' variance that the fit explains; null for a published one.</param>
internal sealed record Surrogate(double A0, double A1, double A2, double? RSquared = null)
{
    public double At(double powerMw, double windMs) => A0 + A1 * powerMw + A2 * windMs;
}

/// <summary>The blades' health as planes over power and wind, for a turbine that derates at rated torque.</summary>
/// <param name="MomentKnm">Each revolution's peak root moment (eq. 6.7), which eq. 6.9 scales to a damage.</param>
/// <param name="LifeCycles">The stiffness model's life (eq. 6.17).</param>
/// <param name="LogRainflow">The logarithm of the rainflow damage's rate, up to a constant.</param>
/// <param name="LogStiffness">The same for the stiffness model.</param>
internal sealed record Surrogates(
    Surrogate MomentKnm, Surrogate LifeCycles, Surrogate LogRainflow, Surrogate LogStiffness)
{
    /// <summary>Sánchez Sardi (2017) fits from 2.75 MW up, of 5 MW.</summary>
    public const double LeastPowerShare = 0.55;

    /// <summary>IEC's class C. In more, lulls would take the lowest winds' runs out of full load.</summary>
    private const double ReferenceIntensity = 0.12;

    private static readonly ConditionalWeakTable<TurbineDesign, Surrogates> Fitted = [];

    public static Surrogate ThesisMomentKnm { get; } = new(6468.48, 757.52, -248.83);

    public static Surrogate ThesisLifeCycles { get; } = new(9.1094e9, -2.1451e9, 2.4323e8);

    public static Surrogates Of(TurbineDesign design) => Fitted.GetValue(design, FitTo);

    /// <summary>Least squares on 24 runs: four powers in six winds, from a little above rated to twice rated.</summary>
    private static Surrogates FitTo(TurbineDesign design)
    {
        var model = new ControlModel(design);
        var limits = new ControlLimits(design);
        var gauge = MeasuredWear.Of(design);
        var ratedMs = Generate.LinearRange(3, 0.1, design.CutOutWindMs).FirstOrDefault(
            windMs => model.MostPowerW(windMs, limits.RatedSpeedRadS) >= limits.RatedShaftPowerW, design.CutOutWindMs);
        var runs = new RunBatch(design).Run(
        [
            .. from windMs in Generate.LinearSpaced(6, 1.2 * ratedMs, 2.1 * ratedMs)
               from share in Generate.LinearSpaced(4, LeastPowerShare, 1)
               let speedRadS = limits.SpeedAtRatedTorqueRadS(share * limits.RatedShaftPowerW)
               select new RunCase(
                   WindCondition.FromReferenceIntensity(windMs, ReferenceIntensity),
                   new PowerOrder.Slowed(share * design.RatedPowerW, speedRadS),
                   Seed: 0),
        ]);

        Surrogate Plane(Func<RunSummary, double> health)
        {
            var places = Array.ConvertAll(runs, run => new[] { run.PowerW / Units.Mega, run.WindMs });
            var a = Fit.MultiDim(places, [.. runs.Select(health)], intercept: true);
            var plane = new Surrogate(a[0], a[1], a[2]);
            var fitted = places.Select(place => plane.At(place[0], place[1]));
            return plane with { RSquared = GoodnessOfFit.CoefficientOfDetermination(fitted, runs.Select(health)) };
        }

        return new(
            Plane(run => run.PeakNm / Units.Kilo),
            Plane(run => gauge.LifeCycles(run.PeakNm / Units.Kilo)),
            Plane(run => Math.Log(run.BladeCycles)),
            Plane(run => Math.Log(run.RotorSpeedRadS / gauge.LifeCycles(run.PeakNm / Units.Kilo))));
    }
}
