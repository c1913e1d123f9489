using FarmTwin.Core;
using FarmTwin.Core.Health;

namespace FarmTwin.Cli.Output;

/// <summary>Damage and remaining life for people.</summary>
internal static class LifeView
{
    public static void Show(Terminal terminal, FarmHealth farm)
    {
        if (farm.Turbines.All(turbine => turbine.Blade.Reason is not null))
        {
            return;
        }

        terminal.Table(
            farm.Turbines,
            new("Turbine", turbine => turbine.Id),
            new("Blade\ndamage", turbine => turbine.Blade.Damage, "F3"),
            new("Blade years\np50 (p10–p90)", turbine => HealthView.Years(turbine.Blade.RulYears), IsNumeric: true),
            new("Tower\ndamage", turbine => turbine.Tower.Damage, "F3"),
            new("Tower years\np50 (p10–p90)", turbine => HealthView.Years(turbine.Tower.RulYears), IsNumeric: true),
            new("Drivetrain\ndamage", turbine => turbine.Drivetrain.Damage, "F3"),
            new("Drivetrain years\np50 (p10–p90)", one => HealthView.Years(one.Drivetrain.RulYears), IsNumeric: true),
            new("First\nto end", FirstToEnd),
            new("Share\nobserved", turbine => turbine.Tower.ObservedShare, "0.0 %"));
    }

    /// <summary>Every model of one turbine.</summary>
    public static void ShowModels(Terminal terminal, TurbineHealth turbine)
    {
        if (turbine.Blade.Reason is not null)
        {
            return;
        }

        var rows = Models(turbine).ToList();
        terminal.Line("Fatigue; the shortest life governs");
        terminal.Table(
            rows,
            new("Component", row => row.Component),
            new("Model", row => row.Model.Model.Kebab()),
            new("Basis", row => row.Model.Basis.Kebab()),
            new("In service", row => $"{row.Life.InServiceSince:yyyy-MM-dd}"),
            new("Observed", row => row.Life.ObservedShare, "0.0 %"),
            new("Measured", row => row.Model.MeasuredShare, "0.0## %"),
            new("Damage", row => row.Model.Damage, "F4"),
            new("Per year", row => row.Model.DamagePerYear, "F4"),
            new("Years\np50 (p10–p90)", row => HealthView.Years(row.Model.RulYears), IsNumeric: true));
        foreach (var same in rows.GroupBy(row => (row.Model.WidestUnknown, row.Model.NarrowedBy)))
        {
            terminal.Line(
                $"Widest unknown of {Names.List(same.Select(row => $"{row.Component} {row.Model.Model.Kebab()}"))}: "
                + $"{same.Key.WidestUnknown.Kebab()}. To narrow it: {same.Key.NarrowedBy}.");
        }

        if (turbine.Tower.Circumference?.MaxBy(point => point.Damage) is { } worst)
        {
            terminal.Line($"As the wind turns, the tower's worst points are at {worst.BearingDeg % 180:F0}° and "
                + $"{worst.BearingDeg % 180 + 180:F0}°, with a damage of {worst.Damage:F4}.");
        }

        var seen = turbine.Transients!;
        terminal.Line(
            $"The records show {seen.Starts:N0} starts, {seen.Stops:N0} stops and {seen.Trips:N0} possible trips.");
    }

    private static IEnumerable<(string Component, ComponentLife Life, ModelLife Model)> Models(TurbineHealth turbine) =>
        turbine.Lives().SelectMany(part => part.Life.Models, (part, model) => (part.Component, part.Life, model));

    private static string FirstToEnd(TurbineHealth turbine) => Models(turbine)
        .OrderBy(row => (row.Model.RulYears.P50, -row.Model.Damage))
        .Select(row => row.Model.Model == FatigueModel.Rainflow ? $"{row.Component} rainflow" : row.Model.Model.Kebab())
        .FirstOrDefault("");
}
