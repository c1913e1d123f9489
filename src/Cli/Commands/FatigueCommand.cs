using System.CommandLine;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core.Fatigue;
using FarmTwin.Formats.Series;

namespace FarmTwin.Cli.Commands;

internal static class FatigueCommand
{
    public static Command Create(Tool tool)
    {
        var file = new Argument<string>("FILE") { Description = "A load series as CSV or xlsx." };
        var channel = Flags.Text("--channel", "NAME", "The load's column.", required: true);
        var slope = Flags.Number(
            "--slope", "The S-N curve's exponent: about 10 for blades, 4 for steel.", required: true);
        var from = Flags.Number("--from", "The time in seconds at which to start.");
        var cycles = Flags.Switch("--cycles", "List the counted cycles too.");

        var command = new Command("fatigue", "Count a load's rainflow cycles, and give its damage-equivalent load.")
        {
            file, channel, slope, from, cycles,
        };
        command.SetAction(call =>
        {
            var name = call.GetRequiredValue(channel);
            var series = SeriesReader.Read(LocalFiles.Existing(call.GetRequiredValue(file)), name, call.GetValue(from));
            var report = FatigueReport.Of(series, call.GetValue(slope)!.Value, call.GetValue(cycles));
            tool.Show<FatigueReport>(call, Terminal.Document(report), Show);
        });
        return command;
    }

    private static void Show(Terminal terminal, FatigueReport report)
    {
        if (report.Cycles is { } cycles)
        {
            terminal.Table(
                cycles,
                new("Range", cycle => cycle.Range, "G6"),
                new("Mean", cycle => cycle.Mean, "G6"),
                new("Count", cycle => cycle.Count, "0.0"));
        }

        terminal.Line($"{report.Channel}: {report.CycleCount:N1} cycles in {report.DurationSeconds:G6} s. The "
            + $"damage-equivalent range at 1 Hz and slope {report.Slope} is {report.Del:G6}.");
    }
}
