using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Corrections;

namespace FarmTwin.Cli.Commands.Running;

internal static class VerifyCommand
{
    public static Command Create(Tool tool)
    {
        var farm = Flags.Optional("FARM", "One farm; without it, the whole twin.");
        var mend = Flags.Switch("--mend", "Remove the farm's damaged values, and work its twin out again.");
        var command = new Command("verify", "Check every stored value. The exit status is 1 if any is damaged.")
        {
            farm, mend,
        };
        var consent = new Consent(tool);
        consent.AddTo(command);
        command.SetAction(async (call, cancel) =>
        {
            if (call.GetValue(mend))
            {
                var name = call.GetValue(farm) ?? throw new InvalidInputException("--mend takes one farm. Name it.");
                return await consent.Correct(call, HttpMethod.Post, name, "mend", [], cancel);
            }

            await using var twin = await tool.Connect(call, cancel);
            var check = await twin.Get(TwinClient.WithQuery("verify", ("farm", call.GetValue(farm))), cancel);
            tool.Show<StoreCheck>(call, check, Show);
            return TwinClient.As<StoreCheck>(check).Damaged.IsEmpty ? 0 : 1;
        });
        return command;
    }

    private static void Show(Terminal terminal, StoreCheck check)
    {
        foreach (var value in check.Damaged)
        {
            terminal.Line(value.Reason);
        }

        terminal.Line($"Values read: {check.Values:N0}. Damaged: {check.Damaged.Length:N0}.");
        terminal.Notice(check.Unchecked > 0
            ? [$"{check.Unchecked:N0} are from an earlier release, and have no checksum yet."]
            : []);
    }
}
