using FarmTwin.Core.Wind;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Calibrating;

/// <summary>Makes one direction of a farm's vanes, each of which has a north of its own.</summary>
internal static class Vanes
{
    /// <summary>A vane that is further than this from the others has stuck, or lost its north.</summary>
    private const double StrayDeg = 30;

    /// <summary>For each turbine, what to add to its directions to agree with the median vane.</summary>
    public static double[] OffsetsDeg(FarmLog log)
    {
        var fullest = log.Turbines.MaxBy(turbine => turbine.DirectionsDeg.Count(float.IsFinite))!;
        double FromFullest(TurbineLog turbine) => DirectionSum.Of(
            from slot in Enumerable.Range(0, log.Slots)
            where turbine.IsNormal[slot] && fullest.IsNormal[slot]
            select (double)fullest.DirectionsDeg[slot] - turbine.DirectionsDeg[slot]).MeanDeg;

        var offsets = log.Turbines.Select(FromFullest).ToList();
        var known = offsets.FindAll(double.IsFinite);
        var mean = DirectionSum.Of(known).MeanDeg;
        var median = mean + known.Select(offset => ByDirection.Signed(offset - mean)).Median();
        return [.. offsets.Select(offset => double.IsNaN(offset - median) ? 0 : ByDirection.Signed(offset - median))];
    }

    /// <summary>The farm's direction in each slot, as the median vane would record it; NaN without any.</summary>
    public static double[] DirectionsDeg(FarmLog log, IReadOnlyList<double> offsetsDeg)
    {
        double Mean(int slot, Func<TurbineLog, double, bool> counts)
        {
            var sum = default(DirectionSum);
            for (var index = 0; index < log.Turbines.Length; index++)
            {
                var degrees = log.Turbines[index].DirectionsDeg[slot] + offsetsDeg[index];
                sum = double.IsFinite(degrees) && counts(log.Turbines[index], degrees) ? sum.Plus(degrees) : sum;
            }

            return sum.MeanDeg;
        }

        double Direction(int slot)
        {
            // A turbine that stands may not follow the wind.
            var running = Mean(slot, (turbine, _) => turbine.PowersKw[slot] > 0);
            var rough = double.IsNaN(running) ? Mean(slot, (_, _) => true) : running;
            var agreeing = Mean(slot, (_, degrees) => Math.Abs(ByDirection.Signed(degrees - rough)) < StrayDeg);
            return double.IsNaN(agreeing) ? rough : agreeing;
        }

        return [.. Enumerable.Range(0, log.Slots).Select(Direction)];
    }
}
