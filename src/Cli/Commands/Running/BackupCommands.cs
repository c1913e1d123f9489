using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Gateway.Backups;

namespace FarmTwin.Cli.Commands.Running;

internal static class BackupCommands
{
    public static Command Backup(Tool tool)
    {
        var file = File();
        var farm = Farm();
        var command = new Command("backup", "Write the whole twin to one file, also while it serves.") { file, farm };
        command.SetAction(async (call, cancel) =>
        {
            await using var twin = await tool.Connect(call, cancel);
            var path = call.GetRequiredValue(file);
            await twin.Save(TwinClient.WithQuery("backup", ("farm", call.GetValue(farm))), path, cancel, async draft =>
            {
                var lost = (await Gateway.Backups.Restore.Contents(LocalFiles.Existing(draft))).Notices;
                tool.Terminal.Notice(lost.Select(Wording.Of));
                KeepEarlier(path, isNeeded: !lost.IsEmpty, tool.Terminal);
            });
            tool.ShowWritten(call, path);
        });
        return command;
    }

    public static Command Restore(Tool tool)
    {
        var file = File();
        var farm = Farm();
        var replace = Flags.Switch("--replace", "Overwrite farms of the same names.");
        var command = new Command("restore", "Add a backup's farms and studies to this twin.") { file, farm, replace };
        command.SetAction(async (call, cancel) =>
        {
            using var body = new StreamContent(LocalFiles.Existing(call.GetRequiredValue(file)).Open());
            await using var twin = await tool.Connect(call, cancel);
            var route = TwinClient.WithQuery(
                "restore", ("farm", call.GetValue(farm)), ("replace", call.GetValue(replace)));
            tool.Show<Restored>(call, await twin.Send(HttpMethod.Post, route, body, cancel), Show);
        });
        return command;
    }

    private static void Show(Terminal terminal, Restored restored)
    {
        terminal.Line(
            $"Farms restored: {Names.List(
                restored.Farms.DefaultIfEmpty("none"))}. Studies: {restored.Studies.Length}.");
        terminal.Notice(restored.Notices);
    }

    /// <summary>A backup that lacks damaged values must not take the place of the last one that has them.</summary>
    private static void KeepEarlier(string path, bool isNeeded, Terminal terminal)
    {
        var kept = new FileInfo($"{path}.before-damage");
        if (isNeeded && !kept.Exists && new FileInfo(path) is { Exists: true } earlier)
        {
            earlier.MoveTo(kept.FullName);
            terminal.Notice($"The earlier backup is kept as {kept.FullName}.");
        }
    }

    private static Argument<string> File() => new("FILE") { Description = "The backup." };

    private static Option<string> Farm() => Flags.Text("--farm", "FARM", "This farm alone, and no studies.");
}
