using FarmTwin.Core;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Value;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Scenarios;

/// <summary>The 'economics' of a study.</summary>
internal sealed class EconomicsSection
{
    private const int LongestCurrency = 12;

    private static readonly string[] DrawnPrices = ["pricePerMwh", "priceScatter", "windDiscount"];

    private static readonly string[] Costs =
        ["runningCostPerKwYear", "bladeReplacementPerKw", "towerReplacementPerKw", "drivetrainReplacementPerKw"];

    private readonly YamlValue? _given;
    private readonly PriceFile? _prices;

    /// <param name="given">Null for all the defaults.</param>
    public EconomicsSection(YamlValue? given, FileSet files)
    {
        _given = given?.Allowing(
        [
            "currency", "prices", .. DrawnPrices, "discountRate", .. Costs, "bladeDowntimeDays", "towerDowntimeDays",
            "drivetrainDowntimeDays", "spentTower", "residualShare",
        ]);
        _prices = given?["prices"] is { } path ? PriceFile.Read(path.Named(path.Text(), files)) : null;

        var usual = new Economics();
        double Money(string key, double otherwise) => given?[key]?.Number(0, 1e9) ?? otherwise;
        double Days(string key, double otherwise) => given?[key]?.Number(0, 2000) ?? otherwise;
        Economics = new()
        {
            Currency = Currency(),
            Prices = _prices?.Series,
            PricePerMwh = _prices?.Series.Prices.Average() ?? Money("pricePerMwh", usual.PricePerMwh),
            PriceScatter = given?["priceScatter"]?.Number(0, 1.5) ?? usual.PriceScatter,
            WindDiscount = given?["windDiscount"]?.Number(0, 1) ?? usual.WindDiscount,
            DiscountRate = given?["discountRate"]?.Number(-0.1, 0.5) ?? usual.DiscountRate,
            RunningCostPerKwYear = Money("runningCostPerKwYear", usual.RunningCostPerKwYear),
            BladeReplacementPerKw = Money("bladeReplacementPerKw", usual.BladeReplacementPerKw),
            TowerReplacementPerKw = Money("towerReplacementPerKw", usual.TowerReplacementPerKw),
            DrivetrainReplacementPerKw = Money("drivetrainReplacementPerKw", usual.DrivetrainReplacementPerKw),
            BladeDowntimeDays = Days("bladeDowntimeDays", usual.BladeDowntimeDays),
            TowerDowntimeDays = Days("towerDowntimeDays", usual.TowerDowntimeDays),
            DrivetrainDowntimeDays = Days("drivetrainDowntimeDays", usual.DrivetrainDowntimeDays),
            SpentTower = given?["spentTower"]?.Choice<SpentTower>() ?? usual.SpentTower,
            ResidualShare = given?["residualShare"]?.Number(0, 1) ?? usual.ResidualShare,
        };
    }

    public Economics Economics { get; }

    /// <param name="replayed">The weather that is replayed; none if it is drawn.</param>
    public IEnumerable<string> Notices(IReadOnlyList<ScadaRecord> replayed)
    {
        var currency = Economics.Currency;
        var amounts = _prices is null ? ["pricePerMwh", .. Costs] : Costs;
        if (currency != Economics.UsualCurrency && Keys(amounts, areGiven: false) is { Length: > 0 } usual)
        {
            yield return $"These amounts have their defaults, meant as euros and counted as {currency}: {usual}.";
        }

        if (_given?["towerDowntimeDays"] is not null && Economics.SpentTower == SpentTower.Retire)
        {
            yield return "towerDowntimeDays is not used unless spentTower is 'replace'.";
        }

        if (_prices is not (var series, _, var ofFile))
        {
            yield break;
        }

        yield return $"The prices run from {series.First.Day().Iso()} for {series.Years() * Units.DaysPerYear:N0} "
            + $"days, and repeat. Their mean is {Economics.PricePerMwh:N2} {currency} a MWh, and "
            + $"{series.Prices.Count(price => price < 0) * series.StepMinutes / 60.0:N0} hours are below 0.";
        foreach (var notice in ofFile)
        {
            yield return notice;
        }

        if (Keys(DrawnPrices, areGiven: true) is { Length: > 0 } unused)
        {
            yield return $"With a series of prices, these keys are not used: {unused}.";
        }

        if (2 * replayed.Count(record => series.Holds(record.Start)) <= replayed.Count)
        {
            yield return "The weather is not that of the prices' own time, so they do not fall when it is windy. "
                + "Revenue is then too high, and derating at low prices gains too little.";
        }
    }

    private string Keys(string[] keys, bool areGiven) =>
        Names.List(keys.Where(key => _given?[key] is not null == areGiven));

    private string Currency()
    {
        if (_given?["currency"] is not { } named)
        {
            return _prices?.Currency ?? Economics.UsualCurrency;
        }

        var currency = named.Text();
        if (currency.Length is 0 or > LongestCurrency || currency.Any(char.IsControl))
        {
            throw named.Refusal($"'currency' takes a name of 1 to {LongestCurrency} characters, such as EUR.");
        }

        return _prices?.Currency is { } ofPrices && ofPrices != (PriceFile.CurrencyIn(currency) ?? ofPrices)
            ? throw named.Refusal($"the prices are in {ofPrices}, and nothing converts them to {currency}.")
            : currency;
    }
}
