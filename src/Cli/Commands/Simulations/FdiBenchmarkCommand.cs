using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Experiments.Fdi;

namespace FarmTwin.Cli.Commands.Simulations;

internal static class FdiBenchmarkCommand
{
    public static Command Create(Tool tool)
    {
        var suite = Flags.Text("--suite", "4.8mw|5mw", "The benchmark.", required: true);
        var runs = Flags.Whole("--runs", "How many seeds [100].");
        var seed = Flags.Whole("--seed", "The first of them [1].");
        var wind = Flags.Number("--wind-speed", "The 5 MW suite's mean wind, in m/s [14].");
        var air = Flags.Number(
            "--aerodynamics-off", "How far the plant's differ from the nominal, in turn up and down [0.05].");
        var loop = new LoopFlags();
        var command = new Command("fdi-benchmark", "Run a fault-diagnosis benchmark over many seeds.")
        {
            suite, runs, seed, wind, air,
        };
        loop.Options.ToList().ForEach(command.Add);
        command.SetAction((call, cancel) =>
        {
            var count = call.GetValue(runs) ?? 100;
            var first = call.GetValue(seed) ?? 1;
            var off = call.GetValue(air) ?? 0.05;
            InvalidInputException.ThrowIfOutside(count, 1, 10_000, runs.Name);
            InvalidInputException.ThrowIfOutside(first, 0, int.MaxValue - count, seed.Name);
            InvalidInputException.ThrowIfOutside(off, 0, 0.2, air.Name);
            var chosen = Suite(call.GetRequiredValue(suite), call.GetValue(wind));
            var benchmark =
                new FdiBenchmark(chosen, loop.Read(call, chosen.Design, withSensors: true), count, first, off);
            var report = tool.Terminal.WithProgress(progress => benchmark.Run(progress, cancel));
            tool.Show<FdiReport>(call, Terminal.Document(report), FdiView.Show);
            return Task.CompletedTask;
        });
        return command;
    }

    private static FdiSuite Suite(string name, double? windMs)
    {
        InvalidInputException.ThrowIfOutside(windMs ?? 14, 5, 24, "--wind-speed");
        return name.ToLowerInvariant() switch
        {
            "5mw" => FdiSuite.Thesis(windMs ?? 14),
            "4.8mw" when windMs is null => FdiSuite.Benchmark48(),
            "4.8mw" => throw new InvalidInputException("The 4.8 MW suite has its own wind, and takes no --wind-speed."),
            _ => throw new InvalidInputException($"--suite takes 4.8mw or 5mw, not '{name}'."),
        };
    }
}
