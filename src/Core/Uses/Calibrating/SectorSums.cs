using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Calibrating;

/// <summary>The sums of a ratio's two sides over records, in sectors of 5° round the compass.</summary>
/// <param name="firstDeg">
/// The middle of the first sector. It follows the records' own mean direction, so that turning them all moves no record
/// into another sector.
/// </param>
internal sealed class SectorSums(double firstDeg)
{
    public const int Count = 72;
    public const double WidthDeg = 360.0 / Count;

    /// <summary>
    /// Records scatter by about 6 % and repeat themselves for two hours, and a place changes the wind by some 3 % from
    /// sector to sector. So it takes about this many to count as much as the assumption that it does not.
    /// </summary>
    private const double PriorRecords = 50;

    public double[] Above { get; } = new double[Count];

    public double[] Below { get; } = new double[Count];

    public double[] Records { get; } = new double[Count];

    /// <summary>Over all sectors; null without records.</summary>
    public double? Ratio => Below.Sum() > 0 ? Above.Sum() / Below.Sum() : null;

    /// <summary>For each sector, the sum over all of them, weighted by a bell curve of their distance.</summary>
    public static double[] Blurred(double[] values, double widthDeg)
    {
        var reach = Math.Min(Count / 2 - 1, (int)(3 * widthDeg / WidthDeg));
        var blurred = new double[Count];
        for (var step = -reach; step <= reach; step++)
        {
            var weight = Math.Exp(-0.5 * Math.Pow(step * WidthDeg / widthDeg, 2));
            for (var sector = 0; sector < Count; sector++)
            {
                blurred[sector] += weight * values[(sector + step + Count) % Count];
            }
        }

        return blurred;
    }

    public void Add(double directionDeg, double above, double below)
    {
        var sector = (int)(ByDirection.Wrapped(directionDeg - firstDeg) / WidthDeg + 0.5) % Count;
        Above[sector] += above;
        Below[sector] += below;
        Records[sector]++;
    }

    /// <summary>The ratio near each sector, drawn towards a usual one where records are few.</summary>
    public double[] Smoothed(double widthDeg, double usual)
    {
        var prior = PriorRecords * Below.Sum() / Records.Sum();
        return prior > 0
            ? [.. Blurred(Above, widthDeg).Zip(Blurred(Below, widthDeg), (a, b) => (a + prior * usual) / (b + prior))]
            : [.. Enumerable.Repeat(usual, Count)];
    }
}
