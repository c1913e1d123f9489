using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Formats.Series;

namespace FarmTwin.Cli.Commands.Intake;

internal static class LoadsCommand
{
    public static Command Create(Tool tool)
    {
        var farm = Flags.Farm();
        var file = Flags.Recording();
        var from = Flags.From();
        var turbine = new Argument<string>("TURBINE") { Description = "The turbine's name." };
        var start = Flags.Text("--start", "TIME", "When the first sample that is used was taken, in ISO 8601.");
        var blade = Channel(LoadKind.Blade, "The flapwise root moment");
        var tower = Channel(LoadKind.Tower, "The base's fore-aft moment");
        var edgewise = Channel(LoadKind.Edgewise, "The edgewise root moment");
        var sideSide = Channel(LoadKind.SideSide, "The base's side-side moment");
        var torque = Channel(LoadKind.Torque, "The low-speed shaft's torque");
        var unit = Flags.Text("--unit", "Nm|kNm|MNm", "The moments' unit [the file's, or kNm].");
        var withdraw = Flags.Switch("--withdraw", "Remove the loads of the time that this recording covers.");
        var command = new Command("loads", "Give a turbine recorded loads, in place of the estimate for their time.")
        {
            farm, turbine, file, start, from, blade, tower, edgewise, sideSide, torque, unit, withdraw,
        };
        command.SetAction(async (call, cancel) =>
        {
            using var body = UploadContent.Of([LocalFiles.Existing(call.GetRequiredValue(file))], layout: null);
            var route = TwinClient.Route(
                call.GetRequiredValue(farm),
                "loads",
                ("turbine", call.GetValue(turbine)),
                ("start", call.GetValue(start)),
                ("from", call.GetValue(from)),
                ("bladeChannel", call.GetValue(blade)),
                ("towerChannel", call.GetValue(tower)),
                ("edgewiseChannel", call.GetValue(edgewise)),
                ("sideSideChannel", call.GetValue(sideSide)),
                ("torqueChannel", call.GetValue(torque)),
                ("unit", call.GetValue(unit)));
            await using var twin = await tool.Connect(call, cancel);
            var method = call.GetValue(withdraw) ? HttpMethod.Delete : HttpMethod.Post;
            tool.Show<LoadReceipt>(call, await twin.Send(method, route, body, cancel), Show);
        });
        return command;
    }

    private static Option<string> Channel(LoadKind kind, string load) =>
        Flags.Text($"--{kind.Kebab()}-channel", "NAME", $"{load}, or 'none' [{LoadFile.UsualChannel(kind)}].");

    private static void Show(Terminal terminal, LoadReceipt receipt)
    {
        terminal.Line(receipt.Withdrawn
            ? $"{receipt.Turbine} has the estimate again for this time:"
            : $"{receipt.Turbine} has these loads in place of the estimate:");
        terminal.Table(
            receipt.Loads,
            new("Load", load => load.Load.Kebab()),
            new("Channel", load => load.Channel),
            new("Start (UTC)", load => $"{load.Start:yyyy-MM-dd HH:mm:ss}"),
            new("Seconds", load => load.Seconds, "N0"),
            new("Equivalent\nload kN·m", load => load.EquivalentLoadKnm, "N0"),
            new("Design\nload kN·m", load => load.DesignLoadKnm, "N0"));
        terminal.Notice(receipt.Notices);
    }
}
