using System.CommandLine;
using System.Text.Json;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Health;
using FarmTwin.Formats.Series;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Turbines;

namespace FarmTwin.Cli.Commands.Analyses;

internal static class DiagnoseCommand
{
    public static Command Create(Tool tool)
    {
        var file = new Argument<string>("FILE")
        {
            Description = "Sensors and commands, as 'simulate turbine --sensors' writes.",
        };
        var type = Flags.Text("--type", "TYPE", "A built-in turbine, or your own in YAML.", required: true);
        var farm = Flags.Text("--farm", "FARM", "Send it to this farm's twin, which raises its faults as alarms.");
        var turbine = Flags.Text("--turbine", "ID", "The turbine in that farm.");
        var start = Flags.Text("--start", "TIME", "For a twin, when the first sample was taken, in ISO 8601.");
        var command = new Command(
            "diagnose", "Find and isolate faults in a fast recording.") { file, type, farm, turbine, start };
        command.SetAction(async (call, cancel) =>
        {
            var input = LocalFiles.Existing(call.GetRequiredValue(file));
            var name = call.GetRequiredValue(type);
            var choice = TurbineTypes.Find(name, LocalFiles.All());
            if ((call.GetValue(farm) is null) != (call.GetValue(turbine) is null))
            {
                throw new InvalidInputException("--farm and --turbine go together.");
            }

            if (call.GetValue(farm) is not { } farmName)
            {
                tool.Show<DiagnosisReport>(call, DiagnoseWithoutTwin(input, choice), Show);
                return;
            }

            var own = choice.Spec is null ? null : LocalFiles.Existing(name);
            using var body = UploadContent.Of(
                [input], layout: null, own is null ? [] : [own, .. LocalFiles.NamedBy(own, DesignFile.Read)]);
            var route = TwinClient.Route(
                farmName, "samples", ("turbine", call.GetValue(turbine)), ("type", name),
                ("start", call.GetValue(start)));
            await using var twin = await tool.Connect(call, cancel);
            tool.Show<DiagnosisReport>(call, await twin.Send(HttpMethod.Post, route, body, cancel), Show);
        });
        return command;
    }

    private static JsonElement DiagnoseWithoutTwin(InputFile file, TurbineChoice turbine)
    {
        var (batch, _) = SampleFile.Read(file, turbine);
        var state = new DiagnosisSession().Take(batch, DiagnosisState.Initial);
        return Terminal.Document(DiagnosisReport.Of(batch, skipped: 0, [.. state.Closed, .. state.Open]));
    }

    private static void Show(Terminal terminal, DiagnosisReport report)
    {
        var faults = report.Faults.Length switch { 0 => "no fault", 1 => "1 fault", var count => $"{count} faults" };
        terminal.Line(
            $"{report.Type}: {faults} in {report.Samples - report.SkippedSamples:N0} samples. Times are in seconds.");
        if (!report.Faults.IsEmpty)
        {
            terminal.Table(
                report.Faults,
                new("Detected", fault => fault.DetectedSeconds, "F2"),
                new("Isolated", fault => fault.IsolatedSeconds, "F2"),
                new("Cleared", fault => fault.ClearedSeconds, "F1"),
                new("Remedy", fault => fault.Remedy.Kebab()),
                new("Fault", fault => fault.Description));
        }

        terminal.Notice(report.Notices);
        terminal.Notice(report.Doubts.Select(doubt =>
            $"At {doubt.DetectedSeconds:F1} s, {doubt.Description} seemed slow, and nothing confirmed it."));
        terminal.Notice(report.SkippedSamples > 0
            ? [$"{report.SkippedSamples:N0} samples were passed over: the twin has had later ones."]
            : []);
    }
}
