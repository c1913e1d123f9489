using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;

namespace FarmTwin.Cli.Commands.Results;

internal static class SignalsCommand
{
    public static Command Create(Tool tool)
    {
        var farm = Flags.Farm();
        var command =
            new Command("signals", "List a farm's channels, and the other columns that it has kept.") { farm };
        command.SetAction(async (call, cancel) =>
        {
            await using var twin = await tool.Connect(call, cancel);
            var signals = await twin.Get(TwinClient.Route(call.GetRequiredValue(farm), "signals"), cancel);
            tool.Show<SignalList>(call, signals, Show);
        });
        return command;
    }

    private static string Kind(FarmSignal signal) => signal switch
    {
        { IsChannel: true } => "channel",
        { Component: not null } => "watched",
        _ => "kept",
    };

    private static void Show(Terminal terminal, SignalList list)
    {
        terminal.Table(
            list.Signals,
            new("Signal", signal => signal.Name),
            new("Unit", signal => signal.Unit ?? ""),
            new("Kind", Kind),
            new("Component", signal => signal.Component ?? ""),
            new("Turbines", signal => signal.Turbines.Length, "N0"),
            new("First", signal => signal.First?.Iso() ?? ""),
            new("Last", signal => signal.Last?.Iso() ?? ""));
        terminal.Notice(list.Notices);
    }
}
