using FarmTwin.Core.Scada;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>Where a record lies on the load surface.</summary>
/// <param name="Shown">The wind as the record alone shows it, before it is weighed against the others.</param>
/// <param name="OutputShare">The mean power as a share of what the wind offers; 0 is parked.</param>
internal readonly record struct RecordDuty(
    WindCondition Wind, WindCondition Shown, TurbulenceSource Source, double OutputShare, Air Air)
{
    /// <summary>Real power curves lie up to 15 % below the generic one without any derating.</summary>
    private const double DeratedBelowShare = 0.85;

    private const double DeratingPitchDeg = 3;

    /// <summary>Between these shares of its rating the power follows the wind, and so shows its turbulence.</summary>
    private const double FollowsFromShare = 0.1;
    private const double FollowsToShare = 0.75;

    /// <summary>Null for a record without wind: its time is filled in like a gap.</summary>
    /// <param name="seen">What the records before it have shown.</param>
    public static RecordDuty? Of(in Readings readings, ScaledTurbine turbine, Site site, in TurbulenceTally seen)
    {
        if (readings.WindMs is not { } windMs)
        {
            return null;
        }

        var (shown, source) = WindOf(readings, windMs, turbine, site, seen);
        var wind = shown;
        if (source == TurbulenceSource.PowerDeviation)
        {
            var usualMs = seen.Usual(windMs, site).StdMs;
            wind = new(windMs, usualMs * Math.Pow(shown.StdMs / usualMs, TurbulenceTally.TrustInPower));
        }

        var air = readings.AmbientC is { } ambientC ? turbine.Air.At(ambientC, site.Settings) : turbine.Air;
        return new(wind, shown, source, OutputShareOf(readings, wind, turbine), air);
    }

    /// <summary>A deviation of exactly 0 is a logger's placeholder, not laminar air.</summary>
    private static (WindCondition, TurbulenceSource) WindOf(
        in Readings readings, double windMs, ScaledTurbine turbine, Site site, in TurbulenceTally seen)
    {
        if (readings[Channel.WindSpeedStd] is > 0 and { } stdMs)
        {
            return (new(windMs, stdMs), TurbulenceSource.WindDeviation);
        }

        var followsWind = readings.PowerKw / turbine.RatedPowerKw is > FollowsFromShare and < FollowsToShare
            && turbine.Operates(windMs)
            && !IsHeldBack(readings);
        if (site.Settings.Turbulence is null && followsWind && readings[Channel.PowerStd] is > 0 and { } stdKw)
        {
            return (ByPower(windMs, stdKw / readings.PowerKw!.Value, turbine), TurbulenceSource.PowerDeviation);
        }

        return (seen.Usual(windMs, site), TurbulenceSource.Assumed);
    }

    /// <summary>
    /// The turbulence in which the power would vary as much. The two go nearly in proportion, so two steps find it.
    /// </summary>
    private static WindCondition ByPower(double windMs, double variation, ScaledTurbine turbine)
    {
        const double Least = 0.02;
        const double Most = 0.32;
        var intensity = Site.TypicalIntensity;
        for (var step = 0; step < 2; step++)
        {
            var expected = turbine.PowerVariation(WindCondition.FromReferenceIntensity(windMs, intensity));
            intensity = Math.Clamp(intensity * variation / expected, Least, Most);
        }

        return WindCondition.FromReferenceIntensity(windMs, intensity);
    }

    /// <summary>Low power spares the structure only if the turbine chose it.</summary>
    private static double OutputShareOf(in Readings readings, WindCondition wind, ScaledTurbine turbine)
    {
        if (readings.PowerKw is not { } powerKw)
        {
            return turbine.Operates(wind.MeanMs) ? 1 : 0;
        }

        if (powerKw <= 0)
        {
            return 0;
        }

        return IsHeldBack(readings) && powerKw / turbine.PowerKw(wind) is var share and < DeratedBelowShare ? share : 1;
    }

    private static bool IsHeldBack(in Readings readings) =>
        readings.PitchDeg > DeratingPitchDeg || readings.BindingReferenceKw is not null;
}
