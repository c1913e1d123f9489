using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Loads;

/// <summary>
/// Runs the dynamic turbine over the load surface's grid. Every point sees the same seeds, so that the differences
/// between points, which dispatch acts on, are far less noisy than the points themselves.
/// </summary>
/// <param name="seeds">IEC 61400-1 asks for six in a fatigue load case. The default fills whole vectors.</param>
/// <param name="threads">Null for one a core.</param>
internal sealed class LoadSurfaceBuilder(TurbineDesign design, int seeds = 16, int? threads = null)
{
    /// <summary>Past cut-out, since a turbine with a larger rotor for its rating maps to higher winds.</summary>
    private static readonly ImmutableArray<double> WindsMs =
        [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 18, 20, 22, 25, 28, 32];

    private static readonly ImmutableArray<double> ReferenceIntensities = [0.02, 0.06, 0.1, 0.14, 0.18, 0.24, 0.32];

    /// <summary>
    /// Caps as shares of the unlimited mean power. Below rated wind those above 1 still cut the gusts.
    /// </summary>
    private static readonly ImmutableArray<double> CapShares = [0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 1, 1.25];

    /// <param name="progress">Is told the share that is done.</param>
    public LoadSurface Build(Action<double> progress)
    {
        var nodes = WindsMs.Length * ReferenceIntensities.Length;
        var done = 0;
        var places = WindsMs.SelectMany(_ => ReferenceIntensities, (wind, intensity) => (wind, intensity));
        return new(
        [
            .. places.Select(place =>
            {
                progress((double)done++ / nodes);
                return Node(place.wind, place.intensity);
            }),
        ]);
    }

    public LoadNode Node(double windMs, double referenceIntensity)
    {
        var wind = WindCondition.FromReferenceIntensity(windMs, referenceIntensity);
        var ends = Points(wind, [new PowerOrder.Unlimited(), new PowerOrder.Parked()], firstSeed: 1);
        var capsW = CapShares.Select(share => share * ends[0].PowerKw * Units.Kilo)
            .Where(capW => capW < 0.97 * design.RatedPowerW);
        ImmutableArray<LoadPoint> Derated(DeratingMode mode) =>
        [
            .. Points(wind, capsW.Select(capW => new PowerOrder.Capped(capW, mode)), firstSeed: 1)
                .Where(point => point.PowerKw < 0.99 * ends[0].PowerKw)
                .OrderBy(point => point.PowerKw),
        ];

        return new(
            windMs, referenceIntensity, ends[0], ends[1], Derated(DeratingMode.RotorSpeed),
            Derated(DeratingMode.Pitch));
    }

    /// <summary>One load point straight from the dynamic turbine, on seeds of the caller's choice.</summary>
    public LoadPoint Point(WindCondition wind, PowerOrder order, int firstSeed) => Points(wind, [order], firstSeed)[0];

    private List<LoadPoint> Points(WindCondition wind, IEnumerable<PowerOrder> orders, int firstSeed)
    {
        var cases =
            orders.SelectMany(_ => Enumerable.Range(firstSeed, seeds), (order, seed) => new RunCase(wind, order, seed));
        var batch = new RunBatch(design) { Threads = threads ?? Environment.ProcessorCount };
        return [.. batch.Run([.. cases]).Chunk(seeds).Select(runs => LoadPoint.Of(design, runs))];
    }
}
