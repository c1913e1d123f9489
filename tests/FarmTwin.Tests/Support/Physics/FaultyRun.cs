using FarmTwin.Core.Control;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using MathNet.Numerics.IntegralTransforms;

namespace FarmTwin.Tests.Support;

/// <summary>A diagnosed run in class B turbulence, with faults as users write them.</summary>
internal sealed record FaultyRun(
    TurbineDesign Design, List<TurbineSample> Samples, List<FaultEpisode> Faults, bool HasStopped)
{
    public double MeanPowerKw => Samples.Average(SingleRun.PowerKw);

    public double HighestSpeedShare =>
        Samples.Max(sample => (double)sample.State.DriveTrain.RotorSpeedRadS) / Design.RatedRotorSpeedRadS;

    public double TowerLoadKnm => MinerSum.EquivalentLoad(
        MinerSum.OfSeries([.. Samples.Select(SingleRun.TowerKnm)], MinerSum.TowerSlope), MinerSum.TowerSlope,
        Samples[^1].Seconds);

    /// <param name="faults">Apart by blanks.</param>
    public static FaultyRun Of(
        string type,
        double windMs,
        string faults,
        double seconds = 200,
        int seed = 1,
        ControllerKind controller = ControllerKind.Baseline,
        Accommodation accommodation = Accommodation.Full)
    {
        var design = SensorSuite.Sampled(BuiltInTurbines.Find(type)!);
        var parsed =
            faults.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(text => FaultSpec.Parse(text, new(design)));
        var tolerance = new FaultTolerance(design, accommodation);
        var setup = new RunSetup(
            controller)
        { Instruments = new(design, parsed, seed), Tolerance = tolerance };
        var wind = RunWind.Of(design, WindCondition.FromReferenceIntensity(windMs, 0.14), seconds, seed);
        var run = new TurbineRun(design, wind, new PowerOrder.Unlimited(), setup);
        var log = new FaultLog(tolerance.Diagnoser, design.StepSeconds);
        var samples = new List<TurbineSample>();
        foreach (var sample in run.Samples(seconds))
        {
            samples.Add(sample);
            log.Observe(sample.Seconds);
        }

        return new(design, samples, [.. log.TakeClosed().Concat(log.Open)
            .Where(fault => fault.IsConfirmed)], run.Supervisor.IsHalted);
    }

    /// <summary>The deviation of blade 1's root moment within a quarter of the rotor's frequency from it.</summary>
    public double OncePerRevolutionKnm()
    {
        var spectrum = Samples.Select(sample => new System.Numerics.Complex(SingleRun.RootKnm(sample), 0)).ToArray();
        Fourier.Forward(spectrum, FourierOptions.NoScaling);
        var revolutions = Samples.Sum(sample => sample.State.DriveTrain.RotorSpeedRadS * Design.StepSeconds) / Math.Tau;
        var band = spectrum[(int)(0.75 * revolutions)..(int)(1.25 * revolutions + 1)];
        return Math.Sqrt(2 * band.Sum(line => line.Magnitude * line.Magnitude)) / spectrum.Length;
    }
}
