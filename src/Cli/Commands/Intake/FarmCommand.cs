using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Gateway.Api;

namespace FarmTwin.Cli.Commands.Intake;

internal static class FarmCommand
{
    public const string NoFarms =
        "There are no farms here yet. 'farmtwin ingest' makes one, and --store picks another store.";

    public static Command Create(Tool tool) => new("farm", "List, set up and delete farms.")
    {
        List(tool), Settings(tool), Delete(tool),
    };

    private static Command List(Tool tool)
    {
        var command = new Command("list", "List the farms.");
        command.SetAction(async (call, cancel) =>
        {
            await using var twin = await tool.Connect(call, cancel);
            tool.Show<FarmList>(call, await twin.Get("farms", cancel), ShowList);
        });
        return command;
    }

    private static Command Settings(Tool tool)
    {
        var farm = Flags.Farm();
        var changes =
            new Argument<string[]>("KEY=VALUE") { Description = "Settings to change; 'default' restores one." };

        var command = new Command("settings", "Show or change a farm's settings. A change applies to all its history.")
        {
            farm, changes,
        };
        command.SetAction(async (call, cancel) =>
        {
            var patch = (call.GetValue(changes) ?? []).Aggregate(new JsonObject(), With);
            await using var twin = await tool.Connect(call, cancel);
            var route = TwinClient.Route(call.GetRequiredValue(farm), "settings");
            var settings = patch.Count == 0
                ? await twin.Get(route, cancel)
                : await twin.Send(HttpMethod.Patch, route, patch, cancel);
            tool.Show<JsonObject>(call, settings, (terminal, document) => terminal.Table(
                Flatten(document, prefix: ""), new("Setting", row => row.Key), new("Value", row => row.Value)));
        });
        return command;
    }

    private static Command Delete(Tool tool)
    {
        var farm = Flags.Farm();
        var command = new Command("delete", "Delete a farm with all its records.") { farm };
        command.SetAction(async (call, cancel) =>
        {
            var name = call.GetRequiredValue(farm);
            await using var twin = await tool.Connect(call, cancel);
            await twin.Send(HttpMethod.Delete, TwinClient.Route(name, ""), null, cancel);
            var result = Terminal.Document(new { Deleted = name });
            tool.Show<JsonObject>(call, result, (terminal, _) => terminal.Line($"Deleted farm {name}."));
        });
        return command;
    }

    private static void ShowList(Terminal terminal, FarmList list)
    {
        if (list.Farms.IsEmpty)
        {
            terminal.Line(NoFarms);
            return;
        }

        terminal.Table(
            list.Farms,
            new("Farm", farm => farm.Farm),
            new("Turbines", farm => farm.Turbines, "N0"),
            new("In alarm", farm => farm.InAlarm, "N0"),
            new("In warning", farm => farm.InWarning, "N0"),
            new("Last record (UTC)", farm => $"{farm.Last:yyyy-MM-dd HH:mm}"));
        terminal.Notice(
            from farm in list.Farms where farm.NotCurrent is not null select $"{farm.Farm}: {farm.NotCurrent}");
    }

    private static JsonObject With(JsonObject patch, string change)
    {
        if (change.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var text])
        {
            throw new InvalidInputException($"A setting takes the form thermal.thresholdK=3, not '{change}'.");
        }

        var path = key.Split('.');
        var group = patch;
        foreach (var name in path[..^1])
        {
            if (group[name] is not JsonObject inner)
            {
                inner = new JsonObject();
                group[name] = inner;
            }

            group = inner;
        }

        group[path[^1]] = Value(text);
        return patch;
    }

    private static JsonNode? Value(string text)
    {
        // In a merge patch a null removes the setting, which restores its default.
        if (text == "default")
        {
            return null;
        }

        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : text.ToLowerInvariant();
    }

    private static IEnumerable<(string Key, string Value)> Flatten(JsonObject settings, string prefix) =>
        settings.SelectMany(setting => setting.Value is JsonObject group
            ? Flatten(group, $"{prefix}{setting.Key}.")
            : [(prefix + setting.Key, $"{setting.Value ?? "default"}")]);
}
