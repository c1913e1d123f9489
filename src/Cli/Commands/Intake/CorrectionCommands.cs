using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Corrections;

namespace FarmTwin.Cli.Commands.Intake;

internal static class CorrectionCommands
{
    public static Command Imports(Tool tool)
    {
        var farm = Flags.Farm();
        var command = new Command("imports", "List a farm's latest imports.") { farm };
        command.SetAction(async (call, cancel) =>
        {
            await using var twin = await tool.Connect(call, cancel);
            var list = await twin.Get(TwinClient.Route(call.GetRequiredValue(farm), "imports"), cancel);
            tool.Show<ImportList>(call, list, ShowImports);
        });
        return command;
    }

    public static Command Undo(Tool tool)
    {
        var farm = Flags.Farm();
        var import = Flags.Optional("IMPORT", "Its number from 'farmtwin imports'; without it, the latest.");
        var command = new Command(
            "undo", "Take an import back: its records, sizes, layout and flags.") { farm, import };
        return Correcting(command, tool, HttpMethod.Post, farm, "undo", call => [("import", call.GetValue(import))]);
    }

    public static Command Erase(Tool tool)
    {
        var farm = Flags.Farm();
        var turbine = Flags.Optional("TURBINE", "One turbine; without it, all.");
        var from = Flags.Text("--from", "TIME", "A date at the farm, or a time in UTC [the first record].");
        var to = Flags.Text("--to", "TIME", "The end, which is not erased [after the last record].");
        var channel = Flags.Text("--channel", "NAME", "Only this channel or signal.");
        var command = new Command("erase", "Erase the records, signals, logs, loads and findings of a time.")
        {
            farm, turbine, from, to, channel,
        };
        return Correcting(command, tool, HttpMethod.Post, farm, "erase", call =>
        [
            ("turbine", call.GetValue(turbine)),
            ("from", call.GetValue(from)),
            ("to", call.GetValue(to)),
            ("channel", call.GetValue(channel)),
            ("all", true),
        ]);
    }

    public static Command Turbine(Tool tool) => new("turbine", "Rename, merge and remove turbines.")
    {
        Rename(tool), Remove(tool),
    };

    private static Command Rename(Tool tool)
    {
        var farm = Flags.Farm();
        var turbine = new Argument<string>("OLD") { Description = "The turbine's name." };
        var name = new Argument<string>("NEW") { Description = "Its new name. If that exists, the two are merged." };
        var command = new Command("rename", "Rename a turbine, with its data and events.") { farm, turbine, name };
        return Correcting(command, tool, HttpMethod.Post, farm, "rename", call =>
            [("turbine", call.GetValue(turbine)), ("name", call.GetValue(name))]);
    }

    private static Command Remove(Tool tool)
    {
        var farm = Flags.Farm();
        var turbine = new Argument<string>("ID") { Description = "The turbine's name." };
        var command = new Command("remove", "Remove a turbine, with its data and events.") { farm, turbine };
        return Correcting(
            command, tool, HttpMethod.Delete, farm, "turbines", call => [("turbine", call.GetValue(turbine))]);
    }

    private static Command Correcting(
        Command command,
        Tool tool,
        HttpMethod method,
        Argument<string> farm,
        string resource,
        Func<ParseResult, (string, object?)[]> query)
    {
        var consent = new Consent(tool);
        consent.AddTo(command);
        command.SetAction(
            (call, cancel) =>
                consent.Correct(call, method, call.GetRequiredValue(farm), resource, query(call), cancel));
        return command;
    }

    private static void ShowImports(Terminal terminal, ImportList list)
    {
        if (list.Imports.IsEmpty)
        {
            terminal.Line("The log has no imports. It begins anew after a restore.");
            return;
        }

        terminal.Table(
            list.Imports,
            new("Import", import => import.Id, "0"),
            new("At (UTC)", import => $"{import.At:yyyy-MM-dd HH:mm}"),
            new("Files", import => Names.List(import.Files.Select(file => Path.GetFileName(file)), most: 2)),
            new("Records", import => import.Records, "N0"),
            new("Turbines", import => Names.List(import.Turbines, most: 3)),
            new("From", import => $"{import.From:yyyy-MM-dd}"),
            new("To", import => $"{import.To?.AddTicks(-1):yyyy-MM-dd}"),
            new("Cannot be undone, as", import => import.Reason ?? ""));
    }
}
