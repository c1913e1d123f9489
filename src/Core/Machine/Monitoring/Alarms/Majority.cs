using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Monitoring;

/// <summary>The vote of a turbine's benchmarks, each of which shows it to differ by some amount.</summary>
internal static class Majority
{
    /// <summary>With fewer, nothing tells whose fault a difference is.</summary>
    public const int LeastBenchmarks = 2;

    /// <summary>The highest difference that more than half of them reach.</summary>
    public static double Reached(IReadOnlyCollection<double> differences) =>
        differences.OrderDescending().ElementAt(differences.Count / 2);

    /// <summary>
    /// Their median, as far as most of them bear it out either way. The median of two is their mean, which one odd
    /// benchmark could move alone.
    /// </summary>
    public static double BorneOut(IReadOnlyCollection<double> differences)
    {
        var agreedBelow = Math.Min(0, differences.Order().ElementAt(differences.Count / 2));
        return Math.Clamp(differences.Median(), 2 * agreedBelow, 2 * Math.Max(0, Reached(differences)));
    }
}
