namespace FarmTwin.Core.Scada;

/// <summary>Finds the few powers of a day that lie far beyond what its turbine can give or draw.</summary>
internal static class PowerSpikes
{
    /// <summary>Over the rating, and over the day's other powers.</summary>
    private const double HighestFactor = 1.5;

    private const double MostDrawnShare = 0.2;

    /// <summary>For a turbine without a rating. Any that gives more than 1.5 times this passes through it.</summary>
    private const double UsualRatingKw = 4000;

    public static int Count(ScadaPart[] day, double? ratedKw)
    {
        var powersKw = Array.ConvertAll(day, part => part.Readings.PowerKw ?? double.NaN);
        var (lowestKw, highestKw) = Limits(powersKw, ratedKw);
        return powersKw.Count(powerKw => powerKw < lowestKw || powerKw > highestKw);
    }

    /// <param name="powersKw">Of one day; NaN for none.</param>
    public static (double LowestKw, double HighestKw) Limits(double[] powersKw, double? ratedKw)
    {
        var topKw = ratedKw ?? UsualRatingKw;
        var highestKw = HighestFactor * topKw;
        var beyond = Array.FindAll(powersKw, powerKw => powerKw > highestKw);
        if (beyond is [])
        {
            return (-MostDrawnShare * topKw, highestKw);
        }

        // The rating may be the wrong one, so powers that lead up to each other, or fill much of the day, are real.
        highestKw = powersKw.Order().Aggregate(
            highestKw, (limit, powerKw) => powerKw <= limit ? Math.Max(limit, HighestFactor * powerKw) : limit);
        var areMany = beyond.Length > Math.Max(3, powersKw.Length / 4);
        return (-MostDrawnShare * topKw, areMany ? double.PositiveInfinity : highestKw);
    }
}
