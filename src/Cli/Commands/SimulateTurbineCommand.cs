using System.CommandLine;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using FarmTwin.Formats.Series;

namespace FarmTwin.Cli.Commands;

internal static class SimulateTurbineCommand
{
    private const string BuiltIn = "nrel-5mw";
    private const double LongestSeconds = 86_400;

    /// <summary>Turbulence is scaled over ten minutes at least, as its intensity is defined.</summary>
    private const double ShortestPeriodSeconds = 600;

    public static Command Create(Tool tool)
    {
        var type = Flags.Text("--type", BuiltIn, "The turbine.");
        var windSpeed = Flags.Number("--wind-speed", "The mean wind at hub height, in m/s.", required: true);
        var duration = Flags.Number("--seconds", "How long to run.", required: true);
        var output = Flags.Text("--out", "FILE", "The CSV file to write, at 40 Hz.", required: true);
        var turbulence = Flags.Text(
            "--turbulence", "A|B|C|FRACTION", "An IEC class or an intensity [0, a steady wind].");
        var shear = Flags.Number("--shear", $"The power law's exponent [{RotorInflow.NormalShearExponent}].");
        var seed = Flags.Seed();
        var power = Flags.Number("--power-kw", "A cap on the power; 0 parks the turbine.");
        var derating = Flags.Choice<DeratingMode>("--derating", "How the cap is met [rotor-speed].");
        type.AcceptOnlyFromAmong(BuiltIn);

        var command = new Command("turbine", "Run the dynamic turbine, and write its loads with OpenFAST's names.")
        {
            type, windSpeed, duration, output, turbulence, shear, seed, power, derating,
        };
        command.SetAction(call =>
        {
            var design = Nrel5Mw.Design;
            var seconds = call.GetValue(duration)!.Value;
            var exponent = call.GetValue(shear) ?? RotorInflow.NormalShearExponent;
            InvalidInputException.ThrowIfOutside(seconds, 1, LongestSeconds, duration.Name);
            InvalidInputException.ThrowIfOutside(exponent, -0.5, 1, shear.Name);
            var wind = Wind(call.GetValue(windSpeed)!.Value, call.GetValue(turbulence) ?? "0");
            var order = Order(design, wind, call.GetValue(power), call.GetValue(derating) ?? DeratingMode.RotorSpeed);

            var period = Math.Max(ShortestPeriodSeconds, seconds);
            var field = wind.StdMs > 0
                ? new KaimalField(wind.MeanMs, design.Rotor.RadiusM, period, call.GetValue(seed) ?? 1)
                : null;
            var inflow = new RotorInflow(design, wind, exponent, field);
            var path = call.GetRequiredValue(output);
            using var text = LocalFiles.Create(path);
            var rows = RunWriter.Write(text, new TurbineRun(design, inflow, order).Samples(seconds), inflow);
            tool.Show<Written>(call, Terminal.Document(new Written(path, rows)), Written.Show);
        });
        return command;
    }

    private static WindCondition Wind(double meanMs, string turbulence)
    {
        InvalidInputException.ThrowIfOutside(meanMs, 0, 70, "--wind-speed");
        if (turbulence.ToUpperInvariant() is "A" or "B" or "C")
        {
            var intensity = Enum.Parse<TurbulenceClass>(turbulence, ignoreCase: true).ReferenceIntensity();
            return meanMs > 0 ? WindCondition.FromReferenceIntensity(meanMs, intensity) : default;
        }

        var fraction = Flags.ParseNumber(turbulence, "--turbulence, unless it is A, B or C,");
        InvalidInputException.ThrowIfOutside(fraction, 0, 0.6, "--turbulence as a fraction");
        return WindCondition.FromIntensity(meanMs, fraction);
    }

    private static PowerOrder Order(TurbineDesign design, WindCondition wind, double? capKw, DeratingMode mode)
    {
        InvalidInputException.ThrowIfOutside(capKw ?? 0, 0, 1e6, "--power-kw");
        var outOfRange = wind.MeanMs < design.CutInWindMs || wind.MeanMs > design.CutOutWindMs;
        return capKw == 0 || outOfRange ? new PowerOrder.Parked()
            : capKw is { } cap ? new PowerOrder.Capped(cap * Units.Kilo, mode)
            : new PowerOrder.Unlimited();
    }
}
