using System.CommandLine;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;

namespace FarmTwin.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Tool tool)
    {
        var (farm, turbine) = (Flags.Farm(), Flags.Optional("TURBINE", "One turbine; without it, all."));
        var from = Flags.Text("--from", "TIME", "The first record's start, in ISO 8601.");
        var to = Flags.Text("--to", "TIME", "The last record's end.");
        var output = Flags.Text("--out", "FILE", "The CSV file to write.", required: true);
        var command = new Command("export", "Write a farm's records as CSV, each with its operating class.")
        {
            farm, turbine, from, to, output,
        };
        command.SetAction(async (call, cancel) =>
        {
            var route = TwinClient.Route(
                call.GetRequiredValue(farm),
                "records.csv",
                ("turbine", call.GetValue(turbine)),
                ("from", call.GetValue(from)),
                ("to", call.GetValue(to)));
            await using var twin = await tool.Connect(call, cancel);
            var path = call.GetRequiredValue(output);
            var lines = await twin.Download(route, path, cancel);
            tool.Show<Written>(call, Terminal.Document(new Written(path, Math.Max(0, lines - 1))), Written.Show);
        });
        return command;
    }
}
