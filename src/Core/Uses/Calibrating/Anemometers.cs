using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Calibrating;

/// <summary>Makes one wind of a farm's anemometers: the mean that they would read if none were missing.</summary>
internal static class Anemometers
{
    /// <summary>Between these winds turbines run below their rating, and their wakes are all about as deep.</summary>
    private const double FromMs = 4.5;
    private const double ToMs = 11;

    /// <summary>An anemometer that reads under this share of the median, or over its inverse, is out.</summary>
    private const double LeastShare = 0.5;

    /// <summary>The farm's mean wind in each slot; NaN without any.</summary>
    /// <param name="shares">For each turbine, its usual wind over that mean; null for the same.</param>
    public static double[] MeanWindsMs(FarmLog log, double[] directionsDeg, IReadOnlyList<ByDirection?> shares)
    {
        var means = new double[log.Slots];
        var winds = new List<double>();
        for (var slot = 0; slot < means.Length; slot++)
        {
            winds.Clear();
            for (var index = 0; index < log.Turbines.Length; index++)
            {
                if (log.Turbines[index].WindsMs[slot] is >= 0 and var windMs)
                {
                    winds.Add(windMs / (shares[index]?.At(directionsDeg[slot]) ?? 1));
                }
            }

            means[slot] = MeanOfSound(winds);
        }

        return means;
    }

    /// <summary>For each turbine, its wind over the farm's mean while it ran normally.</summary>
    public static List<SectorSums> Shares(FarmLog log, double[] directionsDeg, double[] meansMs, double firstDeg) =>
    [
        .. log.Turbines.Select(turbine =>
        {
            var sums = new SectorSums(firstDeg);
            for (var slot = 0; slot < log.Slots; slot++)
            {
                if (turbine.IsNormal[slot] && meansMs[slot] is > FromMs and < ToMs && turbine.WindsMs[slot] > 0)
                {
                    sums.Add(directionsDeg[slot], turbine.WindsMs[slot], meansMs[slot]);
                }
            }

            return sums;
        }),
    ];

    private static double MeanOfSound(List<double> winds)
    {
        if (winds.Count == 0)
        {
            return double.NaN;
        }

        winds.Sort();
        var medianMs = winds[winds.Count / 2];
        var sumMs = 0.0;
        var count = 0;
        foreach (var windMs in winds)
        {
            if (windMs >= LeastShare * medianMs && LeastShare * windMs <= medianMs)
            {
                sumMs += windMs;
                count++;
            }
        }

        return sumMs / count;
    }
}
