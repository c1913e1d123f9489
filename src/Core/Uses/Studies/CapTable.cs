using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Studies;

/// <summary>
/// A cap for a turbine's own ten-minute wind and turbulence intensity, each from one bound up to the other. Of the rows
/// for them, the first whose price is above the market's holds. If none is, the turbine runs freely.
/// </summary>
internal sealed record CapRow(
    double WindFromMs, double WindToMs, double TurbulenceFrom, double TurbulenceTo, double PriceBelow, double CapKw);

/// <summary>
/// The caps that give up each megawatt-hour which earns less than the wear that it does. The best-value strategy is
/// this very table, so what a study shows is what an operator would get by applying it.
/// </summary>
internal sealed class CapTable
{
    /// <summary>Each has about 200 rows in a study's result.</summary>
    public const int MostTurbines = 500;

    private static readonly double[] WindsMs = [0, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 18, 20, 23, 100];
    private static readonly double[] Intensities = [0, 0.08, 0.12, 0.16, 0.22, 1];

    /// <summary>The caps that are tried, as shares of what the wind offers.</summary>
    private static readonly double[] Shares = [0, 0.2, 0.4, 0.6, 0.8, 0.9, 1];

    private readonly List<CapRow>[,] _rows = new List<CapRow>[WindsMs.Length - 1, Intensities.Length - 1];

    public CapTable(PlantTurbine turbine, Wear wearPrices)
    {
        for (var wind = 0; wind < _rows.GetLength(0); wind++)
        {
            for (var intensity = 0; intensity < _rows.GetLength(1); intensity++)
            {
                var middle = WindCondition.FromIntensity(Middle(WindsMs, wind), Middle(Intensities, intensity));
                _rows[wind, intensity] = Steps(turbine, wearPrices, middle).ConvertAll(step => new CapRow(
                    WindsMs[wind],
                    WindsMs[wind + 1],
                    Intensities[intensity],
                    Intensities[intensity + 1],
                    step.PriceBelow.Places(2),
                    step.CapKw.Places(0)));
            }
        }
    }

    /// <summary>By wind, then turbulence, then rising price.</summary>
    public IEnumerable<CapRow> Rows => _rows.Cast<List<CapRow>>().SelectMany(rows => rows);

    /// <summary>Prices that are close enough to get much the same caps: steps of √2 below a usual one.</summary>
    public static int PriceClass(double pricePerMwh, double usualPerMwh) => pricePerMwh > 0
        ? (int)Math.Clamp(Math.Floor(2 * Math.Log2(pricePerMwh / Math.Abs(usualPerMwh))), -12, 1)
        : int.MinValue;

    public double PowerKw(WindCondition wind, double availableKw, double pricePerMwh)
    {
        foreach (var row in _rows[BinOf(WindsMs, wind.MeanMs), BinOf(Intensities, wind.Intensity)])
        {
            if (pricePerMwh < row.PriceBelow)
            {
                return Math.Min(availableKw, row.CapKw);
            }
        }

        return availableKw;
    }

    private static int BinOf(double[] bounds, double value)
    {
        var bin = 0;
        while (bin < bounds.Length - 2 && value >= bounds[bin + 1])
        {
            bin++;
        }

        return bin;
    }

    /// <summary>The outer bins are open, and are judged as if they were as wide as their neighbours.</summary>
    private static double Middle(double[] bounds, int bin)
    {
        if (bin == 0)
        {
            return bounds[1] - (bounds[2] - bounds[1]) / 2;
        }

        var width = bin == bounds.Length - 2 ? bounds[bin] - bounds[bin - 1] : bounds[bin + 1] - bounds[bin];
        return bounds[bin] + width / 2;
    }

    /// <summary>From a stop upwards, each cap and the price at which the next higher one pays for its wear.</summary>
    private static List<(double PriceBelow, double CapKw)> Steps(
        PlantTurbine turbine, Wear wearPrices, WindCondition wind)
    {
        var availableKw = turbine.AvailableKw(wind);
        if (availableKw <= 0)
        {
            // Nothing is to be had in the middle of this bin, and its edge should not be sold at a loss.
            return [(0, 0)];
        }

        var costs = Array.ConvertAll(Shares, share => (turbine.At(wind, share).DamagePerYear * wearPrices).Sum());
        double BreakEven(int from, int to) =>
            (costs[to] - costs[from]) / ((Shares[to] - Shares[from]) * availableKw / Units.Kilo * Units.HoursPerYear);

        var steps = new List<(double, double)>();
        var level = 0;
        while (level < Shares.Length - 1)
        {
            // Of equal ones the highest, so that wear which costs nothing gives a single step.
            var higher = Enumerable.Range(level + 1, Shares.Length - level - 1);
            var next = higher.Reverse().MinBy(to => BreakEven(level, to));
            steps.Add((BreakEven(level, next), Shares[level] * availableKw));
            level = next;
        }

        return steps;
    }
}
