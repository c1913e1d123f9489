using System.Globalization;
using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Life;
using FarmTwin.Core.Studies;

namespace FarmTwin.Cli.Output;

/// <summary>A study's result for people.</summary>
internal static class StudyView
{
    /// <summary>A format with sections shows no minus on what rounds to 0.</summary>
    private const string Thousands = "#,0;-#,0;0";

    private const string Gain = "+#,0.0;-#,0.0;0.0";

    public static void Show(Terminal terminal, StudyResult study, bool withTurbines)
    {
        var first = study.Strategies[0];
        var firstMwh = first.EnergyMwhInterval.P50;
        terminal.Line($"{study.Name}: {first.Turbines.Length} turbines over {study.HorizonYears} years. Medians, with "
            + $"p10–p90 in brackets. Money is in thousands{(study.Currency is null ? "" : $" of {study.Currency}")}.");
        terminal.Table(
            study.Strategies,
            new("Strategy", one => one.Name),
            new("Energy\nMWh", one => one.EnergyMwhInterval.P50, "N0"),
            new(
                "vs first\n%",
                one => firstMwh > 0 ? 100 * (one.EnergyMwhInterval.P50 / firstMwh - 1) : null,
                "+0.00;-0.00;0.00"),
            new("First failure\nyears", one => Years(one.FirstFailureYears), IsNumeric: true),
            new("Net present\nvalue", one => one.NetPresentValueInterval.P50 / 1000, Thousands),
            new("vs first", one => Money(one.NetPresentValueGain, Gain), IsNumeric: true),
            new("vs first,\nmean", one => (one.NetPresentValue - first.NetPresentValue) / 1000, Gain),
            new("Of it residual,\nmean", one => one.ResidualValue / 1000, Thousands),
            new("Pareto\nfront", one => one.OnParetoFront ? "yes" : ""));
        if (study.Backtest is { } backtest)
        {
            terminal.Line(Describe(backtest));
        }

        foreach (var strategy in withTurbines ? study.Strategies : [])
        {
            ShowTurbines(terminal, strategy);
        }

        if (study.Strategies.Any(strategy => strategy.Turbines.Any(turbine => turbine.Caps is not null)))
        {
            terminal.Notice("--caps FILE writes the best-value caps as a table.");
        }

        terminal.Notice(study.Notices);
    }

    private static string Describe(BacktestSummary backtest)
    {
        static string Percent(double? error) => error is null ? Column<int>.Unknown : $"{error:+0.0;-0.0;0.0} %";
        return $"Back-test on {backtest.PredictedDays:N0} days that the twin was not calibrated on: the farm's energy "
            + $"is off by {Percent(backtest.EnergyErrorPercent)} between outages, a turbine's by up to "
            + $"{Percent(backtest.WorstTurbineErrorPercent)}, and the farm's with outages by "
            + $"{Percent(backtest.ErrorWithOutagesPercent)}.";
    }

    private static void ShowTurbines(Terminal terminal, StrategyResult strategy)
    {
        terminal.Line(strategy.Name);
        terminal.Table(
            strategy.Turbines,
            new("Turbine", turbine => turbine.Id),
            new("Energy\nMWh", turbine => turbine.EnergyMwhInterval.P50, "N0"),
            new("Blade\ndamage", turbine => turbine.BladeDamage, "F3"),
            new("Tower\ndamage", turbine => turbine.TowerDamage, "F3"),
            new("Drivetrain\ndamage", turbine => turbine.DrivetrainDamage, "F3"),
            new("Life\nyears", turbine => Years(turbine.RulYearsInterval), IsNumeric: true),
            new("Median\nstructure", turbine => HealthView.Years(turbine.RulYears), IsNumeric: true),
            new("Replace-\nments", turbine => turbine.Replacements, "F2"),
            new("Revenue", turbine => turbine.Revenue / 1000, Thousands),
            new("Net present value", turbine => Money(turbine.NetPresentValueInterval, Thousands), IsNumeric: true));
    }

    private static string Years(Percentiles? years) => years is null ? Column<int>.Unknown : HealthView.Years(years);

    private static string Money(Percentiles money, string format)
    {
        string Text(double amount) => (amount / 1000).ToString(format, CultureInfo.InvariantCulture);
        return $"{Text(money.P50)} ({Text(money.P10)} to {Text(money.P90)})";
    }
}
