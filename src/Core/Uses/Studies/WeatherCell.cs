using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Value;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Studies;

/// <summary>Some hours of the same weather and price: one record, or a bin of them.</summary>
/// <param name="Rules">Bit n says whether this weather meets the rule of strategy n.</param>
internal readonly record struct WeatherCell(
    WindCondition Wind, double DirectionDeg, double PricePerMwh, uint Rules, double Hours)
{
    public const int MostStrategies = 32;

    /// <summary>
    /// Between the tower's slope and the blade's, so that a bin's turbulence does about its records' damage.
    /// </summary>
    private const double TurbulenceExponent = 6;

    /// <summary>Steps of this share never fall into a pattern, and fill an interval evenly at any count.</summary>
    private const double GoldenShare = 0.6180339887498949;

    public double Years => Hours / Units.HoursPerYear;

    /// <summary>A period's weather, which is the same for all strategies.</summary>
    /// <param name="priceClass">A bin comes in a part for each class of price that a strategy tells apart.</param>
    public static List<WeatherCell> Of(StudyPlan plan, int period, Func<double, int> priceClass)
    {
        var records = StudyWeather.Of(plan, period);
        var hours = (plan.StartYears(period + 1) - plan.StartYears(period)) * Units.HoursPerYear / records.Count;
        WeatherCell Cell(Weather weather, double pricePerMwh) =>
            new(weather.Wind, weather.DirectionDeg, pricePerMwh, RulesMet(plan, weather), hours);

        var cells = records.ConvertAll(record => Cell(record.Weather, record.PricePerMwh));

        // Each period's bins have other directions, so over many years wide sectors cover the rose as well.
        var sectors = plan.HorizonYears < 10 ? 24 : 12;
        return plan.Resolution == Resolution.TenMinute ? cells : Bin(cells, plan.Climate, sectors, priceClass, period);
    }

    /// <summary>A year that stands for the climate.</summary>
    public static List<WeatherCell> Typical(Climate climate, int sectors)
    {
        var records = StudyWeather.Typical(climate);
        var hours = Units.HoursPerYear / records.Count;
        var cells = records.ConvertAll(record => new WeatherCell(record.Wind, record.DirectionDeg, 0, 0, hours));
        return Bin(cells, climate, sectors, _ => 0, period: 0);
    }

    /// <summary>How much more often each cell would come if the Weibull scale were moved by a factor.</summary>
    public static double[] Reweighted(List<WeatherCell> cells, Climate climate, double logFactor)
    {
        var shape = climate.WeibullShape;
        var scaleMs = climate.ScaleMs();
        var growth = 1 - Math.Exp(-shape * logFactor);
        var ratios = cells.ConvertAll(cell => Math.Exp(growth * Math.Pow(cell.Wind.MeanMs / scaleMs, shape)));
        var mean = cells.Zip(ratios, (cell, ratio) => cell.Hours * ratio).Sum() / cells.Sum(cell => cell.Hours);
        return [.. ratios.Select(ratio => ratio / mean)];
    }

    /// <summary>What a turbine gives in these hours, as the plant was last run and at its availability.</summary>
    public Yield YieldOf(FarmPlant plant, int turbine)
    {
        var duty = plant.Duties[turbine];
        var energyMwh = duty.PowerKw * Hours / Units.Kilo;
        return new Yield(energyMwh, energyMwh * PricePerMwh, duty.Response.DamagePerYear * Years)
            * plant.Turbines[turbine].Model.Availability;
    }

    private static uint RulesMet(StudyPlan plan, in Weather weather)
    {
        var rules = 0u;
        for (var n = 0; n < plan.Strategies.Length; n++)
        {
            rules |= plan.Strategies[n] is Strategy.Cap cap && cap.When.HoldsIn(weather) ? 1u << n : 0;
        }

        return rules;
    }

    /// <summary>Bins of 1 m/s, a sector and three levels of turbulence, split wherever a rule changes.</summary>
    private static List<WeatherCell> Bin(
        List<WeatherCell> records, Climate climate, int sectors, Func<double, int> priceClass, int period) =>
    [
        .. from bin in records.GroupBy(record => record.BinIn(climate, sectors))
           let wind = MeanWind(bin)
           let directionDeg = DirectionOf(bin, turn: bin.Key.Speed + 29 * bin.Key.Turbulence + 89 * period)
           from part in bin.GroupBy(record => priceClass(record.PricePerMwh))
           select new WeatherCell(
               wind,
               directionDeg,
               part.Average(record => record.PricePerMwh),
               bin.Key.Rules,
               part.Sum(record => record.Hours)),
    ];

    /// <summary>
    /// That of one of a bin's records, chosen so that a sector's bins spread over its width. Were it the sector's
    /// middle, a regular layout would always stand in line.
    /// </summary>
    private static double DirectionOf(IEnumerable<WeatherCell> records, int turn)
    {
        double[] directionsDeg = [.. records.Select(record => record.DirectionDeg)];
        Array.Sort(directionsDeg);
        return directionsDeg[(int)(turn * GoldenShare % 1 * directionsDeg.Length)];
    }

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
