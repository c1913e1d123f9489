using FarmTwin.Core.Assets;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wakes;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Plants;

/// <summary>Reads windIO's plant files: a wind energy system, a farm or a list of farms, and turbines.</summary>
internal static class WindIoReader
{
    /// <summary>A curve that is not a table of power reaches the twin as one with this step.</summary>
    private const double StepMs = 0.25;

    public static Plant Farm(YamlValue root)
    {
        var turbines = new List<FlowTurbine>();
        var notices = new List<string>();
        foreach (var farm in (root["wind_farm"] ?? root).Items())
        {
            // Of several layouts the first is taken; older files keep it under a name.
            var layouts = farm.Required("layouts");
            var layout = layouts["initial_layout"] ?? layouts.Items().FirstOrDefault() ?? layouts;
            var coordinates = layout.Required("coordinates");
            var east = coordinates.Required("x").Numbers(-1e8, 1e8);
            var north = coordinates.Required("y").Numbers(-1e8, 1e8);
            var ids = layout["turbine_identifiers"]?.Items();
            var kinds = layout["turbine_types"]?.Items();
            if (new[] { north.Count, ids?.Count, kinds?.Count }.Any(count => count is not null && count != east.Count)
                || turbines.Count + east.Count > Layout.MostTurbines)
            {
                throw layout.Refusal(
                    $"a layout's lists take one value a turbine, for {Layout.MostTurbines} at most.");
            }

            var types = (kinds?.Select(kind => kind.Text()) ?? [""]).Distinct().ToDictionary(kind => kind, kind =>
                Turbine(kinds is null ? farm.Required("turbines") : farm.Required("turbine_types").Required(kind)));
            if (layouts.Sequence?.Count > 1 || (layouts["initial_layout"] is not null && layouts.Mapping!.Count > 1))
            {
                notices.Add("Of a farm's several layouts, only the first is used.");
            }

            if (coordinates["z"]?.Numbers().Distinct().Count() > 1)
            {
                notices.Add("The turbines' z is ignored: they all stand on level ground.");
            }

            var first = turbines.Count;
            turbines.AddRange(east.Select((eastM, i) =>
                new FlowTurbine(ids?[i].Text() ?? $"{first + i}", eastM, north[i], types[kinds?[i].Text() ?? ""])));
        }

        return new([.. turbines])
        {
            Options = WindIoAnalysis.Read(root["attributes"], notices),
            Resource = root["site"]?["energy_resource"]?["wind_resource"],
            HasFlowSettings = (root["site"] ?? root["attributes"]) is not null,
            Notices = [.. notices.Distinct()],
        };
    }

    public static TurbineCurves Turbine(YamlValue turbine)
    {
        var performance = turbine.Required("performance");
        var diameterM = turbine.Required("rotor_diameter").Number(1, 500);
        var ratedKw = performance["rated_power"]?.Number(1, 1e8) / 1000;
        var cutInMs = performance["cutin_wind_speed"]?.Number(0, 20) ?? 0;
        var cutOutMs = performance["cutout_wind_speed"]?.Number(cutInMs, 100) ?? 100;
        var (curveKw, windsMs) = Power(performance, diameterM);

        // Straight lines between coefficients overshoot the rating. A table of power is left as it is.
        var mostKw = performance["power_curve"] is null ? ratedKw : null;
        double PowerKw(double windMs) =>
            windMs < cutInMs || windMs > cutOutMs ? 0 : Math.Min(curveKw(windMs), mostKw ?? double.MaxValue);

        ImmutableArray<double> corners =
        [
            .. windsMs.Append(Math.Max(cutInMs, windsMs[0])).Append(Math.Min(cutOutMs, windsMs[^1]))
                .Where(windMs => windMs >= cutInMs && windMs <= cutOutMs)
                .Distinct()
                .Order(),
        ];
        if (corners.Length < 2)
        {
            throw performance.Refusal("the power curve lies outside the cut-in and cut-out wind speeds.");
        }

        return new TurbineCurves.Published(
            diameterM,
            turbine.Required("hub_height").Number(diameterM / 2, 500),
            corners.Max(PowerKw),
            PowerKw,
            Curve(performance, "Ct", least: 0, most: 10))
        {
            PowerWindsMs = corners,
        };
    }

    /// <summary>The power in each wind, and rising winds between which it is about straight.</summary>
    private static (Func<double, double> PowerKw, List<double> WindsMs) Power(YamlValue performance, double diameterM)
    {
        if (performance["power_curve"] is not null)
        {
            var watts = Curve(performance, "power", least: -1e6, most: 1e8);
            return (windMs => Math.Max(0, watts.At(windMs)) / 1000, [.. watts.WindsMs]);
        }

        if (performance["Cp_curve"] is not null)
        {
            var coefficient = Curve(performance, "Cp", least: -10, most: 1);
            var factor = TurbineDesign.AirDensityKgM3 / 2 * Math.PI / 4 * diameterM * diameterM / 1000
                * (performance["generator_efficiency"]?.Number(0, 1) ?? 1);
            return (
                windMs => factor * Math.Max(0, coefficient.At(windMs)) * windMs * windMs * windMs,
                Steps(coefficient.WindsMs[0], coefficient.WindsMs[^1]));
        }

        // IEA Wind Task 37's curve rises with the cube from cut-in to rated wind.
        var ratedKw = performance.Required("rated_power").Number(1, 1e8) / 1000;
        var cutIn = performance.Required("cutin_wind_speed").Number(0, 20);
        var rated = performance.Required("rated_wind_speed").Number(cutIn + 0.1, 40);
        var cutOut = performance.Required("cutout_wind_speed").Number(rated, 100);
        return (
            windMs => ratedKw * Math.Pow(Math.Clamp((windMs - cutIn) / (rated - cutIn), 0, 1), 3),
            [.. Steps(cutIn, rated), cutOut]);
    }

    private static List<double> Steps(double fromMs, double toMs) =>
        [.. Enumerable.Range(0, (int)Math.Ceiling((toMs - fromMs) / StepMs)).Select(i => fromMs + i * StepMs), toMs];

    private static WindTable Curve(YamlValue performance, string name, double least, double most)
    {
        var curve = performance.Required($"{name}_curve");
        var winds = curve.Required($"{name}_wind_speeds").Numbers(0, 200);
        return curve.Blame(() => WindTable.Checked(winds, curve.Required($"{name}_values").Numbers(least, most), name));
    }
}
