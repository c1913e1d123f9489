using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>One day's reading of the model sensor: the magnitudes of its NOFRFs, which the farm compares.</summary>
/// <param name="RiseK">G₀ less the ambient temperature, on which it then no longer depends.</param>
internal sealed record ThermalFeatures(
    DateOnly Day,
    double RiseK,
    double G1,
    double G2Steady,
    double G2Doubled,
    double FitErrorK)
{
    public const int WindowDays = 30;

    /// <summary>About a week of sound records out of the 30 days.</summary>
    public const int LeastSamples = 1000;

    /// <summary>A month's mean air differs by less than this across a farm.</summary>
    private const double AmbientToleranceK = 1;

    // A generator lags its wind, so the mean that is measured in a wind differs somewhat from where it would settle.
    private const double RunAwayK = 6;
    private const double RunAwayShare = 0.2;

    /// <summary>
    /// The model of the 30 days before <paramref name="day"/>; null if they do not give a stable one.
    /// </summary>
    public static ThermalFeatures? Read(DateOnly day, ThermalSeries series, double windMs)
    {
        var samples = series.Between(day.AddDays(-WindowDays).Start(), day.Start());

        // A cubic says nothing beyond its data: the generator must have worked on both sides of the operating wind.
        var above = samples.CountFrom(windMs);
        var spansOperatingWind = Math.Min(above, samples.Count - above) >= ScadaRecord.PerDay / 2;
        if (samples.Count < LeastSamples
            || !spansOperatingWind
            || ThermalFit.Of(samples) is not { } fit
            || Nofrfs.Of(fit.Model, windMs, ambientC: 0) is not { G0: > 0 } nofrfs
            || HasRunAway(nofrfs.G0, samples.MeanRiseK(windMs - 1, windMs + 1)))
        {
            return null;
        }

        return new(
            day, nofrfs.G0, nofrfs.G1.Magnitude, Math.Abs(nofrfs.G2Steady), nofrfs.G2Doubled.Magnitude, fit.ErrorK);
    }

    /// <summary>The same over the farm's ambient temperature, if the turbine's own sensor is off.</summary>
    /// <param name="errorK">How much higher that reads.</param>
    public ThermalFeatures OverTheFarmsAmbient(double errorK) =>
        Math.Abs(errorK) > AmbientToleranceK ? this with { RiseK = RiseK + errorK } : this;

    /// <summary>A model that barely cools settles far from anything that was measured in that wind.</summary>
    private static bool HasRunAway(double settledK, double measuredK) =>
        !(Math.Abs(settledK - measuredK) <= Math.Max(RunAwayK, RunAwayShare * measuredK));
}
