using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Wind;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Studies;

/// <summary>Some hours of the same weather and price: one record, or a bin of them.</summary>
/// <param name="Rules">Bit n says whether this weather meets the rule of strategy n.</param>
internal readonly record struct WeatherCell(
    WindCondition Wind, double DirectionDeg, double PricePerMwh, uint Rules, double Hours)
{
    public const int MostStrategies = 32;

    private const double PriceMemoryHours = 12;

    /// <summary>
    /// Between the tower's slope and the blade's, so that a bin's turbulence does about its records' damage.
    /// </summary>
    private const double TurbulenceExponent = 6;

    private static readonly DateTime NewYear = new(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public double Years => Hours / Units.HoursPerYear;

    /// <summary>
    /// A period's weather. It depends on the plan and the period alone, so all strategies see the same.
    /// </summary>
    /// <param name="rule">A bin comes in two parts if this holds at only some of its prices.</param>
    public static List<WeatherCell> Of(StudyPlan plan, int period, Rule rule)
    {
        var records = Records(plan, period);

        // Each period draws its bins' directions anew, so over many years wide sectors cover the rose as well.
        var sectors = plan.HorizonYears < 10 ? 24 : 12;
        return plan.Resolution == Resolution.TenMinute ? [.. records] : Bin(records, plan.Climate, sectors, rule);
    }

    /// <summary>
    /// A year that stands for the climate, to plan on without knowing the weather to come. Its records do not persist,
    /// so they cover the distributions evenly.
    /// </summary>
    public static List<WeatherCell> Typical(Climate climate, int sectors)
    {
        var weather = Weather.Series(NewYear, climate with { PersistenceHours = 0.01 }, seed: 0);
        var records = weather.Take((int)(Units.HoursPerYear * ScadaRecord.PerHour))
            .Select(moment => new WeatherCell(moment.Wind, moment.DirectionDeg, 0, 0, 1.0 / ScadaRecord.PerHour));
        return Bin(records, climate, sectors, new());
    }

    private static IEnumerable<WeatherCell> Records(StudyPlan plan, int period)
    {
        var seed = unchecked(plan.Seed * 100_003 + 2 * period);
        var fromYears = plan.StartYears(period);
        var toYears = plan.StartYears(period + 1);
        var economics = plan.Economics;
        var random = Seeded.Stream(unchecked(seed + 1));
        var memory = Persistent.Lasting(PriceMemoryHours);
        var deviate = Normal.Sample(random, 0, 1);
        var count = Math.Max(1, (int)Math.Round((toYears - fromYears) * Units.HoursPerYear * ScadaRecord.PerHour));
        var start = NewYear.AddHours(fromYears % 1 * Units.HoursPerYear);
        var hours = (toYears - fromYears) * Units.HoursPerYear / count;
        foreach (var weather in Weather.Series(start, plan.Climate, seed).Take(count))
        {
            deviate = memory.Next(deviate, random);
            var price = economics.PricePerMwh
                * Math.Exp(economics.PriceScatter * (deviate - economics.PriceScatter / 2))
                * (1 - economics.WindDiscount * (weather.Wind.MeanMs / plan.Climate.MeanWindMs - 1));
            var rules = 0u;
            for (var n = 0; n < plan.Strategies.Length; n++)
            {
                rules |= plan.Strategies[n] is Strategy.Cap cap && cap.When.HoldsIn(weather) ? 1u << n : 0;
            }

            yield return new(weather.Wind, weather.DirectionDeg, price, rules, hours);
        }
    }

    /// <summary>
    /// Bins of 1 m/s, a sector and three levels of turbulence, split further wherever a rule changes. A bin takes the
    /// direction of one of its records: were it the sector's middle, a regular layout would always stand in line.
    /// </summary>
    private static List<WeatherCell> Bin(IEnumerable<WeatherCell> records, Climate climate, int sectors, Rule rule) =>
    [
        .. from bin in records.GroupBy(record => record.BinIn(climate, sectors))
           let wind = MeanWind(bin)
           let middle = bin.ElementAt(bin.Count() / 2)
           from part in bin.GroupBy(record => rule.HoldsAt(record.PricePerMwh))
           select middle with
           {
               Wind = wind,
               PricePerMwh = part.Average(record => record.PricePerMwh),
               Hours = part.Sum(record => record.Hours),
           },
    ];

    private static WindCondition MeanWind(IEnumerable<WeatherCell> records) => WindCondition.FromReferenceIntensity(
        records.Average(record => record.Wind.MeanMs),
        Math.Pow(
            records.Average(record => Math.Pow(record.Wind.ReferenceIntensity, TurbulenceExponent)),
            1 / TurbulenceExponent));

    /// <summary>Cut-in and cut-out are whole speeds, so no bin straddles them.</summary>
    private (int Speed, int Sector, int Turbulence, uint Rules) BinIn(Climate climate, int sectors) => (
        (int)Wind.MeanMs,
        Wind.MeanMs < 2 ? 0 : (int)(DirectionDeg / 360 * sectors),
        (Wind.ReferenceIntensity / climate.ReferenceIntensity) switch { < 1 => 0, < 1.25 => 1, _ => 2 },
        Rules);
}
