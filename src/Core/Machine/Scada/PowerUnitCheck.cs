namespace FarmTwin.Core.Scada;

/// <summary>Catches power or wind in the wrong unit by holding them against the turbine's rating.</summary>
internal static class PowerUnitCheck
{
    /// <summary>The share of values that may be spikes before the unit is in doubt.</summary>
    public const double SpikeShare = 0.02;

    private const double LightWindMs = 4;
    private const double BriskWindMs = 6;
    private const double StrongWindMs = 9;
    private const int EnoughRecords = 30;

    /// <summary>Of more records, an even spread is judged.</summary>
    private const int MostJudged = 5000;

    /// <summary>Why the values cannot be kilowatts of this turbine, and the mend; null if they can.</summary>
    public static string? Complaint(ScadaPart[] given, double ratedPowerKw)
    {
        var stride = given.Length / MostJudged + 1;
        var parts = Enumerable.Range(0, given.Length / stride).Select(index => given[index * stride]).ToList();
        List<double> Powers(double fromWindMs, double toWindMs = double.PositiveInfinity) =>
        [
            .. parts.Where(part => (part.Readings.WindMs ?? 0) is var wind && wind >= fromWindMs && wind < toWindMs)
                .Select(part => part.Readings.PowerKw ?? 0)
                .Where(power => power > 0)
                .Order(),
        ];

        var brisk = parts.Where(part => part.Readings is { WindMs: >= BriskWindMs, PowerKw: not null }).ToList();
        var negatives = brisk.Count(part => part.Readings.PowerKw < -0.05 * ratedPowerKw);
        if (negatives > Math.Max(EnoughRecords, brisk.Count / 2))
        {
            return "power is negative in a brisk wind. Production must be positive.";
        }

        if (Powers(19) is { Count: >= EnoughRecords } storm
            && LooksLikeKnots(Powers(7, 10), Powers(13, 16), storm, ratedPowerKw))
        {
            return "power still climbs at a wind of 19, so that is not m/s: give `unit` wind-speed=knots, mph or km/h.";
        }

        var all = Powers(0);
        if (all.Count == 0)
        {
            return null;
        }

        var peak = all[(int)((1 - SpikeShare) * (all.Count - 1) + 0.5)];
        string Mismatch(string mend) =>
            $"power peaks at {peak:G4} kW, far from the rating of {ratedPowerKw} kW: {mend}.";
        if (peak > 1.5 * ratedPowerKw)
        {
            return Mismatch("check the rating, or give `unit` power=W or `unit` power=Wh");
        }

        if (LooksLikeMegawatts(Powers(BriskWindMs), all[^1], ratedPowerKw))
        {
            return Mismatch("give `unit` power=MW");
        }

        return LooksLikeEnergy(Powers(LightWindMs, BriskWindMs), Powers(StrongWindMs), peak, ratedPowerKw)
            ? Mismatch("check the rating, or give `unit` power=kWh")
            : null;
    }

    private static bool LooksLikeMegawatts(List<double> inBriskWind, double highest, double ratedPowerKw) =>
        inBriskWind.Count > 0 && highest < 1.2e-3 * ratedPowerKw && Median(inBriskWind) > 0.05e-3 * ratedPowerKw;

    /// <summary>
    /// Kilowatt-hours per ten minutes end at a sixth of the rating. A turbine that is curtailed that far gives nearly
    /// as much in a light wind as in a strong one, and they do not.
    /// </summary>
    private static bool LooksLikeEnergy(List<double> light, List<double> strong, double peak, double ratedPowerKw) =>
        Math.Min(light.Count, strong.Count) >= EnoughRecords
        && peak < 1.08 * ratedPowerKw / ScadaRecord.PerHour
        && Median(strong) > 4 * Median(light);

    /// <summary>Every turbine levels off by 13 m/s, and a curtailed one sooner.</summary>
    private static bool LooksLikeKnots(List<double> fresh, List<double> gale, List<double> storm, double ratedKw) =>
        Math.Min(fresh.Count, gale.Count) >= EnoughRecords
        && Median(gale) < 0.75 * ratedKw
        && Median(gale) > 3 * Median(fresh)
        && Median(storm) > 1.3 * Median(gale);

    private static double Median(List<double> sorted) => sorted[sorted.Count / 2];
}
