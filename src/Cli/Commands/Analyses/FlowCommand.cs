using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Wakes;
using FarmTwin.Formats.Layouts;
using FarmTwin.Formats.Plants;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Cli.Commands.Analyses;

internal static class FlowCommand
{
    /// <summary>FLORIS's default, for a grid of rotor points.</summary>
    private const double GridShearExponent = 0.12;

    public static Command Create(Tool tool)
    {
        var layout = new Argument<string>("LAYOUT") { Description = "An asset table, or a windIO or FLORIS file." };
        var speed = Flags.Number("--wind-speed", "The free wind in m/s. Without it, a windIO site's annual energy.");
        var direction = Flags.Number("--wind-direction", "Where it comes from, in degrees from north.");
        var turbulence = Flags.Number("--turbulence", "Its intensity, such as 0.06.");
        var wake = Flags.Choice<WakeModel>("--wake", "The wake model [the file's, else gauss].");
        var points = Flags.Text("--rotor-points", "1|9", "The hub alone, or 3 × 3 points [the file's, else 1].");
        var shear = Flags.Number(
            "--shear", $"The power law's exponent [the file's, else {GridShearExponent} on 9 points].");
        var type = Flags.Text("--turbine-file", "FILE", "The turbine: a windIO or FLORIS file, or wind, power and ct.");
        var rating = Flags.Number("--rated-power-kw", "The rating of a table's turbines.");
        var diameter = Flags.Number("--rotor-diameter-m", "Their rotor diameter.");
        var hub = Flags.Number("--hub-height-m", "Their hub height.");
        var caps = Flags.Repeated("--cap", "TURBINE=KW", "A cap on one turbine's power; 0 stops it.");
        points.AcceptOnlyFromAmong("1", "9");

        var command = new Command("flow", "Compute the wind and the power of each turbine under wakes.")
        {
            layout, speed, direction, turbulence, wake, points, shear, type, rating, diameter, hub, caps,
        };
        command.SetAction(call =>
        {
            var stated = new Asset
            {
                RatedPowerKw = call.GetValue(rating),
                RotorDiameterM = call.GetValue(diameter),
                HubHeightM = call.GetValue(hub),
            };
            stated.Validate("The flags");
            var plant = Read(call.GetRequiredValue(layout), call.GetValue(type), stated);

            var onGrid = call.GetValue(points) is { } count ? count == "9" : plant.OnGrid;
            var exponent = call.GetValue(shear) ?? plant.ShearExponent ?? (onGrid ? GridShearExponent : 0);
            InvalidInputException.ThrowIfOutside(exponent, -1, 1, shear.Name);
            var options = new FlowOptions(call.GetValue(wake) ?? plant.Wake ?? WakeModel.Gauss, onGrid, exponent);
            var turbines = (call.GetValue(caps) ?? []).Aggregate(plant.Turbines, Capped);

            var report = (call.GetValue(speed), call.GetValue(direction), call.GetValue(turbulence)) switch
            {
                ({ } windMs, { } degrees, { } intensity) =>
                    FlowReport.Of(turbines, options, new WindCase(windMs, degrees, intensity)),
                (null, null, null) when plant.Resource is not null =>
                    FlowReport.OfYear(turbines, options, plant.Resource()),
                _ => throw new InvalidInputException("Give --wind-speed, --wind-direction and --turbulence."),
            };
            tool.Show<FlowReport>(call, Terminal.Document(report), Show);
            tool.Terminal.Notice(plant.Notices.Select(Wording.Of));
        });
        return command;
    }

    private static Plant Read(string path, string? typePath, Asset stated)
    {
        var file = LocalFiles.Existing(path);
        var files = LocalFiles.All();
        var plant = YamlFile.IsYaml(file)
            ? Plant.Read(file, files)
            : Plant.Of(LayoutReader.Read(file, files), stated, path);
        if (typePath is not null)
        {
            var type = TurbineFile.Read(LocalFiles.Existing(typePath), files, stated.RotorDiameterM, stated.HubHeightM);
            return plant with { Turbines = [.. plant.Turbines.Select(turbine => turbine with { Type = type })] };
        }

        return plant.Turbines.FirstOrDefault(turbine => turbine.Type is TurbineCurves.Generic)?.Type is { } generic
            ? plant with
            {
                Notices = plant.Notices.Add(
                    $"Power and thrust are generic-model estimates for {generic.RatedPowerKw:N0} kW "
                    + $"and a rotor of {generic.DiameterM:N0} m. --turbine-file gives real curves."),
            }
            : plant;
    }

    private static ImmutableArray<FlowTurbine> Capped(ImmutableArray<FlowTurbine> turbines, string cap)
    {
        var split = cap.LastIndexOf('=');
        var turbine = turbines.FirstOrDefault(turbine => split > 0 && turbine.Id == cap[..split])
            ?? throw new InvalidInputException(
                $"--cap takes TURBINE=KW, with one of: {Names.List(turbines.Select(t => t.Id))}.");
        var capKw = Flags.ParseNumber(cap[(split + 1)..], "--cap");
        InvalidInputException.ThrowIfOutside(capKw, 0, 1e9, "--cap");
        return turbines.Replace(turbine, turbine with { CapKw = capKw });
    }

    private static void Show(Terminal terminal, FlowReport report)
    {
        terminal.Table(
            report.Turbines,
            new("Turbine", turbine => turbine.Id),
            new("Inflow m/s", turbine => turbine.InflowMs, "F3"),
            new("Turbulence", turbine => turbine.Turbulence, "F3"),
            new("Ct", turbine => turbine.Ct, "F3"),
            new("Power kW", turbine => turbine.PowerKw, "N1"));
        terminal.Line($"The farm gives {report.PowerKw:N1} kW with the {report.Wake.Kebab()} wake"
            + (report.AnnualEnergyMwh is { } energy ? $", as a mean over the year: {energy:N3} MWh." : "."));
    }
}
