using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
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
    /// <summary>In the first, and below it, nothing changes.</summary>
    private static readonly double[] WindsMs = [7.5, 10, 12, 14, 17, 21, 25];

    private static readonly double[] Intensities = [0.06, 0.14, 0.22];

    public static int NodeCount => (WindsMs.Length - 1) * Intensities.Length;

    /// <summary>The wind and the turbulence at which a node lies.</summary>
    public static (double WindMs, double ReferenceIntensity) PlaceOf(int node)
    {
        var (row, column) = Math.DivRem(node, Intensities.Length);
        return (WindsMs[row + 1], Intensities[column]);
    }

    /// <summary>The mean power that a controller's health weight leaves at full load.</summary>
    public static double MostKw(ControllerSetting controller) =>
        Nrel5Mw.Design.RatedPowerW / Units.Kilo * HealthWeights.MeanPower(controller.HealthWeight);

    public double Progress() => (double)Nodes.Length / NodeCount;

    public bool IsComplete() => Nodes.Length == NodeCount;

    /// <summary>Its unlimited power over the baseline controller's.</summary>
    public double PowerShare(LoadSurface baseline, WindCondition wind) => Node(wind).PowerShare
        * Math.Min(1, MostKw(Controller) / Math.Max(1, baseline.At(wind, 1, default).PowerKw));

    /// <param name="outputShare">The mean power as a share of what this controller would give; 0 is parked.</param>
    public LoadPoint At(LoadSurface baseline, WindCondition wind, double outputShare, DeratingMode mode)
    {
        if (outputShare <= 0)
        {
            return baseline.At(wind, 0, mode);
        }

        var node = Node(wind);
        var change = LoadPoint.Lerp(node.Half, node.Full, Math.Clamp(2 * outputShare - 1, 0, 1));
        var share = outputShare * PowerShare(baseline, wind);
        return baseline.At(wind, share, Controller.Derating(mode)).Times(change) with
        {
            PowerKw = share * baseline.At(wind, 1, mode).PowerKw,
        };
    }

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
internal sealed record SurfaceStatus(ControllerSetting Controller, double Progress)
{
    /// <summary>The name in a turbine file, if this is that turbine's own surface; null for a controller's.</summary>
    public string? TurbineFile { get; init; }

    /// <summary>Why it will never be complete.</summary>
    public string? Failure { get; init; }
}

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
