using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Wind;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Simulation;

/// <summary>The weather for ten minutes.</summary>
internal readonly record struct Weather(DateTime Start, WindCondition Wind, double DirectionDeg, double AmbientC)
{
    private const double AirMemoryHours = 72;
    private const double MeanAmbientC = 10;

    /// <summary>
    /// The direction wanders round the rose by this share of all winds in ten minutes: half of it in two days.
    /// </summary>
    private const double DirectionStep = 0.025;

    /// <summary>Endless weather with a climate's distributions, which persists from one record to the next.</summary>
    public static IEnumerable<Weather> Series(DateTime start, Climate climate, int seed)
    {
        var random = Seeded.Stream(seed);
        var windMemory = Persistent.Lasting(climate.PersistenceHours);
        var airMemory = Persistent.Lasting(AirMemoryHours);
        var wind = Normal.Sample(random, 0, 1);
        var air = Normal.Sample(random, 0, 1);
        var direction = random.NextDouble();
        var scaleMs = climate.ScaleMs();
        for (var time = start; ; time += ScadaRecord.Duration)
        {
            wind = windMemory.Next(wind, random);
            air = airMemory.Next(air, random);

            // An even draw has a deviation of 1 / √12.
            direction += DirectionStep * Math.Sqrt(12) * (random.NextDouble() - 0.5);
            direction -= Math.Floor(direction);

            var winter = double.CosPi(2 * (time.DayOfYear - 20) / Units.DaysPerYear);
            var night = double.CosPi((time.TimeOfDay.TotalHours - 3) / 12);

            // The normal process becomes a Weibull wind through the two distribution functions.
            var windMs = scaleMs * (1 + climate.SeasonalSwing * winter)
                * Math.Pow(-Math.Log(Normal.CDF(0, 1, -wind)), 1 / climate.WeibullShape);
            var intensity = climate.ReferenceIntensity * LogNormal.Sample(random, 0, Site.TurbulenceScatter);
            yield return new(
                time,
                WindCondition.FromReferenceIntensity(windMs, intensity),
                climate.DirectionDeg(direction),
                MeanAmbientC - 8 * winter - 3 * night + 3 * air);
        }
    }

    /// <summary>A farm's own free wind, with the climate standing in for channels that it lacks.</summary>
    public static IEnumerable<Weather> Replay(IEnumerable<ScadaRecord> records, Climate climate) =>
        records.Select(record => new Weather(
            record.Start,
            record.Readings[Channel.WindSpeedStd] is > 0 and { } stdMs
                ? new(record.Readings.WindMs!.Value, stdMs)
                : WindCondition.FromReferenceIntensity(record.Readings.WindMs!.Value, climate.ReferenceIntensity),
            record.Readings[Channel.WindDirection] ?? climate.DirectionDeg(0.5),
            record.Readings.AmbientC ?? MeanAmbientC));

    /// <summary>
    /// A farm's free wind: at each time, the record of the turbine at the upper quartile of the winds.
    /// </summary>
    public static IEnumerable<ScadaRecord> FreeWind(IEnumerable<ScadaRecord> allTurbines) => allTurbines
        .Where(record => record.Readings.WindMs is not null)
        .GroupBy(record => record.Start)
        .OrderBy(time => time.Key)
        .Select(time => time.OrderByDescending(record => record.Readings.WindMs).ElementAt(time.Count() / 4));
}
