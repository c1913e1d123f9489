using FarmTwin.Core.Control;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Bench;

/// <summary>How fast the dynamic turbine and the rainflow counter run.</summary>
internal static class TurbineSpeed
{
    private const int Rounds = 25;
    private const int RainflowSamples = 10_000_000;

    private static readonly TurbineDesign Design = Nrel5Mw.Design;

    private static readonly RunCase[] Cases =
    [
        .. Enumerable.Range(1, 16).Select(seed =>
            new RunCase(WindCondition.FromReferenceIntensity(5 + seed, 0.14), new PowerOrder.Unlimited(), seed)),
    ];

    public static void Run()
    {
        // Each path does the same job: wind, settling, ten minutes, and the rainflow count of four loads.
        var batch = new RunBatch(Design) { Threads = 1 };
        Action[] paths =
        [
            () => Array.ForEach(Cases, one => one.Run(Design, new(), RunBatch.Seconds)),
            () => batch.Run(Cases),
            () => new RunBatch(Design).Run(Cases),
        ];
        var rounds = Enumerable.Range(0, 2 * Rounds).Select(_ => Array.ConvertAll(paths, Measured.Milliseconds));
        var times = rounds.ToList()[Rounds..];
        double Speed(int path) =>
            Cases.Length * (RunBatch.Seconds + RunBatch.UsualSettlingSeconds) * 1000
                / times.Select(t => t[path]).Median();
        Console.WriteLine($"times real time: single {Speed(0):N0}; batch of {RunBatch.Width} lanes on one core "
            + $"{Speed(1):N0}, or {times.Select(t => t[0] / t[1]).Median():F2} times that; "
            + $"on every core {Speed(2):N0}");
        ShowAllocation();
        ShowRainflow();
    }

    private static void ShowAllocation()
    {
        var run = new TurbineRun(Design, RunWind.Of(Design, Cases[6].Wind, 600, 1), Cases[6].Order);
        var single = Allocated(() =>
        {
            for (var step = 0; step < 100_000; step++)
            {
                run.Step();
            }
        });

        // A batch allocates to set up, so a longer one is held against a shorter one. The least is free of pool misses.
        long Batch(double settling) => Enumerable.Range(0, 3).Min(_ =>
            Allocated(() => new RunBatch(Design) { SettlingSeconds = settling, Threads = 1 }.Run(Cases[..1])));
        Console.WriteLine($"bytes allocated in 100,000 steps: single {single}, batch {Batch(2560) - Batch(60)}");
    }

    private static long Allocated(Action work)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static void ShowRainflow()
    {
        var noise = new double[RainflowSamples];
        Normal.Samples(Seeded.Stream(1), noise, 0, 1);
        foreach (var memory in new[] { 0, 0.9 })
        {
            var level = 0.0;
            var loads = Array.ConvertAll(noise, step => level = memory * level + step);
            var times = Enumerable.Range(0, 9)
                .Select(_ => Measured.Milliseconds(() => MinerSum.OfSeries(loads, MinerSum.BladeSlope)));
            Console.WriteLine($"rainflow of 10⁷ samples with a correlation of {memory}: {times.Median():F0} ms");
        }
    }
}
