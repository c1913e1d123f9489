using System.Globalization;
using FarmTwin.Core.Life;
using FarmTwin.Core.Studies;
using FarmTwin.Formats.Tables;
using nietras.SeparatedValues;

namespace FarmTwin.Formats.Scenarios;

/// <summary>
/// A study's result as CSV. Each strategy has a row for the whole farm, with no turbine name, then one per turbine.
/// </summary>
internal static class StudyWriter
{
    public static void Write(TextWriter text, StudyResult result)
    {
        using var writer = CsvOutput.Open(text);
        foreach (var strategy in result.Strategies)
        {
            var farm = new TurbineResult
            {
                Id = "",
                EnergyMwh = strategy.EnergyMwh,
                EnergyMwhInterval = strategy.EnergyMwhInterval,
                BladeDamage = strategy.Turbines.Max(turbine => turbine.BladeDamage),
                TowerDamage = strategy.Turbines.Max(turbine => turbine.TowerDamage),
                DrivetrainDamage = strategy.Turbines.Max(turbine => turbine.DrivetrainDamage),
                Models = null,
                RulYears = strategy.MinRulYears,
                RulYearsInterval = strategy.MinRulYearsInterval,
                Replacements = Math.Round(strategy.Turbines.Sum(turbine => turbine.Replacements), 3),
                Revenue = strategy.Revenue,
                NetPresentValue = strategy.NetPresentValue,
                NetPresentValueInterval = strategy.NetPresentValueInterval,
            };
            foreach (var turbine in strategy.Turbines.Prepend(farm))
            {
                using var row = writer.NewRow();
                row["strategy"].Set(CsvOutput.Inert(strategy.Name));
                row["turbine"].Set(CsvOutput.Inert(turbine.Id));
                Set(row, "energyMwh", turbine.EnergyMwh, turbine.EnergyMwhInterval);
                row["bladeDamage"].Format(turbine.BladeDamage);
                row["towerDamage"].Format(turbine.TowerDamage);
                Set(row, "rulYears", turbine.RulYears, turbine.RulYearsInterval);
                row["replacements"].Format(turbine.Replacements);
                row["revenue"].Format(turbine.Revenue);
                Set(row, "netPresentValue", turbine.NetPresentValue, turbine.NetPresentValueInterval);
                row["onParetoFront"].Set(strategy.OnParetoFront ? "true" : "false");
                row["drivetrainDamage"].Set(Text(turbine.DrivetrainDamage));
                var whole = ReferenceEquals(turbine, farm) ? strategy : null;
                row["firstFailureYears"].Set(Text(whole?.FirstFailureYears?.P50));
                row["firstFailureYearsP10"].Set(Text(whole?.FirstFailureYears?.P10));
                row["firstFailureYearsP90"].Set(Text(whole?.FirstFailureYears?.P90));
                row["residualValue"].Set(Text(whole?.ResidualValue));
                row["currency"].Set(CsvOutput.Inert(result.Currency ?? ""));
            }
        }
    }

    /// <summary>The caps of its best-value strategies, in the order in which their rows apply.</summary>
    public static void WriteCaps(TextWriter text, StudyResult result)
    {
        using var writer = CsvOutput.Open(text);
        var caps =
            from strategy in result.Strategies
            from turbine in strategy.Turbines
            from cap in turbine.Caps ?? []
            select (strategy.Name, turbine.Id, cap);
        foreach (var (strategy, turbine, cap) in caps)
        {
            using var row = writer.NewRow();
            row["strategy"].Set(CsvOutput.Inert(strategy));
            row["turbine"].Set(CsvOutput.Inert(turbine));
            row["windFromMs"].Format(cap.WindFromMs);
            row["windToMs"].Format(cap.WindToMs);
            row["turbulenceFrom"].Format(cap.TurbulenceFrom);
            row["turbulenceTo"].Format(cap.TurbulenceTo);
            row["priceBelow"].Format(cap.PriceBelow);
            row["capKw"].Format(cap.CapKw);
        }
    }

    private static string? Text(double? value) => value?.ToString(CultureInfo.InvariantCulture);

    private static void Set(SepWriter.Row row, string name, double value, Percentiles interval)
    {
        row[name].Format(value);
        row[$"{name}P10"].Format(interval.P10);
        row[$"{name}P90"].Format(interval.P90);
    }
}
