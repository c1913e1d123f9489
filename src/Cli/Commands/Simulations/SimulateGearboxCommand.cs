using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Experiments;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Scenarios;

namespace FarmTwin.Cli.Commands.Simulations;

internal static class SimulateGearboxCommand
{
    public static Command Create(Tool tool)
    {
        var file =
            new Argument<string>("FILE") { Description = "The experiment, as in examples/shaheen-gearbox.yaml." };
        var runs = Flags.Whole("--runs", "How many seeds to run, in place of the file's number.");
        var output = Flags.Text("--out", "FILE", "Write the first run's SCADA, with a turbine for each case.");
        var command = new Command("gearbox", "Make SCADA of a gearbox that loses efficiency, and time two detectors.")
        {
            file, runs, output,
        };
        command.SetAction((call, cancel) =>
        {
            var experiment = GearboxFile.Read(LocalFiles.Existing(call.GetRequiredValue(file)), LocalFiles.All());
            experiment = experiment with { Runs = call.GetValue(runs) ?? experiment.Runs };
            InvalidInputException.ThrowIfOutside(experiment.Runs, 1, GearboxFile.MostRuns, runs.Name);

            using var scada = call.GetValue(output) is { } path ? LocalFiles.Create(path) : TextWriter.Null;
            var (report, records) = tool.Terminal.WithProgress(progress => experiment.Run(progress, cancel));
            ScadaWriter.Write(
                scada, records.Select(one => (one.Key, one.Value.AsEnumerable())), ArtificialScada.Channels);
            tool.Show<GearboxReport>(call, Terminal.Document(report), Show);
            return Task.CompletedTask;
        });
        return command;
    }

    private static void Show(Terminal terminal, GearboxReport report)
    {
        terminal.Line($"{report.Turbine}, {report.RecordsALevel:N0} records a level. Delays are in records.");
        terminal.Table(
            report.Scores,
            new("Case", score => score.Case),
            new("Detector", score => score.Detector),
            new("Found", score => $"{score.Delays.Count(delay => delay is not null)} of {report.Runs}", true),
            new("Median\ndelay", score => score.MedianDelay, "#,0.#"),
            new("Shortest", score => score.Delays.Min(), "N0"),
            new("Longest", score => score.Delays.Max(), "N0"),
            new("Runs with an\nearly alarm", score => score.EarlyRuns, "N0"));
        terminal.Notice("The published detector is set with hindsight, on the very records that it watches.");
    }
}
