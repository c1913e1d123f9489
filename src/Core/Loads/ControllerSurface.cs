using FarmTwin.Core.Control;
using FarmTwin.Core.Control.Predictive;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Loads;

/// <summary>What a controller changes in one wind condition, each as <see cref="LoadPoint.Over"/> gives it.</summary>
/// <param name="PowerShare">Its unlimited power over the baseline's, or over the power that its weight leaves.</param>
/// <param name="Full">Against the baseline controller derated to the same power.</param>
/// <param name="Half">The same at half of that power.</param>
internal readonly record struct ControllerNode(double PowerShare, LoadPoint Full, LoadPoint Half)
{
    public static ControllerNode Unchanged { get; } = new(1, LoadPoint.Unchanged, LoadPoint.Unchanged);

    public static ControllerNode Lerp(in ControllerNode from, in ControllerNode to, double fraction) => new(
        double.Lerp(from.PowerShare, to.PowerShare, fraction),
        LoadPoint.Lerp(from.Full, to.Full, fraction),
        LoadPoint.Lerp(from.Half, to.Half, fraction));
}

/// <summary>
/// The load surface under another controller. It holds only what that controller changes against the baseline in the
/// same turbulence. This is smooth and has little noise, so a coarse grid around and above rated wind does.
/// </summary>
/// <param name="Nodes">By rising wind, and within it by rising turbulence. They are computed in this order.</param>
internal sealed record ControllerSurface(ControllerSetting Controller, ImmutableArray<ControllerNode> Nodes)
{
    private const int Seeds = 6;

    /// <summary>In the first, and below it, nothing changes.</summary>
    private static readonly double[] WindsMs = [7.5, 10, 12, 14, 17, 21, 25];

    private static readonly double[] Intensities = [0.06, 0.14, 0.22];

    /// <summary>It runs in any wind, as the cases of a batch do.</summary>
    private static readonly TurbineDesign Design = Nrel5Mw.Design with { CutOutWindMs = 100 };

    public static int NodeCount => (WindsMs.Length - 1) * Intensities.Length;

    /// <summary>It takes a few seconds on one thread, and depends on nothing but its arguments.</summary>
    public static ControllerNode Compute(ControllerSetting controller, int node, CancellationToken cancel = default)
    {
        var (row, column) = Math.DivRem(node, Intensities.Length);
        var wind = WindCondition.FromReferenceIntensity(WindsMs[row + 1], Intensities[column]);
        var baseline = new LoadSurfaceBuilder(Design, Seeds, threads: 1).Node(wind.MeanMs, Intensities[column]);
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
        return new(full.PowerKw / Math.Min(baseline.Unlimited.PowerKw, MostKw(controller)), Change(full), Change(half));
    }

    public double Progress() => (double)Nodes.Length / NodeCount;

    public bool IsComplete() => Nodes.Length == NodeCount;

    /// <summary>Its unlimited power over the baseline controller's.</summary>
    public double PowerShare(WindCondition wind) => Node(wind).PowerShare
        * Math.Min(1, MostKw(Controller) / Math.Max(1, LoadSurface.Reference.At(wind, 1, default).PowerKw));

    /// <param name="outputShare">The mean power as a share of what this controller would give; 0 is parked.</param>
    public LoadPoint At(WindCondition wind, double outputShare, DeratingMode mode)
    {
        var (node, reference) = (Node(wind), LoadSurface.Reference);
        if (outputShare <= 0)
        {
            return reference.At(wind, 0, mode);
        }

        var change = LoadPoint.Lerp(node.Half, node.Full, Math.Clamp(2 * outputShare - 1, 0, 1));
        var share = outputShare * PowerShare(wind);
        return reference.At(wind, share, Controller.Derating(mode)).Times(change) with
        {
            PowerKw = share * reference.At(wind, 1, mode).PowerKw,
        };
    }

    private static double MostKw(ControllerSetting controller) =>
        Design.RatedPowerW / Units.Kilo * HealthTerm.MeanPower(controller.HealthWeight);

    private ControllerNode Node(WindCondition wind)
    {
        var speed = Bracket.Find(WindsMs, wind.MeanMs);
        var intensity = Bracket.Find(Intensities, wind.ReferenceIntensity);
        ControllerNode Row(int row) => row == 0 ? ControllerNode.Unchanged : ControllerNode.Lerp(
            Nodes[(row - 1) * Intensities.Length + intensity.Below],
            Nodes[(row - 1) * Intensities.Length + intensity.Above],
            intensity.Fraction);
        return ControllerNode.Lerp(Row(speed.Below), Row(speed.Above), speed.Fraction);
    }
}

/// <param name="Progress">The share of it that has been computed.</param>
internal sealed record SurfaceStatus(ControllerSetting Controller, double Progress);

internal static class ControllerSurfaces
{
    /// <summary>Each takes up to a minute to compute, and stays with its farm or study.</summary>
    public const int Most = 32;

    public static ControllerSurface? Of(
        this ImmutableArray<ControllerSurface> surfaces, ControllerSetting controller) =>
        surfaces.FirstOrDefault(surface => surface.Controller == controller);

    /// <summary>The controllers that need a surface and have none among these.</summary>
    public static ImmutableArray<ControllerSetting> Lacking(
        this ImmutableArray<ControllerSurface> surfaces, IEnumerable<ControllerSetting> controllers) =>
        [.. controllers.Distinct().Where(one => one != ControllerSetting.Baseline && surfaces.Of(one) is null)];
}
