using FarmTwin.Core.Control;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using MathNet.Numerics;

namespace FarmTwin.Core.Diagnosis.Nominal;

/// <summary>The two experimental models of Sánchez Sardi (2017), fitted by least squares to our own turbine.</summary>
/// <param name="MomentOverPitch">Eq. 4.5's cubic from a₀ up, for N·m over radians, from steady winds.</param>
/// <param name="MomentPerAccelerationKgM">Eq. 4.16's slope, from a turbulent wind.</param>
internal sealed record FittedModels(double[] MomentOverPitch, double MomentPerAccelerationKgM)
{
    private const int Winds = 8;

    public static FittedModels Of(TurbineDesign design, int seed)
    {
        List<TurbineSample> Run(double share, double intensity, double seconds)
        {
            var wind = WindCondition.FromIntensity(design.CutOutWindMs * double.Lerp(0.55, 1, share), intensity);
            return [.. new TurbineRun(design, RunWind.Of(design, wind, seconds, seed), new PowerOrder.Unlimited())
                .Samples(seconds)];
        }

        static double Moment(TurbineSample sample) => sample.Loads.Roots[0].OutOfPlaneNm;
        var revolutions = 4 * Math.Tau / design.RatedRotorSpeedRadS;
        var steady = Enumerable.Range(0, Winds)
            .Select(index => Run(index / (Winds - 1.0), 0, revolutions))
            .Select(
                run => (Pitch: run.Average(sample => sample.State.Pitches[0].Position), Moment: run.Average(Moment)))
            .ToList();
        var rough = Run(0.3, 0.15, 120);
        return new(
            Fit.Polynomial([.. steady.Select(point => point.Pitch)], [.. steady.Select(point => point.Moment)], 3),
            Fit.Line([.. rough.Select(sample => (double)sample.Loads.SwayMS2)], [.. rough.Select(Moment)]).B);
    }
}
