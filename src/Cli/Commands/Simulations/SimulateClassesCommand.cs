using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Experiments;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Operation;

namespace FarmTwin.Cli.Commands.Simulations;

/// <param name="IdleShare">The model's exact share of time below cut-in.</param>
/// <param name="RatedShare">The same above rated wind.</param>
internal sealed record AnalyticReport(double IdleShare, double RatedShare, OperatingClasses Classes);

internal static class SimulateClassesCommand
{
    public static Command Create(Tool tool)
    {
        var usual = new AnalyticTurbine(0);
        var mean = Flags.Number("--wind-speed", "The mean of the Rayleigh wind, in m/s.", required: true);
        var cutIn = Flags.Number("--cut-in-ms", $"The cut-in wind [{usual.CutInMs}].");
        var rated = Flags.Number("--rated-ms", $"The rated wind [{usual.RatedMs}].");
        var noise = Flags.Number("--noise", $"The scatter of power and speed, as a share of rated [{usual.Noise}].");
        var days = Flags.Whole("--days", "Of samples, one a second [365].");
        var seed = Flags.Seed();
        var output = Flags.Text("--out", "FILE", "Write the exact densities as CSV.");
        var command = new Command("classes", "Find the operating classes of the analytic turbine.")
        {
            mean, cutIn, rated, noise, days, seed, output,
        };
        command.SetAction(call =>
        {
            var turbine = new AnalyticTurbine(
                call.GetValue(mean)!.Value,
                call.GetValue(cutIn) ?? usual.CutInMs,
                call.GetValue(rated) ?? usual.RatedMs,
                call.GetValue(noise) ?? usual.Noise);
            InvalidInputException.ThrowIfOutside(turbine.MeanWindMs, 1, 30, mean.Name);
            InvalidInputException.ThrowIfOutside(turbine.CutInMs, 0, 6, cutIn.Name);
            InvalidInputException.ThrowIfOutside(turbine.RatedMs, 7, 25, rated.Name);
            InvalidInputException.ThrowIfOutside(turbine.Noise, 0.002, 0.1, noise.Name);
            InvalidInputException.ThrowIfOutside(call.GetValue(days) ?? 1, 1, 3650, days.Name);
            if (call.GetValue(output) is { } path)
            {
                WriteDensities(path, turbine);
            }

            var classes = turbine.Classes(86_400 * (call.GetValue(days) ?? 365), call.GetValue(seed) ?? 1);
            var report = new AnalyticReport(turbine.IdleShare.Places(4), turbine.RatedShare.Places(4), classes);
            tool.Show<AnalyticReport>(call, Terminal.Document(report), Show);
        });
        return command;
    }

    private static void WriteDensities(string path, AnalyticTurbine turbine)
    {
        using var text = LocalFiles.Create(path);
        text.WriteLine("shareOfRated,powerDensity,speedDensity");
        foreach (var share in Enumerable.Range(-100, 701).Select(step => step / 500.0))
        {
            text.WriteLine($"{share},{turbine.PowerDensity(share):G6},{turbine.SpeedDensity(share):G6}");
        }
    }

    private static void Show(Terminal terminal, AnalyticReport report)
    {
        terminal.Line($"The model is below cut-in for {report.IdleShare:0.0 %} of the time, and at rated for "
            + $"{report.RatedShare:0.0 %}. The classes are found from its noisy readings.");
        OperationView.ShowThresholds(terminal, report.Classes);
        terminal.Line(string.Join(", ", report.Classes.Shares.Select(one =>
            one.Share is { } share ? $"{one.Class}: {share:0.0 %}" : $"{one.Class}: no cluster of its own")));
        terminal.Notice(report.Classes.Reason is { } reason ? [reason] : []);
    }
}
