using System.Diagnostics;
using FarmTwin.Core.Control;
using FarmTwin.Core.Experiments;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Predictive;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using FarmTwin.Tests.Support;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Bench;

/// <summary>Health-aware predictive control: its speed, the thesis's tables 6.1–6.4, and its load surface.</summary>
internal static class PredictiveControl
{
    private const int Seeds = 6;

    private static readonly TurbineDesign Design = Nrel5Mw.Design;

    /// <summary>The thesis's powers below rated, in MW.</summary>
    private static readonly (ControllerKind Kind, double WindMs, double[] PowersMw)[] Tables =
    [
        (ControllerKind.MpcDamage, 14, [4.73, 4.43]),
        (ControllerKind.MpcDamage, 17, [4.75, 4.5]),
        (ControllerKind.MpcRul, 14, [4.28, 3.31]),
        (ControllerKind.MpcRul, 17, [4.31, 3.36]),
    ];

    public static void Run()
    {
        ShowStepTimes();
        foreach (var (kind, windMs, powersMw) in Tables)
        {
            ShowTable(kind, windMs, [0, .. powersMw.Select(mw => WeightFor(kind, windMs, mw))]);
        }

        Console.WriteLine(Surrogates.Of(Design));
        ShowTargets(ControllerKind.MpcRul, 25);
        ShowTargets(ControllerKind.MpcDamage, 60);
        ShowSurface(new(ControllerKind.MpcRul, 0.5));
        ShowSurface(new(ControllerKind.Ipc));
    }

    /// <summary>From cold, so that each node of the schedule is computed in the step that first needs it.</summary>
    private static void ShowStepTimes()
    {
        var times = new List<double>();
        foreach (var (windMs, weight) in new[] { (14, 0.0), (14, 1), (17, 0), (17, 1), (24, 0.5) })
        {
            var wind = RunWind.Of(Design, WindCondition.FromReferenceIntensity(windMs, 0.16), 900, seed: 1);
            var run = new TurbineRun(
                Design, wind, new PowerOrder.Unlimited(), RunSetup.Of(new(ControllerKind.MpcRul, weight)));
            for (var period = 0; period < 18_000; period++)
            {
                var start = Stopwatch.GetTimestamp();
                run.Step();
                run.Step();
                times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }

        Console.WriteLine($"a control step with the plant's two, in ms: mean {times.Mean():F3}, "
            + $"99.9 % {times.Quantile(0.999):F2}, longest {times.Max():F1}");
    }

    private static SweepReport Sweep(ControllerKind kind, double windMs, params double[] weights) =>
        new WeightSweep(Design, kind, WindCondition.FromReferenceIntensity(windMs, 0.14), 900, Seeds, 1)
            .Run(weights, _ => { });

    /// <summary>Corrected once for what lulls take.</summary>
    private static double WeightFor(ControllerKind kind, double windMs, double powerMw)
    {
        var first = (1 - powerMw / 5) / HealthWeights.MostLostShare;
        var surplusMw = Sweep(kind, windMs, first).Points[2].PowerKw / 1000 - powerMw;
        return Math.Round(first + surplusMw / 5 / HealthWeights.MostLostShare, 3);
    }

    private static void ShowTable(ControllerKind kind, double windMs, double[] weights)
    {
        Console.WriteLine($"{kind} at {windMs} m/s");
        var points = Sweep(kind, windMs, weights).Points;
        var firstLives = default((double Flap, double OutOfPlane)?);
        foreach (var (own, plain) in points.Chunk(2).Select(pair => (pair[0], pair[1])))
        {
            var runs = Enumerable.Range(1, Seeds)
                .Select(seed => new ControlledRun(RunSetup.Of(new(kind, own.HealthWeight)), windMs, seed))
                .ToList();
            double Life(bool ofPlane) => ControlledRun.LifeCycles(runs.SelectMany(run => run.PeaksKnm(ofPlane)));
            var nearest = runs.SelectMany(run => run.LimitShares()).Where(limit => limit.Key != "least pitch")
                .MaxBy(limit => limit.Value);
            var (flap, outOfPlane) = firstLives ??= (Life(false), Life(true));
            Console.WriteLine($"  weight {own.HealthWeight:F3}: {own.PowerKw:F0} kW, {own.RotorSpeedRpm:F2} rpm, peak "
                + $"{own.PeakMomentKnm:F0}, life {Life(false):G3} ×{Life(false) / flap:F2} (out of plane "
                + $"×{Life(true) / outOfPlane:F2}), rainflow ×{own.BladeDamageRatio:F3}, tower "
                + $"×{own.TowerDamageRatio:F2}; nearest limit {nearest.Key} {nearest.Value:P1}");
            Console.WriteLine($"    plain: {plain.PowerKw:F0} kW, life ×{plain.LifeRatio:F2}, rainflow "
                + $"×{plain.BladeDamageRatio:F3}, tower ×{plain.TowerDamageRatio:F2}");
        }
    }

    /// <summary>The life that the true moments give over runs of an hour, from a weight of 0.</summary>
    private static void ShowTargets(ControllerKind kind, double years)
    {
        var gauge = MeasuredWear.Of(Design);
        var setup = new RunSetup(kind) { Goal = new HealthGoal.Life(years) };
        var lives = Enumerable.Range(1, 2 * Seeds).Select(seed =>
        {
            var run = new ControlledRun(setup, seed <= Seeds ? 14 : 17, seed, 3600);
            return 3600 / Units.SecondsPerYear / (kind == ControllerKind.MpcRul
                ? run.PeaksKnm().Sum(gauge.RevolutionDamage)
                : gauge.RainflowDamage(LoadKind.Blade, run.RainflowSum()));
        });
        Console.WriteLine(
            $"{kind} aiming at {years} years: {string.Join(' ', lives.Order().Select(life => $"{life:F1}"))}");
    }

    private static void ShowSurface(ControllerSetting controller)
    {
        var clock = Stopwatch.StartNew();
        var nodes = Enumerable.Range(0, ControllerSurface.NodeCount).AsParallel().AsOrdered()
            .Select(node => ControllerSurfaceBuilder.Node(controller, node));
        var surface = new ControllerSurface(controller, [.. nodes]);
        var random = new Random(1);
        Console.WriteLine($"surface of {controller}: {clock.Elapsed.TotalSeconds:F0} s");
        var changes = Enumerable.Range(0, 40).Select(_ =>
        {
            var wind =
                WindCondition.FromReferenceIntensity(8 + 16 * random.NextDouble(), 0.08 + 0.12 * random.NextDouble());
            var fullKw = surface.At(LoadSurface.Reference, wind, 1, default).PowerKw;
            PowerOrder order = random.Next(2) == 0
                ? new PowerOrder.Unlimited()
                : new PowerOrder.Capped(fullKw * (400 + 500 * random.NextDouble()), default);
            var runs = Enumerable.Range(101, 8).AsParallel()
                .Select(seed => new RunCase(wind, order, seed).Run(Design, RunSetup.Of(controller), 600));
            var direct = LoadPoint.Of(Design, [.. runs]);
            var share = order is PowerOrder.Capped ? direct.PowerKw / fullKw : 1;
            return surface.At(LoadSurface.Reference, wind, share, default).Over(direct);
        }).ToList();
        string Off(Func<LoadPoint, double> ratio)
        {
            var errors = changes.ConvertAll(one => Math.Abs(ratio(one) - 1));
            return $"{errors.Median():P1} and {errors.Max():P1}";
        }

        Console.WriteLine($"  off its grid, median and worst: power {Off(one => one.PowerKw)}, peak "
            + $"{Off(one => one.BladePeakKnm)}, blade {Off(one => one.BladeDelKnm)}, "
            + $"tower {Off(one => one.TowerDelKnm)}");
    }
}
