using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Control;
using FarmTwin.Core.Experiments;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Cli.Commands.Simulations;

internal static class SimulateWeightsCommand
{
    private const string UsualWeights = "0,0.2,0.4,0.6,0.8,1";
    private const int MostWeights = 101;

    public static Command Create(Tool tool)
    {
        var turbine = new TurbineFlags();
        var controller = Flags.Text("--controller", "mpc-damage|mpc-rul", "The health term [mpc-rul].");
        var weights = Flags.Text("--weights", "N,N,...", $"The health weights [{UsualWeights}].");
        var speed = Flags.Number("--wind-speed", "The mean wind at hub height, in m/s.", required: true);
        var turbulence = Flags.Text("--turbulence", "A|B|C|FRACTION", "An IEC class or an intensity [B].");
        var duration = Flags.Number("--seconds", "Of each run [900].");
        var runs = Flags.Whole("--runs", "How many seeds [6].");
        var seed = Flags.Whole("--seed", "The first of them [1].");
        var command = new Command("weights", "Sweep predictive control's health weight, beside plain derating.");
        List<Option> options = [.. turbine.Options, controller, weights, speed, turbulence, duration, runs, seed];
        options.ForEach(command.Add);
        command.SetAction((call, cancel) =>
        {
            var design = turbine.Read(call);
            var windMs = call.GetValue(speed)!.Value;
            var seconds = call.GetValue(duration) ?? 900;
            var count = call.GetValue(runs) ?? 6;
            var first = call.GetValue(seed) ?? 1;
            InvalidInputException.ThrowIfOutside(windMs, design.CutInWindMs, design.CutOutWindMs, speed.Name);
            RequireFullLoad(design, windMs);
            InvalidInputException.ThrowIfOutside(seconds, 60, 3600, duration.Name);
            InvalidInputException.ThrowIfOutside(count, 1, 100, runs.Name);
            InvalidInputException.ThrowIfOutside(first, 0, int.MaxValue - count, seed.Name);
            var kind = Names.Parse<ControllerKind>(call.GetValue(controller) ?? "mpc-rul", controller.Name);
            var chosen = Weights(call.GetValue(weights) ?? UsualWeights, kind);
            var wind = WindFlags.Turbulent(windMs, call.GetValue(turbulence) ?? "B");
            var sweep = new WeightSweep(design, kind, wind, seconds, count, first);
            var report = tool.Terminal.WithProgress(progress => sweep.Run(chosen, progress, cancel));
            tool.Show<SweepReport>(call, Terminal.Document(report), Show);
            return Task.CompletedTask;
        });
        return command;
    }

    private static void RequireFullLoad(TurbineDesign design, double windMs)
    {
        if (Tuner.RatedWindMs(design) is var ratedMs && windMs < ratedMs)
        {
            throw new InvalidInputException(
                $"A sweep needs a --wind-speed of at least the turbine's rated wind, {ratedMs} m/s. Below that, "
                + "predictive control hands the turbine to the baseline controller.");
        }
    }

    private static List<double> Weights(string text, ControllerKind kind)
    {
        var weights = text.Split(',').Select(cell => Flags.ParseNumber(cell, "Each of --weights")).ToList();
        InvalidInputException.ThrowIfOutside(weights.Count, 1, MostWeights, "The number of --weights");
        weights.ForEach(weight => InvalidInputException.ThrowIfOutside(weight, 0, 1, "Each of --weights"));
        return new ControllerSetting(kind).IsPredictive()
            ? weights
            : throw new InvalidInputException("A sweep takes the controller mpc-damage or mpc-rul.");
    }

    private static void Show(Terminal terminal, SweepReport report)
    {
        terminal.Line(
            $"{report.Turbine} at {report.WindSpeedMs} m/s, over {report.Runs} seeds. Ratios are to the first row.");
        terminal.Table(
            report.Points,
            new("Weight", point => point.HealthWeight, "0.00#"),
            new("Controller", point =>
                point.Controller == ControllerKind.Baseline ? "plain derating" : point.Controller.Kebab()),
            new("Power\nkW", point => point.PowerKw, "N0"),
            new("Speed\nrpm", point => point.RotorSpeedRpm, "F2"),
            new("Peak moment\nkN·m", point => point.PeakMomentKnm, "N0"),
            new("Life\n10⁹ cycles", point => point.LifeCycles / 1e9, "F2"),
            new("Life\nratio", point => point.LifeRatio, "F2"),
            new("Blade rainflow\ndamage ratio", point => point.BladeDamageRatio, "F3"),
            new("Tower rainflow\ndamage ratio", point => point.TowerDamageRatio, "F2"),
            new("Pareto\nfront", point => point.OnParetoFront ? "yes" : ""));
        terminal.Line("The surrogates, as a0 + a1 × power in MW + a2 × wind in m/s");
        terminal.Table(
            report.Surrogates.Select(fit => (fit.Name, Of: report.Turbine, Plane: fit.Fitted))
                .Concat(report.Surrogates.Select(fit => (fit.Name, Of: "the thesis's 5 MW", Plane: fit.Thesis))),
            new("Surrogate", row => row.Name),
            new("Of", row => row.Of),
            new("a0", row => row.Plane.A0, "G5"),
            new("a1", row => row.Plane.A1, "G5"),
            new("a2", row => row.Plane.A2, "G5"),
            new("R²", row => row.Plane.RSquared, "F2"));
        terminal.Notice("Life is the stiffness model's, from each revolution's simulated peak moment.");
    }
}
