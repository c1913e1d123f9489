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

    public static Command Create(Tool tool)
    {
        var layout = new Argument<string>("LAYOUT") { Description = "An asset table, or a windIO or FLORIS file." };
        var speed = Flags.Number("--wind-speed", "The free wind in m/s. Without it, a windIO site's annual energy.");
        var direction = Flags.Number("--wind-direction", "Where it comes from, in degrees from north.");
        var turbulence = Flags.Number("--turbulence", "Its intensity, such as 0.06.");
        var wake = Flags.Choice<WakeModel>("--wake", "The wake model [the file's, else gauss].");
        var points = Flags.Text("--rotor-points", "1|9", "The hub alone, or 3 × 3 points [the file's, else 1].");
        var shear = Flags.Number(
            "--shear", $"The power law's exponent [the file's, else {FlowSite.GridShearExponent} on 9 points].");
        var density = Flags.Number("--air-density", "In kg/m³ [the file's, else that of the curves].");
        var scatter = Flags.Number(
            "--direction-scatter",
            $"The direction's deviation in degrees [0; a twin has {FlowOptions.UsualScatterDeg}].");
        var type = Flags.Text("--turbine-file", "FILE", "The turbine: a windIO or FLORIS file, or wind, power and ct.");
        var rating = Flags.Number("--rated-power-kw", "The rating of a table's turbines.");
        var diameter = Flags.Number("--rotor-diameter-m", "Their rotor diameter.");
        var hub = Flags.Number("--hub-height-m", "Their hub height.");
        var caps = Flags.Repeated("--cap", "TURBINE=KW", "A cap on one turbine's power; 0 stops it.");
        points.AcceptOnlyFromAmong("1", "9");

        var command = new Command("flow", "Compute the wind and the power of each turbine under wakes.")
        {
            layout, speed, direction, turbulence, wake, points, shear, density, scatter,
            type, rating, diameter, hub, caps,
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
            var choices = new FlowChoices(
                call.GetValue(wake),
                call.GetValue(points) is { } count ? count == "9" : null,
                call.GetValue(shear),
                call.GetValue(density),
                call.GetValue(scatter) ?? 0);
            InvalidInputException.ThrowIfOutside(choices.Shear ?? 0, -1, 1, shear.Name);
            InvalidInputException.ThrowIfOutside(choices.DensityKgM3 ?? 1, 0.5, 2, density.Name);
            InvalidInputException.ThrowIfOutside(choices.ScatterDeg, 0, 20, scatter.Name);

            var site = new FlowSite(plant, choices, needsWinds: call.GetValue(speed) is null);
            var turbines = (call.GetValue(caps) ?? []).Aggregate(plant.Turbines, Capped);
            var report = (call.GetValue(speed), call.GetValue(direction), call.GetValue(turbulence)) switch
            {
                ({ } windMs, { } degrees, { } intensity) =>
                    FlowReport.Of(turbines, site.Options, new WindCase(windMs, degrees, intensity)),
                (null, null, var intensity) when site.Winds(intensity) is { } winds =>
                    FlowReport.OfYear(turbines, site.Options, winds),
                _ => throw new InvalidInputException("Give --wind-speed, --wind-direction and --turbulence."),
            };
            tool.Show<FlowReport>(call, Terminal.Document(report), Show);
            tool.Terminal.Notice(site.Notices.Select(Wording.Of));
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
            return plant.WithCurves(LocalFiles.Existing(typePath), files, stated);
        }

        if (YamlFile.IsYaml(file) && stated != new Asset())
        {
            plant = plant with { Notices = plant.Notices.Add("The file gives the sizes, so the flags' are ignored.") };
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
