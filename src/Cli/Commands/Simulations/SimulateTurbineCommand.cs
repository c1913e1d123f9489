using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Control;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;
using FarmTwin.Formats.Series;

namespace FarmTwin.Cli.Commands.Simulations;

internal static class SimulateTurbineCommand
{
    private const double LongestSeconds = 86_400;

    public static Command Create(Tool tool)
    {
        var turbine = new TurbineFlags();
        var wind = new WindFlags();
        var loop = new LoopFlags();
        var faults = new FaultFlags();
        var duration = Flags.Number("--seconds", "How long to run.", required: true);
        var output = Flags.Text("--out", "FILE", "The CSV file to write, at 40 Hz or finer.", required: true);
        var power = Flags.Number("--power-kw", "A cap on the power; 0 parks the turbine.");
        var derating = Flags.Choice<DeratingMode>("--derating", "How the cap is met [rotor-speed].");
        var start = Flags.Number("--start-at", "Begin parked, and start up at this second.");
        var stop = Flags.Number("--stop-at", "Shut down at this second.");
        var trip = Flags.Number("--trip-at", "Lose the generator and feather at full rate at this second.");
        var command = new Command("turbine", "Run the dynamic turbine, and write its loads with OpenFAST's names.");
        Option[] own = [duration, output, power, derating, start, stop, trip];
        List<Option> options = [.. turbine.Options, .. wind.Options, .. own, .. loop.Options, .. faults.Options];
        options.ForEach(command.Add);
        command.SetAction(call =>
        {
            var seconds = call.GetValue(duration)!.Value;
            InvalidInputException.ThrowIfOutside(seconds, 1, LongestSeconds, duration.Name);
            foreach (var time in new[] { start, stop, trip })
            {
                InvalidInputException.ThrowIfOutside(call.GetValue(time) ?? 0, 0, seconds, time.Name);
            }

            var hasSensors = faults.HasSensors(call);
            var design = hasSensors ? SensorSuite.Sampled(turbine.Read(call)) : turbine.Read(call);
            var setup = loop.Read(call, design, hasSensors);
            if (hasSensors)
            {
                setup = faults.Equip(setup, call, design, seconds, wind.Seed(call));
            }

            var order = Order(call.GetValue(power), call.GetValue(derating) ?? DeratingMode.RotorSpeed);
            var plan = new RunPlan(order, call.GetValue(start), call.GetValue(stop), call.GetValue(trip));
            void Notice(string notice) => tool.Terminal.Notice(notice);
            var run = new TurbineRun(design, wind.Read(call, design, seconds, Notice), plan.First, setup);

            var path = call.GetRequiredValue(output);
            using var text = LocalFiles.Create(path);
            var signals = setup.Instruments?.Suite.Signals ?? default;
            var rows = RunWriter.Write(text, plan.Samples(run, seconds, Notice), signals, run.Predictive is not null);
            tool.Show<Written>(call, Terminal.Document(new Written(path, rows)), Written.Show);
        });
        return command;
    }

    private static PowerOrder Order(double? capKw, DeratingMode mode)
    {
        InvalidInputException.ThrowIfOutside(capKw ?? 0, 0, 1e6, "--power-kw");
        return capKw switch
        {
            null => new PowerOrder.Unlimited(),
            0 => new PowerOrder.Parked(),
            { } cap => new PowerOrder.Capped(cap * Units.Kilo, mode),
        };
    }
}
