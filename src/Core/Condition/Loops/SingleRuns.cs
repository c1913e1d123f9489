using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Loops;

internal static class SingleRuns
{
    /// <summary>What a <see cref="RunBatch"/> does for a case, but alone, and so under any controller.</summary>
    public static RunSummary Run(this RunCase steady, TurbineDesign design, RunSetup setup, double seconds)
    {
        var history = WindHistory.Steady(new FreeWind<OneLane>(steady.Wind.MeanMs, steady.ShearExponent));
        var wind = RunWind.Of(design, steady.Wind, seconds, steady.Seed, history);
        var run = new TurbineRun(design, wind, steady.Order, setup);
        var statistics = new RunStatistics<OneLane>();

        // Not through the run's sequence of samples, which copies each.
        for (var step = 0; step < Math.Round(seconds / design.StepSeconds); step++)
        {
            statistics.Add(run.Step());
        }

        return statistics.Finish()[0];
    }

    public static RunSummary Summarise(IEnumerable<TurbineSample> samples)
    {
        var statistics = new RunStatistics<OneLane>();
        foreach (var sample in samples)
        {
            statistics.Add(sample);
        }

        return statistics.Finish()[0];
    }

    private static void Add(this RunStatistics<OneLane> statistics, in TurbineSample sample) =>
        statistics.Add(sample.HubWindMs, sample.State.DriveTrain, sample.State.Pitches[0].Position, sample.Loads);
}
