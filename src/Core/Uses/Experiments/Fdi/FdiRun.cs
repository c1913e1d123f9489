using FarmTwin.Core.Control;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Experiments.Fdi;

/// <summary>One run of a benchmark, with faulty sensors left out and shutdown off.</summary>
/// <param name="FalseDetections">
/// Relations that were raised with no fault to explain them. Several within a second count as one.
/// </param>
internal sealed record FdiRun(
    ImmutableArray<FaultTrial> Trials,
    ImmutableArray<Relation> Published,
    List<(double Seconds, string Relation)> FalseDetections,
    long Samples,
    double EnergyJ,
    double PitchTravelRad)
{
    public static FdiRun Of(FdiSuite suite, TurbineDesign plant, RunSetup loop, int seed, CancellationToken cancel)
    {
        var instruments = new Instruments(plant, suite.Faults.SelectMany(fault => fault.Faults), seed);
        var tolerance = new FaultTolerance(suite.Design, Accommodation.Sensors);
        var run = new TurbineRun(
            plant, suite.WindOf(seed), new PowerOrder.Unlimited(),
            loop with { Instruments = instruments, Tolerance = tolerance, Nominal = suite.Design });
        FaultTrial[] trials = [.. suite.Faults.Select(fault => new FaultTrial(fault, plant))];
        var falseAlarms = new List<(double Seconds, string)>();
        var samples = 0L;
        var energyJ = 0.0;
        var travelRad = 0.0;
        var excused = default(PartSet);
        while (run.Seconds < suite.Seconds)
        {
            samples++;
            cancel.ThrowIfCancellationRequested();
            ref readonly var sample = ref run.Step();

            // A part that has been suspect ever since its fault is late to clear, and no new detection.
            excused &= tolerance.Diagnoser.Isolator.Suspects;
            foreach (var trial in trials)
            {
                excused |= trial.MayShow(sample.Seconds) ? trial.Parts : default;
            }

            foreach (var trial in trials)
            {
                trial.Observe(sample, instruments, tolerance.Diagnoser, excused);
            }

            foreach (var relation in tolerance.Diagnoser.Isolator.Raised)
            {
                var isRepeat = falseAlarms is [.., var last] && sample.Seconds < last.Seconds + 1;
                if (!relation.Row.Overlaps(excused) && !isRepeat)
                {
                    falseAlarms.Add((sample.Seconds, relation.Name));
                }
            }

            energyJ += sample.Loads.PowerW * plant.StepSeconds;
            travelRad += Math.Abs(sample.State.Pitches[0].Velocity) * plant.StepSeconds;
        }

        return new([.. trials], tolerance.Diagnoser.Published, falseAlarms, samples, energyJ, travelRad);
    }
}
