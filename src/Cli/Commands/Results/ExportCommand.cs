using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Cli.Commands.Results;

internal static class ExportCommand
{
    private enum Subject
    {
        Records,
        Turbines,
        Alarms,
        Dispatch,
    }

    public static Command Create(Tool tool)
    {
        var farm = Flags.Optional("FARM", "The farm.");
        var turbine = Flags.Optional("TURBINE", "One turbine's records.");
        var table = Flags.Choice<Subject>(
            "--table", "Its records, each turbine's health, its alarms or its applied dispatch [records].");
        var study = Flags.Text("--study", "ID", "A finished study's result, in place of a farm.");
        var from = Flags.Text("--from", "TIME", "The first record's start, in ISO 8601.");
        var to = Flags.Text("--to", "TIME", "The last record's end.");
        var signal = Flags.Repeated("--signal", "NAME", "Adds a signal that 'farmtwin signals' lists, or 'all'.");
        var output = Flags.Text("--out", "FILE", "The CSV file to write.", required: true);
        var command = new Command("export", "Write records or results as CSV.")
        {
            farm, turbine, table, study, from, to, signal, output,
        };
        command.SetAction(async (call, cancel) =>
        {
            (string, object?)[] range =
            [
                ("turbine", call.GetValue(turbine)),
                ("from", call.GetValue(from)),
                ("to", call.GetValue(to)),
                .. (call.GetValue(signal) ?? []).Select(name => ("signal", name)),
            ];
            var isRanged = range.Any(part => part.Item2 is not null);

            // The list, if the route answers with JSON.
            var (route, list) = (call.GetValue(farm), call.GetValue(study), call.GetValue(table)) switch
            {
                ({ } name, null, null or Subject.Records) => (TwinClient.Route(name, "records.csv", range), null),
                _ when isRanged =>
                    throw new InvalidInputException("A turbine, --from, --to and --signal are for a farm's records."),
                ({ } name, null, Subject.Turbines) => (
                    TwinClient.WithQuery(
                        "turbines", ("farm", name), ("sort", "name"), ("limit", Layout.MostTurbines)),
                    "turbines"),
                ({ } name, null, Subject.Alarms) => (TwinClient.WithQuery("alarms", ("farm", name)), "alarms"),
                ({ } name, null, Subject.Dispatch) => (TwinClient.Route(name, "dispatch"), "turbines"),
                (null, { } id, null) => ($"{TwinClient.StudyRoute(id)}/result.csv", (string?)null),
                _ => throw new InvalidInputException(
                    "Give a farm, or --study alone with an id from 'farmtwin study --list'."),
            };
            await using var twin = await tool.Connect(call, cancel);
            var path = call.GetRequiredValue(output);
            var rows = list is null
                ? Math.Max(0, await twin.Download(route, path, cancel) - 1)
                : Write((await twin.Get(route, cancel)).GetProperty(list), path);
            tool.Show<Written>(call, Terminal.Document(new Written(path, rows)), Written.Show);
        });
        return command;
    }

    private static int Write(System.Text.Json.JsonElement rows, string path)
    {
        using var text = LocalFiles.Create(path);
        CsvOutput.Write(text, Wording.Of(rows));
        return rows.GetArrayLength();
    }
}
