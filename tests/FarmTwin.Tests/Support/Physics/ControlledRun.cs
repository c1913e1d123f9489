using FarmTwin.Core.Control;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Support;

/// <summary>A run of the 5 MW turbine in class B turbulence, judged by its true states and moments.</summary>
internal sealed class ControlledRun
{
    private static readonly TurbineDesign Design = Nrel5Mw.Design;

    public ControlledRun(RunSetup setup, double windMs, int seed, double seconds = 900)
    {
        var wind = RunWind.Of(Design, WindCondition.FromReferenceIntensity(windMs, 0.14), seconds, seed);
        Samples = [.. new TurbineRun(Design, wind, new PowerOrder.Unlimited(), setup).Samples(seconds)];
    }

    public List<TurbineSample> Samples { get; }

    public double PowerKw => Samples.Average(SingleRun.PowerKw);

    public double Rpm => Samples.Average(SingleRun.Rpm);

    /// <summary>Each one's extreme over its limit, with those of turbines.md and a speed of 110 %.</summary>
    public Dictionary<string, double> LimitShares() => new()
    {
        ["speed"] = Samples.Max(SingleRun.Rpm) / (1.1 * 12.1),
        ["least speed"] = 6.9 / Samples.Min(SingleRun.Rpm),
        ["least pitch"] = 1 - Samples.Min(SingleRun.PitchDeg) / 90,
        ["pitch rate"] = MostRate(SingleRun.PitchDeg) / 8,
        ["torque"] = Samples.Max(TorqueNm) / 47_402.91,
        ["torque rate"] = MostRate(TorqueNm) / 15_000,
    };

    public double MostRate(Func<TurbineSample, double> signal) =>
        Samples.Zip(Samples.Skip(1), (a, b) => Math.Abs(signal(b) - signal(a))).Max() / Design.StepSeconds;

    public static double TorqueNm(TurbineSample sample) => sample.State.DriveTrain.GeneratorTorqueNm;

    /// <summary>Of blade 1, from one passing of the tower to the next.</summary>
    public List<double> PeaksKnm(bool outOfPlane = false)
    {
        var peaks = new List<double>();
        foreach (var (before, sample) in Samples.Zip(Samples.Skip(1)))
        {
            if (before.AzimuthRad < Math.PI && sample.AzimuthRad >= Math.PI)
            {
                peaks.Add(0);
            }

            if (peaks.Count > 0)
            {
                var root = sample.Loads.Roots[0];
                peaks[^1] = Math.Max(peaks[^1], (outOfPlane ? root.OutOfPlaneNm : root.FlapNm) / Units.Kilo);
            }
        }

        return peaks[..^1];
    }

    /// <summary>The stiffness model's, if these revolutions came again and again.</summary>
    public static double LifeCycles(IEnumerable<double> peaksKnm) =>
        1 / peaksKnm.Average(StiffnessLife.UsedPerRevolution);

    /// <summary>Miner's sum of the flapwise root moments in kN·m, as a mean over the blades.</summary>
    public double RainflowSum() => Enumerable.Range(0, 3).Average(blade => MinerSum.OfSeries(
        [.. Samples.Select(sample => sample.Loads.Roots[blade].FlapNm / Units.Kilo)],
        MinerSum.BladeSlope));
}
