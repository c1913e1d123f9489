using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Production;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Cli.Commands.Results;

internal static class ProductionCommand
{
    public static Command Create(Tool tool)
    {
        var farm = Flags.Optional("FARM", "The farm; without it, every farm.");
        var turbine = Flags.Optional("TURBINE", "One of its turbines.");
        var period = new PeriodFlags(usual: "all");
        var by = Flags.Choice<PeriodStep>("--by", "A line for each of these, in place of one for the whole period.");
        var command = new Command("production", "Show the energy of any period, what was lost, and why.")
        {
            farm, turbine, by,
        };
        period.AddTo(command);
        command.SetAction(async (call, cancel) =>
        {
            (string, object?)[] query =
                [.. period.Query(call), ("by", call.GetValue(by)?.Kebab()), ("turbine", call.GetValue(turbine))];
            var route = call.GetValue(farm) is { } name
                ? TwinClient.Route(name, "production", query)
                : TwinClient.WithQuery("production", query);
            await using var twin = await tool.Connect(call, cancel);
            tool.Show<ProductionReport>(call, await twin.Get(route, cancel), Show);
        });
        return command;
    }

    private static void Show(Terminal terminal, ProductionReport report)
    {
        if (report.Whole is not { } whole)
        {
            terminal.Line("There are no records here yet.");
            terminal.Notice(report.Notices);
            return;
        }

        var subject = whole.Turbines is [var only] ? $"{only.Farm} {only.Id}" : whole.Total.Farm ?? "The fleet";
        terminal.Line($"{subject}, {whole.Label}. Energies are in MWh, and losses are estimates.");
        if (report.Periods.Length > 1)
        {
            ShowRows(terminal, "Period", report.Periods.Select(period => (period.Label, period.Total)), whole.Total);
        }

        if (whole.Farms.Length > 1)
        {
            ShowRows(terminal, "Farm", whole.Farms.Select(row => (row.Farm!, row)), whole.Total);
        }
        else if (whole.Turbines.Length > 1 || report.Periods.Length == 1)
        {
            ShowRows(terminal, "Turbine", whole.Turbines.Select(row => (row.Id!, row)), whole.Total);
        }

        if (!whole.Total.Causes.IsEmpty)
        {
            terminal.Table(
                whole.Total.Causes,
                new("Cause of stops and curtailment", cause => cause.Category.Kebab()),
                new("Hours", cause => cause.Hours, "N1"),
                new("Lost", cause => cause.LostMwh, "N1"));
        }

        terminal.Notice(report.Notices);
        terminal.Notice(whole.Total.Reason is { } reason ? [$"Some figures are unknown: {reason}."] : []);
    }

    private static void ShowRows(
        Terminal terminal, string title, IEnumerable<(string Name, ProductionRow Row)> rows, ProductionRow total)
    {
        List<(string Name, ProductionRow Row)> all = [.. rows];
        terminal.Table(
            all.Count > 1 ? [.. all, ("All", total)] : all,
            new(title, one => one.Name),
            new("Possible", one => one.Row.PossibleMwh, "N1"),
            new("Stops", one => one.Row.StopsMwh, "N1"),
            new("Curtailed", one => one.Row.CurtailmentMwh, "N1"),
            new("Under-\nperformed", one => one.Row.UnderperformanceMwh, "N1"),
            new("Made", one => one.Row.EnergyMwh, "N1"),
            new("Capacity\nfactor %", one => 100 * one.Row.CapacityFactor, "F1"),
            new("Avail.\ntime %", one => 100 * one.Row.ByTime, "F1"),
            new("Avail.\nenergy %", one => 100 * one.Row.ByEnergy, "F1"),
            new("Wind\nm/s", one => one.Row.MeanWindMs, "F1"),
            new("No data\nhours", one => one.Row.NoDataHours, "N0"));
    }
}
