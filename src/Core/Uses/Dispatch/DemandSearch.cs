namespace FarmTwin.Core.Dispatch;

/// <summary>Finds where along a family of plans the farm's power meets a demand.</summary>
internal static class DemandSearch
{
    private const int MostRuns = 40;
    private const int MostSecantSteps = 6;

    public static bool Meets(double powerKw, double demandKw) => Math.Abs(powerKw - demandKw) <= 1e-4 + 1e-8 * demandKw;

    /// <summary>
    /// A few secant steps, for a family of plans whose parameter is roughly their power. True if the last one tried is
    /// within 0.01 % of the demand.
    /// </summary>
    public static bool Approach(double demandKw, Func<double, double> powerKw)
    {
        var askedKw = demandKw;
        var givenKw = powerKw(demandKw);
        var slope = 1.0;
        bool IsNear() => Math.Abs(givenKw - demandKw) <= 1e-4 * demandKw;

        for (var step = 0; step < MostSecantSteps && slope > 0 && !IsNear(); step++)
        {
            var stepKw = (demandKw - givenKw) / slope;
            var beforeKw = givenKw;
            askedKw += stepKw;
            givenKw = powerKw(askedKw);
            slope = (givenKw - beforeKw) / stepKw;
        }

        return IsNear();
    }

    /// <summary>As <see cref="Between"/>, and the result is the last that was tried.</summary>
    public static (double At, double PowerKw) Settle(
        double low, double high, double demandKw, Func<double, double> powerKw)
    {
        var last = (At: double.NaN, PowerKw: 0.0);
        var at = Between(low, high, demandKw, tried => (last = (tried, powerKw(tried))).PowerKw);
        return at == last.At ? last : (at, powerKw(at));
    }

    /// <summary>
    /// False position in its Illinois form. Power may jump, as when a turbine starts; then the result is just past the
    /// jump. Where the demand lies beyond an end, the result is that end.
    /// </summary>
    public static double Between(double low, double high, double demandKw, Func<double, double> powerKw)
    {
        var below = powerKw(low) - demandKw;
        var above = powerKw(high) - demandKw;
        if (below >= 0 || above <= 0)
        {
            return below >= 0 ? low : high;
        }

        var width = high - low;
        var lastSide = 0;
        for (var run = 0; run < MostRuns && high - low > 1e-9 * width; run++)
        {
            var middle = (low * above - high * below) / (above - below);
            var surplus = powerKw(middle) - demandKw;
            if (Meets(surplus + demandKw, demandKw))
            {
                return middle;
            }

            // An end that stays twice in a row has its value halved, so that the search does not creep from one side.
            if (surplus < 0)
            {
                low = middle;
                below = surplus;
                above /= lastSide < 0 ? 2 : 1;
            }
            else
            {
                high = middle;
                above = surplus;
                below /= lastSide > 0 ? 2 : 1;
            }

            lastSide = Math.Sign(surplus);
        }

        return high;
    }
}
