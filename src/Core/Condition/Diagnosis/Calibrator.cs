using System.Runtime.CompilerServices;
using FarmTwin.Core.Control;
using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Diagnosis;

/// <summary>Finds a turbine's <see cref="Calibration"/> by running it without faults.</summary>
internal static class Calibrator
{
    private const int Runs = 14;
    private const double RunSeconds = 240;

    /// <summary>Far below users' seeds, which count up from 1.</summary>
    private const int FirstSeed = -1_000_000;

    private static readonly ConditionalWeakTable<RotorDesign, Dictionary<TurbineDesign, Calibration>> Known = [];

    /// <summary>Computing it takes about a second, so it is cached for each design.</summary>
    public static Calibration Of(TurbineDesign design)
    {
        var known = Known.GetOrCreateValue(design.Rotor);
        lock (known)
        {
            if (!known.TryGetValue(design, out var calibration))
            {
                calibration = Compute(design);
                known[design] = calibration;
            }

            return calibration;
        }
    }

    private static Calibration Compute(TurbineDesign design)
    {
        var uncalibrated = new Calibration(FittedModels.Of(design, FirstSeed), []);

        // The plants' aerodynamic loads are 5 % off the design's either way, so the intervals allow for model error.
        TurbineDesign[] plants = [design.WithAirOff(0.05), design.WithAirOff(-0.05)];
        var relations = Enumerable.Range(0, Runs).AsParallel().SelectMany(index =>
        {
            var diagnoser = new Diagnoser(design, uncalibrated);
            foreach (var sample in Run(plants[index % 2], index))
            {
                diagnoser.Observe(sample.Signals);
            }

            return diagnoser.Relations.OfType<IntervalRelation>();
        }).ToList();

        // Relations that differ only in their blade are alike.
        static string Kind(Relation relation) => relation.Name switch
        {
            "r3" or "r4" or "r5" => "r3",
            "r6" or "r7" or "r8" => "r6",
            "r15" or "r16" or "r17" => "r15",
            ['r', >= '0' and <= '9', ..] => relation.Name,
            var name => string.Concat(name.Where(letter => !char.IsDigit(letter))),
        };
        var kinds = relations.ToLookup(Kind, relation => relation.NeededAlpha);
        return uncalibrated with
        {
            Needed = relations.DistinctBy(one => one.Name)
                .ToImmutableDictionary(one => one.Name, one => kinds[Kind(one)].Max()),
        };
    }

    /// <summary>One fault-free run. Together they cover all winds, a veer, derating, starts, stops and trips.</summary>
    private static IEnumerable<TurbineSample> Run(TurbineDesign plant, int index)
    {
        var windMs = double.Lerp(plant.CutInWindMs + 2, plant.CutOutWindMs - 0.5, index / (Runs - 1.0));
        var veering = new FreeWind<OneLane>(windMs, index % 2 == 0 ? 0.1 : 0.3);
        var history = new WindHistory([30, 45], [veering, veering with { DirectionRad = 20 * Units.RadiansPerDegree }]);
        var wind = RunWind.Of(
            plant, WindCondition.FromReferenceIntensity(windMs, 0.16), RunSeconds, FirstSeed - index, history);
        PowerOrder order = index % 4 == 3
            ? new PowerOrder.Capped(0.5 * plant.RatedPowerW, (DeratingMode)(index / 4 % 2))
            : new PowerOrder.Unlimited();
        var plan = index % 3 == 0
            ? new RunPlan(order, StartAt: 0, StopAt: RunSeconds - 40)
            : new RunPlan(order, TripAt: RunSeconds - 15);
        var setup = new RunSetup(index % 3 == 1 ? ControllerKind.Ipc : ControllerKind.Baseline)
        {
            Instruments = new(plant, [], FirstSeed - index),
        };
        return plan.Samples(new(plant, wind, plan.First, setup), RunSeconds, _ => { });
    }
}
