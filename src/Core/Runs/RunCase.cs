using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Runs;

/// <summary>Steady operation in turbulence.</summary>
internal sealed record RunCase(WindCondition Wind, PowerOrder Order, int Seed)
{
    public double ShearExponent { get; init; } = WindHistory.NormalShearExponent;

    /// <summary>What a <see cref="RunBatch"/> does for it, but in a single run and so under any controller.</summary>
    public RunSummary Run(TurbineDesign design, RunSetup setup, double seconds)
    {
        var history = WindHistory.Steady(new FreeWind<OneLane>(Wind.MeanMs, ShearExponent));
        var run = new TurbineRun(design, RunWind.Of(design, Wind, seconds, Seed, history), Order, setup);
        var statistics = new RunStatistics<OneLane>();
        for (var step = 0; step < Math.Round(seconds / design.StepSeconds); step++)
        {
            ref readonly var sample = ref run.Step();
            statistics.Add(sample.HubWindMs, sample.State.DriveTrain, sample.State.Pitches[0].Position, sample.Loads);
        }

        return statistics.Finish()[0];
    }
}
