namespace FarmTwin.Core.Scada;

/// <summary>Catches power in the wrong unit by holding it against the turbine's rating.</summary>
internal static class PowerUnitCheck
{
    /// <summary>No turbine gives this much, so a lone value beyond it is noise and many are a wrong unit.</summary>
    public const double LargestPowerKw = 30_000;

    /// <summary>The share of values that may be spikes before the unit is in doubt.</summary>
    public const double SpikeShare = 0.02;

    private const double BriskWindMs = 6;
    private const double RatedWindMs = 14;
    private const int EnoughRecords = 30;

    /// <summary>Why the values cannot be kilowatts of this turbine, and the mend; null if they can.</summary>
    public static string? Complaint(IReadOnlyCollection<ScadaPart> parts, double ratedPowerKw)
    {
        List<double> Powers(double fromWindMs) =>
        [
            .. parts.Where(part => (part.Readings.WindMs ?? 0) >= fromWindMs)
                .Select(part => part.Readings.PowerKw ?? 0)
                .Where(power => power > 0)
                .Order(),
        ];

        var all = Powers(0);
        if (all.Count == 0)
        {
            return null;
        }

        var peak = all[(int)((1 - SpikeShare) * (all.Count - 1) + 0.5)];
        var mend = peak > 1.5 * ratedPowerKw ? "check the rating, or give --unit power=W or --unit power=Wh"
            : LooksLikeMegawatts(Powers(BriskWindMs), all[^1], ratedPowerKw) ? "give --unit power=MW"
            : LooksLikeEnergy(Powers(RatedWindMs), peak, ratedPowerKw) ? "check the rating, or give --unit power=kWh"
            : null;
        return mend is null ? null : $"power peaks at {peak:G4} kW, far from the rating of {ratedPowerKw} kW: {mend}.";
    }

    private static bool LooksLikeMegawatts(List<double> inBriskWind, double highest, double ratedPowerKw) =>
        inBriskWind.Count > 0
        && highest < 1.2e-3 * ratedPowerKw
        && inBriskWind[inBriskWind.Count / 2] > 0.05e-3 * ratedPowerKw;

    /// <summary>Kilowatt-hours per ten minutes level off at a sixth of the rating.</summary>
    private static bool LooksLikeEnergy(List<double> inRatedWind, double peak, double ratedPowerKw) =>
        inRatedWind.Count >= EnoughRecords && Math.Abs(peak * ScadaRecord.PerHour / ratedPowerKw - 1) < 0.05;
}
