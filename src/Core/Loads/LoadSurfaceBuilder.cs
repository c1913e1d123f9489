using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Loads;

/// <summary>
/// Runs the dynamic turbine over the load surface's grid. Every point sees the same seeds, so that the differences
/// between points, which dispatch acts on, are far less noisy than the points themselves.
/// </summary>
internal sealed class LoadSurfaceBuilder(TurbineDesign design)
{
    private const double RunSeconds = 600;

    /// <summary>IEC 61400-1's least number for a fatigue load case.</summary>
    private const int Seeds = 6;

    /// <summary>Past cut-out, since a turbine with a larger rotor for its rating maps to higher winds.</summary>
    private static readonly ImmutableArray<double> WindsMs =
        [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 18, 20, 22, 25, 28, 32];

    private static readonly ImmutableArray<double> ReferenceIntensities = [0.02, 0.06, 0.1, 0.14, 0.18, 0.24, 0.32];

    /// <summary>
    /// Caps as shares of the unlimited mean power. Below rated wind those above 1 still cut the gusts.
    /// </summary>
    private static readonly ImmutableArray<double> CapShares = [0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 1, 1.25];

    public static int NodeCount => WindsMs.Length * ReferenceIntensities.Length;

    public LoadSurface Build(Action nodeDone) => new(
    [
        .. WindsMs
            .SelectMany(_ => ReferenceIntensities, (wind, intensity) => (wind, intensity))
            .AsParallel()
            .AsOrdered()
            .Select(place =>
            {
                var node = Node(place.wind, place.intensity);
                nodeDone();
                return node;
            }),
    ]);

    public LoadNode Node(double windMs, double referenceIntensity)
    {
        var inflows = Inflows(WindCondition.FromReferenceIntensity(windMs, referenceIntensity), firstSeed: 1);
        var unlimited = Run(windMs, inflows, new PowerOrder.Unlimited());

        ImmutableArray<LoadPoint> Derated(DeratingMode mode) =>
        [
            .. CapShares
                .Select(share => share * unlimited.PowerKw * Units.Kilo)
                .Where(capW => capW < 0.97 * design.RatedPowerW)
                .Select(capW => Run(windMs, inflows, new PowerOrder.Capped(capW, mode)))
                .Where(point => point.PowerKw < 0.99 * unlimited.PowerKw)
                .OrderBy(point => point.PowerKw),
        ];

        return new(
            windMs,
            referenceIntensity,
            unlimited,
            Run(windMs, inflows, new PowerOrder.Parked()),
            Derated(DeratingMode.RotorSpeed),
            Derated(DeratingMode.Pitch));
    }

    /// <summary>One load point straight from the dynamic turbine, on seeds of the caller's choice.</summary>
    public LoadPoint Point(WindCondition wind, PowerOrder order, int firstSeed) =>
        Run(wind.MeanMs, Inflows(wind, firstSeed), order);

    private RotorInflow[] Inflows(WindCondition wind, int firstSeed) =>
    [
        .. Enumerable.Range(firstSeed, Seeds)
            .Select(seed => new KaimalField(wind.MeanMs, design.Rotor.RadiusM, RunSeconds, seed))
            .Select(field => new RotorInflow(design, wind, RotorInflow.NormalShearExponent, field)),
    ];

    private LoadPoint Run(double windMs, RotorInflow[] inflows, PowerOrder order)
    {
        var statistics = new LoadStatistics(design, windMs);
        foreach (var inflow in inflows)
        {
            statistics.Add(new TurbineRun(design, inflow, order).Samples(RunSeconds));
        }

        return statistics.ToPoint();
    }
}
