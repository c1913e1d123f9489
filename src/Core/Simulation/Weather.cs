using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Wind;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Simulation;

/// <summary>The undisturbed weather over a farm for ten minutes.</summary>
internal readonly record struct Weather(DateTime Start, WindCondition Wind, double DirectionDeg, double AmbientC)
{
    private const double WindMemoryHours = 18;
    private const double AirMemoryHours = 72;

    /// <summary>A temperate northern site with westerly winds that persist for most of a day.</summary>
    public static IEnumerable<Weather> Series(
        DateTime start, RayleighClimate climate, double referenceIntensity, int seed)
    {
        var random = Seeded.Stream(seed);
        var (wind, direction, air) = (0.0, 0.0, 0.0);
        for (var time = start; ; time += ScadaRecord.Duration)
        {
            wind = Persist(wind, WindMemoryHours, random);
            direction = Persist(direction, WindMemoryHours, random);
            air = Persist(air, AirMemoryHours, random);

            var season = -double.CosPi(2 * (time.DayOfYear - 20) / Units.DaysPerYear);
            var daylight = -double.CosPi((time.TimeOfDay.TotalHours - 3) / 12);
            var intensity = referenceIntensity * LogNormal.Sample(random, 0, 0.2);
            yield return new(
                time,
                WindCondition.FromReferenceIntensity(climate.Quantile(Normal.CDF(0, 1, wind)), intensity),
                ((240 + 70 * direction) % 360 + 360) % 360,
                10 + 8 * season + 3 * daylight + 3 * air);
        }
    }

    /// <summary>The next value of a standard normal process that forgets in the given time.</summary>
    private static double Persist(double value, double memoryHours, Random random)
    {
        var kept = Math.Exp(-1 / (memoryHours * ScadaRecord.PerHour));
        return kept * value + Math.Sqrt(1 - kept * kept) * Normal.Sample(random, 0, 1);
    }
}
