using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Steering;

namespace FarmTwin.Cli.Commands.Results;

internal static class ReferencesCommand
{
    private enum Order
    {
        Demand,
        Schedule,
    }

    public static Command Create(Tool tool)
    {
        var farm = Flags.Farm();
        var withdraw = Flags.Choice<Order>("--withdraw", "Stop following the applied demand or schedule.");
        var command = new Command(
            "references", "Show the references for the last records, under the applied demand or schedule.")
        {
            farm, withdraw,
        };
        command.SetAction(async (call, cancel) =>
        {
            var name = call.GetRequiredValue(farm);
            await using var twin = await tool.Connect(call, cancel);
            if (call.GetValue(withdraw) is not { } order)
            {
                tool.Show<ReferenceSet>(call, await twin.Get(TwinClient.Route(name, "references"), cancel), Show);
                return;
            }

            var route = TwinClient.Route(name, order == Order.Demand ? "dispatch" : "schedule");
            await twin.Send(HttpMethod.Delete, route, null, cancel);
            tool.Show<object>(call, Terminal.Document(new { Withdrawn = order }), (terminal, _) => terminal.Line(
                $"Farm {name} follows no {order.Kebab()} now. References that were sent hold until they lapse."));
        });
        return command;
    }

    private static void Show(Terminal terminal, ReferenceSet set)
    {
        var limit = set.MostKw is { } mostKw ? $", for {mostKw:N0} kW" : "";
        var wind = set.WindSpeedMs is { } windMs ? $", in {windMs:F1} m/s from {set.WindDirectionDeg:F0}°" : "";
        terminal.Line($"{set.Farm} follows its {set.Source.Kebab()}{limit}{wind}. These hold from "
            + $"{set.ValidFrom:yyyy-MM-dd HH:mm} to {set.ValidUntil:yyyy-MM-dd HH:mm} UTC.");
        terminal.Table(set.Turbines, new("Turbine", one => one.Id), new("Reference\nkW", one => one.ReferenceKw, "N0"));
        terminal.Notice(set.Notices);
    }
}
