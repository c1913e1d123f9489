using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core.Simulation;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Gateway.Simulations;

namespace FarmTwin.Cli.Commands.Simulations;

internal static class SimulateFarmCommand
{
    public static Command Create(Tool tool)
    {
        var file = new Argument<string>("FILE") { Description = "The simulation's YAML file." };
        var output = Flags.Text("--out", "FILE", "Write the SCADA that it makes, or each second's powers, as CSV.");
        var pace = Flags.Number(
            "--pace", "Simulated seconds for each real one: 1 is real time. Each second is then shown.");

        var command = new Command("farm", "Simulate a farm through the twin's grains, by ten minutes or by seconds.")
        {
            file, output, pace,
        };
        command.SetAction(async (call, cancel) =>
        {
            using var body = UploadContent.WithIncludes(
                call.GetRequiredValue(file), (main, files) => new SimulationFile(main, files));
            var path = call.GetValue(output);
            var watched = call.GetValue(pace) is not null;
            var route = TwinClient.WithQuery("simulations", ("pace", call.GetValue(pace)), ("scada", path is not null));
            await using var twin = await tool.Connect(call, cancel);

            // The file is made at the first line, so that a refused simulation does not empty an older one.
            var text = default(StreamWriter);
            var last = default(SimulationLine);
            using (var bar = tool.Terminal.Progress())
            {
                await foreach (var line in twin.Lines<SimulationLine>(route, body, cancel))
                {
                    text ??= path is null ? StreamWriter.Null : LocalFiles.Create(path);
                    last = line;
                    await text.WriteAsync(line.Scada);
                    if (line.Frame is not null)
                    {
                        FrameWriter.Write(text, line.Frame);
                    }

                    await text.FlushAsync(cancel);
                    if (watched && line.Frame is not null)
                    {
                        tool.Terminal.Notice(Describe(line.Frame));
                    }
                    else
                    {
                        bar.Show(line.Progress);
                    }
                }
            }

            text?.Close();
            ShowResult(tool, call, last);
            foreach (var notice in last?.Notices ?? [])
            {
                tool.Terminal.Notice(notice);
            }
        });
        return command;
    }

    private static void ShowResult(Tool tool, ParseResult call, SimulationLine? last)
    {
        if (last?.SecondsResult is { } seconds)
        {
            tool.Show<SecondsResult>(call, Terminal.Document(seconds), Show);
        }
        else
        {
            var result = last?.TenMinuteResult ?? throw new IOException(last?.Error ?? "The simulation broke off.");
            tool.Show<TenMinuteResult>(call, Terminal.Document(result), Show);
        }
    }

    /// <summary>With a bar for each turbine, against the highest of them.</summary>
    private static string Describe(LiveFrame frame)
    {
        const string Bars = " ▁▂▃▄▅▆▇█";
        var highestKw = Math.Max(1, frame.Turbines.Max(turbine => turbine.PowerKw));
        var bars = frame.Turbines.Select(
            turbine => Bars[(int)Math.Round(Math.Max(0, turbine.PowerKw) / highestKw * 8)]);
        return $"{frame.Seconds,6} s  demand {frame.DemandKw,9:N0} kW  power {frame.PowerKw,9:N0} kW  "
            + string.Concat(bars);
    }

    private static void Show(Terminal terminal, SecondsResult result)
    {
        terminal.Line($"{result.Farm}: {result.SecondsWithHeadroom:N0} of {result.Seconds:N0} seconds had headroom.");
        if (result.RmsErrorPercent is { } error)
        {
            terminal.Line($"In those, the farm followed its demand to {error:F2} % of its {result.RatedKw:N0} kW "
                + $"(RMS), and to {result.WorstErrorKw:N0} kW at worst.");
        }

        if (result.Health is { } health)
        {
            HealthView.ShowAlarms(terminal, health);
            terminal.Line($"Its twin is kept as farm {result.Farm}.");
        }
    }

    private static void Show(Terminal terminal, TenMinuteResult result)
    {
        HealthView.Show(terminal, result.Health);
        terminal.Line($"In {result.Days:N0} days the farm delivered {result.DeliveredMwh:N0} MWh"
            + (result.DemandedMwh is { } demanded ? $" of the {demanded:N0} demanded." : ".")
            + $" Its twin is kept as farm {result.Farm}.");
    }
}
