using FarmTwin.Core.Life;
using FarmTwin.Core.Studies;

namespace FarmTwin.Cli.Output;

/// <summary>A study's result for people.</summary>
internal static class StudyView
{
    private const double Million = 1e6;

    public static void Show(Terminal terminal, StudyResult study, bool withTurbines)
    {
        var first = study.Strategies[0];
        terminal.Line(
            $"{study.Name}: {first.Turbines.Length} turbines over {study.HorizonYears} years. In brackets, p10–p90.");
        terminal.Table(
            study.Strategies,
            new("Strategy", strategy => strategy.Name),
            new("Energy\nGWh", strategy => strategy.EnergyMwh / 1000, "N1"),
            new(
                "vs first\n%",
                s => first.EnergyMwh > 0 ? 100 * (s.EnergyMwh / first.EnergyMwh - 1) : null,
                "+0.0;-0.0;0.0"),
            new("Least life\nyears", s => Years(s.MinRulYears, s.MinRulYearsInterval), IsNumeric: true),
            new("Revenue\nmillions", strategy => strategy.Revenue / Million, "N1"),
            new(
                "Net present value\nmillions",
                s => Money(s.NetPresentValue, s.NetPresentValueInterval),
                IsNumeric: true),
            new(
                "vs first\nmillions",
                s => Money(s.NetPresentValue - first.NetPresentValue, s.NetPresentValueGain),
                true),
            new("Pareto\nfront", strategy => strategy.OnParetoFront ? "yes" : ""));

        foreach (var strategy in withTurbines ? study.Strategies : [])
        {
            terminal.Line(strategy.Name);
            terminal.Table(
                strategy.Turbines,
                new("Turbine", turbine => turbine.Id),
                new("Energy\nMWh", turbine => turbine.EnergyMwh, "N0"),
                new("Blade\ndamage", turbine => turbine.BladeDamage, "F3"),
                new("Tower\ndamage", turbine => turbine.TowerDamage, "F3"),
                new("Drivetrain\ndamage", turbine => turbine.DrivetrainDamage, "F3"),
                new("Life\nyears", turbine => Years(turbine.RulYears, turbine.RulYearsInterval), IsNumeric: true),
                new("Replace-\nments", turbine => turbine.Replacements, "F2"),
                new("Revenue\nmillions", turbine => turbine.Revenue / Million, "N2"),
                new(
                    "Net present value\nmillions",
                    t => Money(t.NetPresentValue, t.NetPresentValueInterval),
                    IsNumeric: true));
        }

        terminal.Notice(study.Notices);
    }

    private static string Years(double central, Percentiles interval) =>
        HealthView.Years(interval with { P50 = central });

    private static string Money(double central, Percentiles interval) =>
        $"{Millions(central)} ({Millions(interval.P10)} to {Millions(interval.P90)})";

    /// <summary>A format with sections shows no minus on what rounds to 0.</summary>
    private static string Millions(double money) => $"{money / Million:#,0.0;-#,0.0;0.0}";
}
