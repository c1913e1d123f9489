using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Commands.Intake;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core.Health;
using FarmTwin.Gateway.Api;

namespace FarmTwin.Cli.Commands.Results;

internal static class HealthCommand
{
    public static Command Create(Tool tool)
    {
        var farm = Flags.Optional("FARM", "The farm; without it, every farm.");
        var turbine = Flags.Optional("TURBINE", "One turbine, with the evidence behind its figures.");

        var command = new Command("health", "Show condition, alarms and remaining life.") { farm, turbine };
        command.SetAction(async (call, cancel) =>
        {
            await using var twin = await tool.Connect(call, cancel);
            if (call.GetValue(farm) is not { } name)
            {
                tool.Show<FleetHealth>(call, await twin.Get("health", cancel), ShowFleet);
                return;
            }

            var id = call.GetValue(turbine);
            var health = await twin.Get(TwinClient.Route(name, "health", ("turbine", id)), cancel);
            tool.Show<FarmHealth>(call, health, id is null ? HealthView.Show : TurbineView.Show);
        });
        return command;
    }

    private static void ShowFleet(Terminal terminal, FleetHealth fleet)
    {
        if (fleet.Farms.IsEmpty)
        {
            terminal.Line(FarmCommand.NoFarms);
        }

        foreach (var farm in fleet.Farms)
        {
            HealthView.Show(terminal, farm);
            terminal.Line();
        }
    }
}
