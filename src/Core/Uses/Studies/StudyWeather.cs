using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Studies;

/// <summary>The ten-minute weather and prices of a study.</summary>
internal static class StudyWeather
{
    private const double PriceMemoryHours = 12;

    private static readonly DateTime NewYear = new(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>
    /// Records that stand for a climate, to plan on without knowing the weather to come. Drawn ones do not persist, so
    /// they cover the distributions evenly.
    /// </summary>
    public static List<Weather> Typical(Climate climate) => climate.Replayed is null
        ? [.. Weather.Representative(NewYear, RecordsIn(1), climate with { PersistenceHours = 0.01 }, seed: 0)]
        : climate.ReplayedWeather();

    /// <summary>It depends on the plan and the period alone, so all strategies see the same.</summary>
    public static List<(Weather Weather, double PricePerMwh)> Of(StudyPlan plan, int period)
    {
        var seed = unchecked(plan.Seed * 100_003 + 2 * period);
        var fromYears = plan.StartYears(period);
        var start = plan.Start.AddHours(fromYears * Units.HoursPerYear);

        // Each year replays all the records, and its months take them in turns.
        var turns = plan.PeriodsAYear();
        var records = plan.Climate.Replayed is null
            ? Weather.Representative(start, RecordsIn(plan.StartYears(period + 1) - fromYears), plan.Climate, seed)
            : plan.Climate.ReplayedWeather().Where((_, index) => index % turns == period % turns);
        var priceOf = Pricing(plan, start, Seeded.Stream(unchecked(seed + 1)));
        return [.. records.Select(weather => (weather, priceOf(weather)))];
    }

    private static int RecordsIn(double years) =>
        Math.Max(1, (int)Math.Round(years * Units.HoursPerYear * ScadaRecord.PerHour));

    /// <summary>It is asked for each record in turn.</summary>
    private static Func<Weather, double> Pricing(StudyPlan plan, DateTime start, Random random)
    {
        var economics = plan.Economics;
        if (economics.Prices is { } series)
        {
            // A replayed record has the price of its own time if the series is of that time, and not of the study's.
            var isOfStudy = series.Holds(start);
            return weather => series.At(plan.Climate.Replayed is null || (series.Holds(weather.Start) && !isOfStudy)
                ? weather.Start
                : weather.Start.AddYears(start.Year - weather.Start.Year));
        }

        var memory = Persistent.Lasting(PriceMemoryHours);
        var deviate = Normal.Sample(random, 0, 1);
        return weather =>
        {
            deviate = memory.Next(deviate, random);
            return economics.PricePerMwh
                * Math.Exp(economics.PriceScatter * (deviate - economics.PriceScatter / 2))
                * (1 - economics.WindDiscount * (weather.Wind.MeanMs / plan.Climate.MeanWindMs - 1));
        };
    }
}
