using FarmTwin.Core.Assets;
using FarmTwin.Core.Wakes;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Plants;

/// <summary>Reads the input and turbine files of FLORIS 4. Turbines are numbered from 0, as there.</summary>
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
            entry => entry.Scalar is null ? Turbine(entry) : NamedTurbine(entry, farm, files, notices));
        var model = root["wake"]?["model_strings"]?["velocity_model"]?.Text() ?? "gauss";
        if (model is not ("gauss" or "jensen"))
        {
            notices.Add($"The file's wake model '{model}' is not one of ours.");
        }

        if (root["wake"] is not null)
        {
            notices.Add("Wakes have FLORIS's default parameters, whatever the file's, and no yaw or curl terms.");
        }

        return new([.. east.Select((eastM, i) => new FlowTurbine($"{i}", eastM, north[i], types[i % types.Count]))])
        {
            Wake = model == "jensen" ? WakeModel.Jensen : WakeModel.Gauss,
            OnGrid = root["solver"]?["turbine_grid_points"]?.Number() > 1,
            ShearExponent = root["flow_field"]?["wind_shear"]?.Number(-1, 1),
            Notices = [.. notices.Distinct()],
        };
    }

    public static TurbineCurves Turbine(YamlValue turbine)
    {
        var table = turbine.Required("power_thrust_table");
        var winds = table.Required("wind_speed").Numbers(0, 200);
        WindTable Curve(string key, double most) =>
            table.Blame(() => WindTable.Checked(winds, table.Required(key).Numbers(0, most), $"'{key}'"));

        var power = Curve("power", most: 1e5);
        return new TurbineCurves.Published(
            turbine.Required("rotor_diameter").Number(1, 500),
            turbine.Required("hub_height").Number(turbine.Required("rotor_diameter").Number() / 2, 500),
            power.Values.Max(),
            power.At,
            Curve("thrust_coefficient", most: 10));
    }

    private static TurbineCurves NamedTurbine(YamlValue name, YamlValue farm, FileSet files, List<string> notices)
    {
        var file = Libraries.Prepend(farm["turbine_library_path"]?.Text() ?? ".")
            .Select(folder => files.Beside(name.File, $"{folder}/{name.Text()}.yaml"))
            .FirstOrDefault(found => found is not null);
        if (file is not null)
        {
            return Turbine(YamlFile.Read(file, files));
        }

        if (name.Text() != "nrel_5MW")
        {
            throw name.Refusal($"put {name.Text()}.yaml beside this file, or name its folder in turbine_library_path.");
        }

        notices.Add("nrel_5MW.yaml was not found beside the file, so our own model of that turbine stands in.");
        return Plant.DefaultType;
    }
}
