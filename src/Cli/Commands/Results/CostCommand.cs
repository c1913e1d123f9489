using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Dispatch;

namespace FarmTwin.Cli.Commands.Results;

internal static class CostCommand
{
    public static Command Create(Tool tool)
    {
        var farm = Flags.Farm();
        var turbine = new Argument<string>("TURBINE") { Description = "The turbine's name." };
        var reference = Flags.Number("--reference-kw", "The power reference to try.", required: true);
        var wind = Flags.Number("--wind-speed", "The mean wind that reaches the turbine, in m/s.", required: true);
        var turbulence = Flags.Number("--turbulence", "Its intensity as a fraction [as the turbine's records show].");
        var command = new Command("cost", "Show what a power reference would cost one turbine in power and wear.")
        {
            farm, turbine, reference, wind, turbulence,
        };
        command.SetAction(async (call, cancel) =>
        {
            var route = TwinClient.Route(
                call.GetRequiredValue(farm),
                "cost",
                ("turbine", call.GetValue(turbine)),
                ("referenceKw", call.GetValue(reference)),
                ("windSpeedMs", call.GetValue(wind)),
                ("turbulence", call.GetValue(turbulence)));
            await using var twin = await tool.Connect(call, cancel);
            tool.Show<ReferenceCost>(call, await twin.Get(route, cancel), Show);
        });
        return command;
    }

    private static void Show(Terminal terminal, ReferenceCost cost)
    {
        terminal.Line($"{cost.Turbine} would give {cost.PowerKw:N0} of {cost.AvailableKw:N0} kW, at "
            + $"{cost.WindSpeedMs} m/s and a turbulence of {cost.Turbulence:0.0 %}.");
        if (!cost.Wear.IsEmpty)
        {
            terminal.Table(
                cost.Wear,
                new("Wear", mode => $"{mode.Component.Kebab()} {mode.Model.Kebab()}"),
                new("Damage\na year", mode => mode.DamagePerYear, "G3"),
                new("Without\na cap", mode => mode.UncappedDamagePerYear, "G3"),
                new("Change", mode => Change(mode), "+0 %;-0 %;0 %"),
                new("", mode => mode.Governs ? "ends its life first" : ""));
        }

        terminal.Notice(cost.Notices);
    }

    private static double? Change(WearCost mode) =>
        mode.UncappedDamagePerYear > 0 ? mode.DamagePerYear / mode.UncappedDamagePerYear - 1 : null;
}
