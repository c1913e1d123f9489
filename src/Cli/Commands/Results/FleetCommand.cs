using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Health;

namespace FarmTwin.Cli.Commands.Results;

internal static class FleetCommand
{
    public static Command Create(Tool tool)
    {
        var farm = Flags.Optional("FARM", "One farm; without it, all.");
        var sort = Flags.Choice<Ranking>("--sort", "What to rank by, the worst first [attention].");
        var status = Flags.Text("--status", "STATUS,...", "Only these of alarm, warning, ok and unknown.");
        var life = Flags.Number("--life-under-years", "Only turbines with less median life than this.");
        var offset = Flags.Whole("--offset", "How many to pass over [0].");
        var limit = Flags.Whole("--limit", $"How many to show [{FleetQuery.UsualLimit}].");
        var command =
            new Command("fleet", "Filter and rank turbines across farms.") { farm, sort, status, life, offset, limit };
        var period = new PeriodFlags(usual: "each turbine's own records");
        period.AddTo(command);
        command.SetAction(async (call, cancel) =>
        {
            var route = TwinClient.WithQuery(
                "turbines",
                [
                    ("farm", call.GetValue(farm)),
                    ("sort", call.GetValue(sort)?.Kebab()),
                    ("status", call.GetValue(status)),
                    ("lifeUnderYears", call.GetValue(life)),
                    ("offset", call.GetValue(offset)),
                    ("limit", call.GetValue(limit)),
                    .. period.Query(call),
                ]);
            await using var twin = await tool.Connect(call, cancel);
            tool.Show<FleetPage>(call, await twin.Get(route, cancel), Show);
        });
        return command;
    }

    private static void Show(Terminal terminal, FleetPage page)
    {
        terminal.Line($"{page.Turbines.Length} of {page.Total} turbines, with the losses of "
            + $"{page.Period ?? "all their records"}. Life and lost energy are estimates.");
        terminal.Notice(page.Notices);
        terminal.Table(
            page.Turbines,
            [
                new("Farm", turbine => turbine.Farm),
                new("Turbine", turbine => turbine.Id),
                new("Status", turbine => turbine.Status.Kebab()),
                new("Life\nyears", turbine => HealthView.Years(turbine.LifeYears), IsNumeric: true),
                .. OperationView.Losses<FleetTurbine>(turbine => turbine.Availability),
                new("Usable\nmin/day", turbine => turbine.UsableMinutesADay, "N0"),
                new("Why", turbine => turbine.StatusReason ?? ""),
            ]);
    }
}
