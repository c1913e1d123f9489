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
        var deviateOf = climate.WindDeviate();
        var windOf = climate.WindExceeded();
        return Draws(climate, seed).Select((draw, step) =>
        {
            var directionDeg = climate.DirectionDeg(draw.DirectionShare);
            var windMs = windOf(Normal.CDF(0, 1, -deviateOf(draw.Wind, directionDeg)));
            return Of(start + step * ScadaRecord.Duration, climate, draw, windMs, directionDeg);
        });
    }

    /// <summary>
    /// The same for a time, with its winds and directions moved to their ranks' places in the climate. So it has the
    /// climate's very distributions, where a year that is simply drawn is 3 % windier or calmer by chance.
    /// </summary>
    public static IEnumerable<Weather> Representative(DateTime start, int records, Climate climate, int seed)
    {
        var deviateOf = climate.WindDeviate();
        var windOf = climate.WindExceeded();
        var draws = Draws(climate, seed).Take(records).ToArray();
        var directionShares = RankShares(draws.Select(draw => draw.DirectionShare));
        var directionsDeg = Array.ConvertAll(directionShares, climate.DirectionDeg);
        var shares = RankShares(draws.Select((draw, step) => -deviateOf(draw.Wind, directionsDeg[step])));
        return draws.Select((draw, step) =>
            Of(start + step * ScadaRecord.Duration, climate, draw, windOf(shares[step]), directionsDeg[step]));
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

    private static IEnumerable<Draw> Draws(Climate climate, int seed)
    {
        var random = Seeded.Stream(seed);
        var windMemory = Persistent.Lasting(climate.PersistenceHours);
        var airMemory = Persistent.Lasting(AirMemoryHours);
        var wind = Normal.Sample(random, 0, 1);
        var air = Normal.Sample(random, 0, 1);
        var direction = random.NextDouble();
        while (true)
        {
            wind = windMemory.Next(wind, random);
            air = airMemory.Next(air, random);

            // An even draw has a deviation of 1 / √12.
            direction += DirectionStep * Math.Sqrt(12) * (random.NextDouble() - 0.5);
            direction -= Math.Floor(direction);
            yield return new(wind, direction, air, LogNormal.Sample(random, 0, Site.TurbulenceScatter));
        }
    }

    private static Weather Of(DateTime time, Climate climate, Draw draw, double windMs, double directionDeg)
    {
        var winter = double.CosPi(2 * (time.DayOfYear - 20) / Units.DaysPerYear);
        var night = double.CosPi((time.TimeOfDay.TotalHours - 3) / 12);
        return new(
            time,
            WindCondition.FromReferenceIntensity(
                windMs * (1 + climate.SeasonalSwing * winter), climate.ReferenceIntensity * draw.TurbulenceFactor),
            directionDeg,
            MeanAmbientC - 8 * winter - 3 * night + 3 * draw.Air);
    }

    /// <summary>For each value, the share of them all that lies below it.</summary>
    private static double[] RankShares(IEnumerable<double> values)
    {
        double[] keys = [.. values];
        int[] order = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, order);
        var shares = new double[keys.Length];
        for (var rank = 0; rank < order.Length; rank++)
        {
            shares[order[rank]] = (rank + 0.5) / order.Length;
        }

        return shares;
    }

    /// <summary>One record's chance. The wind and the air are standard normal, and the direction is even.</summary>
    private readonly record struct Draw(double Wind, double DirectionShare, double Air, double TurbulenceFactor);
}
