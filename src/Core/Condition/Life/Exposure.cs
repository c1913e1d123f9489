using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>The damage of some time, each record judged by the load surface unless loads were measured.</summary>
/// <param name="MeasuredYears">The part of the time that measured loads cover.</param>
internal readonly record struct Exposure(Wear Years, Wear Damage, Wear MeasuredYears)
{
    private const double RecordsPerYear = ScadaRecord.PerDay * Units.DaysPerYear;

    /// <summary>Real power curves lie up to 15 % below the generic one without any derating.</summary>
    private const double DeratedBelowShare = 0.85;

    private const double DeratingPitchDeg = 3;

    public static Exposure operator +(Exposure a, Exposure b) =>
        new(a.Years + b.Years, a.Damage + b.Damage, a.MeasuredYears + b.MeasuredYears);

    public static Exposure operator *(Exposure a, Wear share) =>
        new(a.Years * share, a.Damage * share, a.MeasuredYears * share);

    /// <summary>Nothing for a record without wind: its time is filled in like a gap.</summary>
    public static Exposure Of(in Readings readings, ScaledTurbine turbine)
    {
        if (Duty(readings, turbine) is not var (wind, share))
        {
            return default;
        }

        const double Years = 1 / RecordsPerYear;
        return new(Wear.Ones * Years, turbine.At(wind, share).DamagePerYear * Years, MeasuredYears: default);
    }

    /// <summary>Where a record lies on the load surface; null without wind.</summary>
    public static (WindCondition Wind, double OutputShare)? Duty(in Readings readings, ScaledTurbine turbine)
    {
        if (readings.WindMs is not { } windMs)
        {
            return null;
        }

        // A deviation of exactly 0 is a logger's placeholder, not laminar air.
        var wind = readings[Channel.WindSpeedStd] is > 0 and { } stdMs
            ? new WindCondition(windMs, stdMs)
            : WindCondition.FromReferenceIntensity(windMs, turbine.DesignIntensity);
        return (wind, OutputShare(readings, wind, turbine));
    }

    /// <summary>The time that is known for every mode of wear.</summary>
    public double LeastYears() => Years.Least();

    /// <summary>
    /// Low power spares the structure only if the turbine chose it, as its pitch or its reference shows.
    /// </summary>
    private static double OutputShare(in Readings readings, WindCondition wind, ScaledTurbine turbine)
    {
        if (readings.PowerKw is not { } powerKw)
        {
            return ScaledTurbine.Operates(wind.MeanMs) ? 1 : 0;
        }

        if (powerKw <= 0)
        {
            return 0;
        }

        var chosen = readings.PitchDeg > DeratingPitchDeg || readings.BindingReferenceKw is not null;
        return chosen && powerKw / turbine.PowerKw(wind) is var share and < DeratedBelowShare ? share : 1;
    }
}
