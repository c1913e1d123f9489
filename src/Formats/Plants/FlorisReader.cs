using FarmTwin.Core.Assets;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wakes;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Plants;

/// <summary>Reads the input and turbine files of FLORIS 3 and 4. Turbines are numbered from 0, as there.</summary>
internal static class FlorisReader
{
    /// <summary>Where a turbine that is only named may be found: beside the file, or in a checkout of FLORIS.</summary>
    private static readonly string[] Libraries =
    [
        ".", "turbine_library", "turbine_files", "../floris/turbine_library", "../../floris/turbine_library",
    ];

    public static Plant Farm(YamlValue root, FileSet files)
    {
        var farm = root.Required("farm");
        var east = farm.Required("layout_x").Numbers(-1e8, 1e8);
        var north = farm.Required("layout_y").Numbers(-1e8, 1e8);
        var entries = farm.Required("turbine_type").Items();
        if (east.Count != north.Count
            || (entries.Count != 1 && entries.Count != east.Count)
            || east.Count > Layout.MostTurbines)
        {
            throw farm.Refusal(
                $"layout_x and layout_y take the same number of turbines, {Layout.MostTurbines} at "
                + "most, and turbine_type one for all or one for each.");
        }

        var notices = new List<string>();
        var types = entries.ConvertAll(
            entry => entry.Scalar is null ? Turbine(entry, notices) : NamedTurbine(entry, farm, files, notices));

        return new([.. east.Select((eastM, i) => new FlowTurbine($"{i}", eastM, north[i], types[i % types.Count]))])
        {
            Options = FlorisSettings.Read(root, notices),
            HasFlowSettings = true,
            ShearExponent = root["flow_field"]?["wind_shear"]?.Number(-1, 1),
            Notices = [.. notices.Distinct()],
        };
    }

    public static TurbineCurves Turbine(YamlValue turbine, List<string> notices)
    {
        var table = turbine.Required("power_thrust_table");
        if (turbine["multi_dimensional_cp_ct"]?.IsTrue() is true)
        {
            throw turbine.Refusal("curves over several conditions (multi_dimensional_cp_ct) cannot be read. Give one "
                + "condition's in power_thrust_table.");
        }

        notices.AddRange(Ignored(turbine));
        var winds = table.Required("wind_speed").Numbers(0, 200);
        WindTable Curve(string key, double most)
        {
            // Measured curves dip below 0 around cut-in.
            var values = table.Required(key).Numbers(-most / 100, most).ConvertAll(value => Math.Max(0, value));
            return table.Blame(() => WindTable.Checked(winds, values, $"'{key}'"));
        }

        var diameterM = turbine.Required("rotor_diameter").Number(1, 500);
        var hubHeightM = turbine.Required("hub_height").Number(diameterM / 2, 500);
        var densityKgM3 = (table["ref_air_density"] ?? turbine["ref_density_cp_ct"])?.Number(0.5, 2)
            ?? TurbineDesign.AirDensityKgM3;
        var isVersion3 = table["thrust_coefficient"] is null && table["thrust"] is not null;
        var power = Curve("power", most: isVersion3 ? 1 : 1e5);
        if (isVersion3)
        {
            // There 'power' is the rotor's power coefficient, and the straight lines are those of the power.
            var factor = densityKgM3 / 2 * Math.PI / 4 * diameterM * diameterM / 1000
                * (turbine["generator_efficiency"]?.Number(0, 1) ?? 1);
            power = power with { Values = [.. winds.Zip(power.Values, (ms, cp) => factor * cp * ms * ms * ms)] };
            notices.Add("The turbine is in the form of FLORIS 3, so its 'power' is read as a power coefficient.");
        }

        var thrust = Curve(isVersion3 ? "thrust" : "thrust_coefficient", most: 10);
        return TurbineCurves.Published.Of(diameterM, hubHeightM, power, thrust) with { DensityKgM3 = densityKgM3 };
    }

    private static IEnumerable<string> Ignored(YamlValue turbine)
    {
        // Without yaw or a set-point, all of these read the curves as they stand.
        string[] plain = ["simple", "cosine-loss", "simple-derating", "mixed", "awc"];
        if (turbine["operation_model"]?.Text() is { } model && !plain.Contains(model))
        {
            yield return $"The turbine's operation_model '{model}' is ignored: its curves are read as they stand.";
        }

        if (turbine["correct_cp_ct_for_tilt"]?.IsTrue() is true)
        {
            yield return "The turbine's correction for tilt is ignored: its curves are read as they stand.";
        }
    }

    private static TurbineCurves NamedTurbine(YamlValue name, YamlValue farm, FileSet files, List<string> notices)
    {
        var file = Libraries.Prepend(farm["turbine_library_path"]?.Text() ?? ".")
            .Select(folder => files.Beside(name.File, $"{folder}/{name.Text()}.yaml"))
            .FirstOrDefault(found => found is not null);
        if (file is not null)
        {
            return Turbine(YamlFile.Read(file, files), notices);
        }

        if (name.Text() != "nrel_5MW")
        {
            throw name.Refusal($"put {name.Text()}.yaml beside this file, or name its folder in turbine_library_path.");
        }

        notices.Add("nrel_5MW.yaml was not found beside the file, so our own model of that turbine stands in.");
        return Plant.DefaultType;
    }
}
