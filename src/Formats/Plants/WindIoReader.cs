using FarmTwin.Core.Assets;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wakes;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Plants;

/// <summary>Reads windIO's plant files: a wind energy system, a farm or a list of farms, and turbines.</summary>
internal static class WindIoReader
{
    private const int MostWindCases = 100_000;

    public static Plant Farm(YamlValue root)
    {
        var turbines = new List<FlowTurbine>();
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
            var first = turbines.Count;
            turbines.AddRange(east.Select((eastM, i) =>
                new FlowTurbine(ids?[i].Text() ?? $"{first + i}", eastM, north[i], types[kinds?[i].Text() ?? ""])));
        }

        var resource = root["site"]?["energy_resource"]?["wind_resource"];
        return new([.. turbines])
        {
            Wake = root["attributes"]?["analysis"]?["wind_deficit_model"]?["name"]?.Text() switch
            {
                "Bastankhah2014" => WakeModel.Bastankhah,
                "Jensen" => WakeModel.Jensen,
                _ => null,
            },
            Resource = resource is null ? null : () => Resource(resource),
        };
    }

    public static TurbineCurves Turbine(YamlValue turbine)
    {
        var performance = turbine.Required("performance");
        var diameterM = turbine.Required("rotor_diameter").Number(1, 500);
        WindTable Curve(string name, double most)
        {
            var curve = performance.Required($"{name}_curve");
            var winds = curve.Required($"{name}_wind_speeds").Numbers(0, 200);
            return curve.Blame(() => WindTable.Checked(winds, curve.Required($"{name}_values").Numbers(0, most), name));
        }

        Func<double, double> powerKw;
        if (performance["power_curve"] is not null)
        {
            var watts = Curve("power", most: 1e8);
            powerKw = windMs => watts.At(windMs) / 1000;
        }
        else if (performance["Cp_curve"] is not null)
        {
            var coefficient = Curve("Cp", most: 1);
            var factor = TurbineDesign.AirDensityKgM3 / 2 * Math.PI / 4 * diameterM * diameterM / 1000
                * (performance["generator_efficiency"]?.Number(0, 1) ?? 1);
            powerKw = windMs => factor * coefficient.At(windMs) * windMs * windMs * windMs;
        }
        else
        {
            powerKw = Cubic(performance);
        }

        return new TurbineCurves.Published(
            diameterM,
            turbine.Required("hub_height").Number(diameterM / 2, 500),
            Enumerable.Range(0, 400).Max(step => powerKw(step / 10.0)),
            powerKw,
            Curve("Ct", most: 10));
    }

    /// <summary>IEA Wind Task 37's curve, which rises with the cube from cut-in to rated wind.</summary>
    private static Func<double, double> Cubic(YamlValue performance)
    {
        var ratedKw = performance.Required("rated_power").Number(1, 1e8) / 1000;
        var cutIn = performance.Required("cutin_wind_speed").Number(0, 20);
        var rated = performance.Required("rated_wind_speed").Number(cutIn + 0.1, 40);
        var cutOut = performance.Required("cutout_wind_speed").Number(rated, 100);
        return windMs =>
            windMs > cutOut ? 0 : ratedKw * Math.Pow(Math.Clamp((windMs - cutIn) / (rated - cutIn), 0, 1), 3);
    }

    /// <summary>
    /// A table of probabilities over directions and speeds, or a Weibull distribution for each sector.
    /// </summary>
    private static List<WindCase> Resource(YamlValue resource)
    {
        var directions = resource.Required("wind_direction").Numbers(-360, 360);
        var isWeibull = resource["weibull_a"] is not null;
        var speeds = isWeibull
            ? [.. Enumerable.Range(0, 40).Select(bin => bin + 0.5)]
            : resource.Required("wind_speed").Numbers(0, 200);
        if ((long)directions.Count * speeds.Count > MostWindCases)
        {
            throw resource.Refusal($"a resource may have {MostWindCases:N0} winds.");
        }

        double Value(YamlValue field, int direction, int speed) => (field["dims"]?.Sequence ?? [])
            .Aggregate(field.Required("data"), (data, dimension) => dimension.Text() switch
            {
                "wind_direction" when data.Sequence?.Count == directions.Count => data.Sequence[direction],
                "wind_speed" when data.Sequence?.Count == speeds.Count => data.Sequence[speed],
                _ => throw data.Refusal("only data over wind_direction and wind_speed, in full, can be read."),
            })
            .Number(0, 1000);

        double Probability(int d, int s)
        {
            double Field(string key) => Value(resource.Required(key), d, s);
            double Above(double windMs) => Math.Exp(-Math.Pow(windMs / Field("weibull_a"), Field("weibull_k")));

            return (resource["sector_probability"] is null ? 1 : Field("sector_probability"))
                * (isWeibull ? Above(speeds[s] - 0.5) - Above(speeds[s] + 0.5) : Field("probability"));
        }

        return
        [
            .. from d in Enumerable.Range(0, directions.Count)
               from s in Enumerable.Range(0, speeds.Count)
               select new WindCase(
                   speeds[s], directions[d], Value(resource.Required("turbulence_intensity"), d, s), Probability(d, s)),
        ];
    }
}
