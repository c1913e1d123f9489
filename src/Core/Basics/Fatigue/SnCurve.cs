namespace FarmTwin.Core.Fatigue;

/// <summary>An S-N curve sᵐ N = K of ranges, in the load's own unit.</summary>
/// <param name="Constant">K; null if only the slope is known.</param>
/// <param name="GoodmanUltimate">The ultimate load of Goodman's correction; null for none.</param>
internal sealed record SnCurve(double Slope, double? Constant = null, double? GoodmanUltimate = null)
{
    /// <summary>Without a constant, an amplitude of the ultimate load breaks the part in one cycle.</summary>
    public static SnCurve Checked(double slope, double? constant, double? ultimate, bool withGoodman)
    {
        InvalidInputException.ThrowIfOutside(slope, 1, 20, "`slope`");
        InvalidInputException.ThrowIfOutside(constant ?? 1, 1e-100, 1e300, "`snConstant`");
        InvalidInputException.ThrowIfOutside(ultimate ?? 1, 1e-5, Recording.LargestValue, "`ultimateLoad`");
        if (withGoodman && ultimate is null)
        {
            throw new InvalidInputException("`goodman` needs `ultimateLoad`.");
        }

        // The curve is of ranges, and a range is twice its amplitude.
        constant ??= ultimate is { } load ? Math.Pow(2 * load, slope) : null;
        return new(slope, constant, withGoodman ? ultimate : null);
    }

    /// <summary>
    /// The cycle about a mean of 0 that does the same damage. A mean counts alike in either direction.
    /// </summary>
    public LoadCycle Corrected(LoadCycle cycle)
    {
        if (GoodmanUltimate is not { } ultimate)
        {
            return cycle;
        }

        if (Math.Abs(cycle.Mean) < ultimate)
        {
            return cycle with { Range = cycle.Range / (1 - Math.Abs(cycle.Mean) / ultimate), Mean = 0 };
        }

        throw new InvalidInputException(
            $"A cycle's mean of {cycle.Mean:G6} reaches `ultimateLoad` {ultimate}. Give it in the channel's unit.");
    }
}
