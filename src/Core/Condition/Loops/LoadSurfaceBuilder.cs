using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Loops;

/// <summary>
/// Runs a dynamic turbine over a load surface's grid. Every point sees the same seeds, so that the differences
/// between points, which dispatch acts on, are far less noisy than the points themselves.
/// </summary>
/// <remarks>Winds and loads are those of the reference turbine, to which the design is mapped by similarity.</remarks>
internal sealed class LoadSurfaceBuilder(TurbineDesign design, SurfaceGrid grid)
{
    /// <summary>In the order of <see cref="Transient"/>.</summary>
    private static readonly RunPlan[] Transients =
    [
        new(new PowerOrder.Unlimited(), StartAt: 0),
        new(new PowerOrder.Unlimited(), StopAt: 0),
        new(new PowerOrder.Unlimited(), TripAt: 0),
    ];

    private readonly Similarity _similarity = Similarity.Of(design);
    private readonly Lazy<TurbineDesign> _inThinAir = new(() => design.WithAirOff(LoadNode.ThinAirShare - 1));

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancel { get; init; }

    /// <param name="progress">Is told the share that is done.</param>
    public LoadSurface Build(Action<double> progress) => new(
    [
        .. grid.WindsMs.Select((windMs, done) =>
        {
            progress((double)done / grid.WindsMs.Length);
            return Row(windMs);
        }),
    ]);

    public LoadRow Row(double windMs) => new(
        windMs,
        [.. grid.ReferenceIntensities.Select(intensity => Node(windMs, intensity))],
        [.. Transients.Select(plan => Transient(windMs, plan))]);

    public LoadNode Node(double windMs, double referenceIntensity)
    {
        var wind = WindCondition.FromReferenceIntensity(windMs, referenceIntensity);
        var free = Case(wind, new PowerOrder.Unlimited());
        var byShear = Points(design, LoadNode.Shears.Select(shear => free with { ShearExponent = shear }));
        var unlimited = byShear[LoadNode.Shears.IndexOf(WindHistory.NormalShearExponent)];
        var capsW = grid.CapShares
            .Select(share => share * unlimited.PowerKw * _similarity.PowerPerReferencePower * Units.Kilo)
            .Where(capW => capW > 0 && capW < 0.97 * design.RatedPowerW);
        ImmutableArray<LoadPoint> Derated(DeratingMode mode) =>
        [
            .. Points(design, capsW.Select(capW => Case(wind, new PowerOrder.Capped(capW, mode))))
                .Where(point => point.PowerKw < 0.99 * unlimited.PowerKw)
                .OrderBy(point => point.PowerKw),
        ];

        return new(
            windMs,
            referenceIntensity,
            unlimited,
            Point(wind, new PowerOrder.Parked(), firstSeed: 1),
            Derated(DeratingMode.RotorSpeed),
            Derated(DeratingMode.Pitch),
            byShear,
            Points(_inThinAir.Value, [free])[0]);
    }

    /// <summary>One load point straight from the dynamic turbine, on seeds of the caller's choice.</summary>
    public LoadPoint Point(WindCondition wind, PowerOrder order, int firstSeed) =>
        Points(design, [Case(wind, order) with { Seed = firstSeed }])[0];

    private RunCase Case(WindCondition wind, PowerOrder order) =>
        new(wind.Scaled(1 / _similarity.ReferenceWindPerWind), order, Seed: 1);

    /// <summary>One point for each case, from its seed and those that follow it.</summary>
    private ImmutableArray<LoadPoint> Points(TurbineDesign turbine, IEnumerable<RunCase> firsts)
    {
        var cases = firsts.SelectMany(
            first => Enumerable.Range(first.Seed, grid.Seeds), (first, seed) => first with { Seed = seed });
        var runs = new RunBatch(turbine) { Threads = Threads }.Run([.. cases], Cancel);
        return [.. runs.Chunk(grid.Seeds).Select(same => _similarity.ToReference(LoadPoint.Of(turbine, same)))];
    }

    private LoadPoint Transient(double windMs, RunPlan plan)
    {
        var wind = WindHistory.Steady(windMs / _similarity.ReferenceWindPerWind);
        var run = new TurbineRun(design.InAnyWind(), new(wind), plan.First);
        var samples = plan.Samples(run, LoadRow.TransientSeconds, notice: _ => { });
        return _similarity.ToReference(LoadPoint.Of(design, [SingleRuns.Summarise(samples)]));
    }
}
