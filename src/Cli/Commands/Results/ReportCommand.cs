using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Core;

namespace FarmTwin.Cli.Commands.Results;

internal static class ReportCommand
{
    public static Command Create(Tool tool)
    {
        var farm = Flags.Optional("FARM", "The farm.");
        var study = Flags.Text("--study", "ID", "A finished study, in place of a farm.");
        var output = Flags.Text("--out", "FILE", "The HTML file to write [report.html].");
        var command = new Command(
            "report", "Write one self-contained HTML file about a farm or a study.") { farm, study, output };
        var period = new PeriodFlags(usual: "last-month");
        period.AddTo(command);
        command.SetAction(async (call, cancel) =>
        {
            var route = (call.GetValue(farm), call.GetValue(study)) switch
            {
                ({ } name, null) => TwinClient.Route(name, "report.html", period.Query(call)),
                (null, not null) when period.Query(call).Any(part => part.Value is not null) =>
                    throw new InvalidInputException("A period is for a farm's report, and not for a study's."),
                (null, { } id) => $"{TwinClient.StudyRoute(id)}/report.html",
                _ => throw new InvalidInputException(
                    "Give a farm, or --study with an id from 'farmtwin study --list'."),
            };
            await using var twin = await tool.Connect(call, cancel);
            var path = call.GetValue(output) ?? "report.html";
            await twin.Save(route, path, cancel);
            tool.ShowWritten(call, path);
        });
        return command;
    }
}
