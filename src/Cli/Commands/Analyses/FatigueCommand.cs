using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Fatigue;
using FarmTwin.Formats.Series;

namespace FarmTwin.Cli.Commands.Analyses;

internal static class FatigueCommand
{
    public static Command Create(Tool tool)
    {
        var file = Flags.Recording();
        var channel = Flags.Text("--channel", "NAME", "The load's column.", required: true);
        var slope = Flags.Number(
            "--slope", "The S-N curve's exponent: about 10 for blades, 4 for steel.", required: true);
        var from = Flags.From();
        var cycles = Flags.Switch("--cycles", "List the counted cycles too.");
        var constant = Flags.Number("--sn-constant", "K of the curve range^slope × cycles = K, for damage and life.");
        var ultimate = Flags.Number("--ultimate-load", "The amplitude that breaks the part at once, in place of K.");
        var goodman = Flags.Switch("--goodman", "Correct each cycle for its mean. It needs --ultimate-load.");
        var cycleSeconds = Flags.Number(
            "--cycle-seconds", $"The online approximation's moving mean [{FatigueReport.UsualCycleSeconds}].");
        var command = new Command("fatigue", "Count a load's cycles, and give its equivalent load, damage and life.")
        {
            file, channel, slope, from, cycles, constant, ultimate, goodman, cycleSeconds,
        };
        command.SetAction(call =>
        {
            var curve = SnCurve.Checked(
                call.GetValue(slope)!.Value, call.GetValue(constant), call.GetValue(ultimate), call.GetValue(goodman));
            var window = call.GetValue(cycleSeconds) ?? FatigueReport.UsualCycleSeconds;
            InvalidInputException.ThrowIfOutside(window, 1e-6, 1e6, cycleSeconds.Name);

            var name = call.GetRequiredValue(channel);
            var recording = RecordingReader.Read(LocalFiles.Existing(call.GetRequiredValue(file)), name)
                .From(call.GetValue(from));
            var load = recording.Require(name, channel.Name);
            tool.Terminal.Notice(recording.IsTimed ? [] : ["There is no time column, so a sample counts as a second."]);
            var report = FatigueReport.Of(recording, load, curve, window, call.GetValue(cycles));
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

        terminal.Line($"{report.Channel}: {report.CycleCount:N1} cycles in {report.DurationSeconds:G6} s, slope "
            + $"{report.Slope}. Rainflow is exact; the other methods are estimates.");
        terminal.Table(
            report.Methods,
            new("Method", method => method.Method.Kebab()),
            new($"Equivalent range\nat 1 Hz {report.Unit}".TrimEnd(), method => method.Del, "G6"),
            new("Damage", method => method.Damage, "G4"),
            new("Life years", method => method.LifeYears, "G4"));
        terminal.Notice(report.Methods.Select(method => method.Reason).OfType<string>().Distinct()
            .Select(reason => $"Where a figure is missing: {reason}."));
    }
}
