using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Loops;

/// <summary>Runs the dynamic turbine under a controller, for the nodes of its load surface.</summary>
internal static class ControllerSurfaceBuilder
{
    private const int Seeds = 6;

    private static readonly TurbineDesign Design = Nrel5Mw.Design.InAnyWind();
    private static readonly SurfaceGrid Grid = SurfaceGrid.Fine with { Seeds = Seeds };

    /// <summary>It takes a few seconds on one thread, and depends on nothing but its arguments.</summary>
    public static ControllerNode Node(ControllerSetting controller, int node, CancellationToken cancel = default)
    {
        var (windMs, intensity) = ControllerSurface.PlaceOf(node);
        var wind = WindCondition.FromReferenceIntensity(windMs, intensity);
        var baseline = new LoadSurfaceBuilder(Design, Grid) { Threads = 1 }.Node(windMs, intensity);
        LoadPoint Under(PowerOrder order)
        {
            cancel.ThrowIfCancellationRequested();
            var cases = Enumerable.Range(1, Seeds).Select(seed => new RunCase(wind, order, seed));
            return LoadPoint.Of(
                Design, [.. cases.Select(one => one.Run(Design, RunSetup.Of(controller), RunBatch.Seconds))]);
        }

        LoadPoint Change(LoadPoint own) =>
            own.Over(baseline.Delivering(own.PowerKw / baseline.Unlimited.PowerKw, DeratingMode.RotorSpeed));

        var full = Under(new PowerOrder.Unlimited());
        var half = Under(new PowerOrder.Capped(full.PowerKw * Units.Kilo / 2, DeratingMode.RotorSpeed));
        var expectedKw = Math.Min(baseline.Unlimited.PowerKw, ControllerSurface.MostKw(controller));
        return new(full.PowerKw / expectedKw, Change(full), Change(half));
    }
}
