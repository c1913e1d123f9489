using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Experiments.Fdi;

/// <summary>A benchmark over many seeds, each with its own turbulence and noise.</summary>
/// <param name="AirOff">The share by which the plant's aerodynamics differ, in turn upwards and downwards.</param>
internal sealed record FdiBenchmark(FdiSuite Suite, RunSetup Loop, int Runs, int Seed, double AirOff)
{
    private const int MostCostRuns = 4;

    private TurbineDesign[] Plants => field ??= [Suite.Design.WithAirOff(AirOff), Suite.Design.WithAirOff(-AirOff)];

    /// <param name="progress">Is told the share that is done, by one thread at a time.</param>
    public FdiReport Run(Action<double> progress, CancellationToken cancel)
    {
        var runs = All(progress, cancel);
        var samples = runs.Sum(run => run.Samples);
        var falseDetections = runs.Sum(run => run.FalseDetections.Count);
        return new(
            Suite.Name,
            Runs,
            Seed,
            Suite.Design.StepSeconds,
            samples,
            falseDetections,
            falseDetections > 0 ? samples / falseDetections : null,
            falseDetections > 0 ? null : "no false detection occurred",
            [.. Suite.Faults.Select((fault, index) => Score(fault, index, runs))],
            Loop.PitchTestRad > 0 ? Cost(cancel) : null);
    }

    public FdiRun[] All(Action<double> progress, CancellationToken cancel)
    {
        var runs = new FdiRun[Runs];
        var plants = Plants;
        var done = 0;
        var options =
            new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, Runs, options, index =>
        {
            var seed = unchecked(Seed + index);
            runs[index] = FdiRun.Of(Suite, plants[seed & 1], Loop, seed, cancel);
            lock (runs)
            {
                done++;
                progress((double)done / Runs);
            }
        });
        return runs;
    }

    /// <summary>A miss counts as the longest, so that the median is null if half of the runs miss.</summary>
    private static double? Median(IEnumerable<int?> delays) =>
        delays.Select(delay => delay ?? double.MaxValue).Median() is < int.MaxValue and var median ? median : null;

    private static FaultScore Score(SuiteFault fault, int index, FdiRun[] runs)
    {
        var trials = Array.ConvertAll(runs, run => run.Trials[index]);
        var detected = trials.Count(trial => trial.Delay is not null);
        var part = fault.Faults[0].Part;
        var estimates = trials.Select(trial => trial.Estimate).OfType<FaultEstimate>()
            .OrderBy(one => one.Gain ?? one.Offset ?? one.NaturalFrequencyRadS ?? one.Efficiency)
            .ToList();
        return new(
            index + 1,
            fault.Name,
            fault.RequiredSamples,
            fault.PublishedSamples,
            detected,
            trials.Count(trial => trial.IsIsolated),
            Median(trials.Select(trial => trial.Delay)),
            trials.Max(trial => trial.Delay),
            Median(trials.Select(trial => trial.Bound)),
            detected < runs.Length ? $"{runs.Length - detected} runs missed it" : null,
            estimates.ElementAtOrDefault(estimates.Count / 2)?.InUnitOf(part).Describe(Sensing.PartName.Of(part).Unit),
            runs[0].Published.IsEmpty ? null : ScoreOfPublishedScheme(fault, index, runs));
    }

    private static PublishedSchemeScore ScoreOfPublishedScheme(SuiteFault fault, int index, FdiRun[] runs)
    {
        var trials = Array.ConvertAll(runs, run => (run.Published, Trial: run.Trials[index]));
        var activated = Array.ConvertAll(trials, one => one.Published.Where(one.Trial.Activated.Contains).ToList());
        return new(
            trials.Count(one => one.Trial.PublishedSchemeDelay is not null),
            Median(trials.Select(one => one.Trial.PublishedSchemeDelay)),
            trials.Count(one => Signatures.ByColumns(one.Published, one.Trial.Activated.Contains) == fault.Parts),
            activated.Count(relations => Signatures.ByRows(relations.ConvertAll(r => r.Row)).Certain == fault.Parts),
            [
                .. runs[0].Published.Select(relation => relation.Name)
                    .Where(name => 2 * activated.Count(list => list.Exists(r => r.Name == name)) > runs.Length),
            ]);
    }

    /// <summary>On runs without faults, with and without the test signal.</summary>
    private PitchTestCost Cost(CancellationToken cancel)
    {
        var sound = this with { Suite = Suite with { Faults = [] }, Runs = Math.Min(Runs, MostCostRuns) };
        var with = sound.All(_ => { }, cancel);
        var without = (sound with { Loop = Loop with { PitchTestRad = 0 } }).All(_ => { }, cancel);
        return new(
            (Loop.PitchTestRad / Units.RadiansPerDegree).Places(3),
            (100 * (with.Sum(run => run.EnergyJ) / without.Sum(run => run.EnergyJ) - 1)).Places(3),
            (with.Average(run => run.PitchTravelRad) / Suite.Seconds / Units.RadiansPerDegree).Places(2),
            (without.Average(run => run.PitchTravelRad) / Suite.Seconds / Units.RadiansPerDegree).Places(2));
    }
}
