using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>The damage of a number of records, each judged by the load surface.</summary>
internal readonly record struct Exposure(int Records, Wear Damage)
{
    private const double RecordsPerYear = ScadaRecord.PerDay * Units.DaysPerYear;

    /// <summary>Real power curves lie up to 15 % below the generic one without any derating.</summary>
    private const double DeratedBelowShare = 0.85;

    private const double DeratingPitchDeg = 3;

    public static Exposure operator +(Exposure a, Exposure b) => new(a.Records + b.Records, a.Damage + b.Damage);

    /// <summary>Nothing for a record without wind: its time is filled in like a gap.</summary>
    public static Exposure Of(in Readings readings, ScaledTurbine turbine)
    {
        if (readings.WindMs is not { } windMs)
        {
            return default;
        }

        // A deviation of exactly 0 is a logger's placeholder, not laminar air.
        var wind = readings[Channel.WindSpeedStd] is > 0 and { } stdMs
            ? new WindCondition(windMs, stdMs)
            : WindCondition.FromReferenceIntensity(windMs, turbine.DesignIntensity);
        return new(1, turbine.At(wind, OutputShare(readings, wind, turbine)).DamagePerYear * (1 / RecordsPerYear));
    }

    public double Years() => Records / RecordsPerYear;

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
