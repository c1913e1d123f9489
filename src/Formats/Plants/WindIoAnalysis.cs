using FarmTwin.Core;
using FarmTwin.Core.Wakes;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Plants;

/// <summary>Reads how a windIO system wants its flow computed, and says which of its wishes are not met.</summary>
internal static class WindIoAnalysis
{
    /// <summary>windIO's default for a wake's growth, where a file gives only its other coefficient.</summary>
    private const double DefaultGrowth = 0.04;

    /// <summary>The settings that we follow, or that change nothing in a steady flow without yaw.</summary>
    private static readonly string[] Known =
    [
        "wind_deficit_model", "wake_model", "turbulence_model", "rotor_averaging", "deflection_model",
        "superposition_model", "blockage_model", "axial_induction_model", "HPC_config", "mesh", "run_type",
    ];

    /// <summary>Each setting that has a choice, and the one that we make.</summary>
    private static readonly (string Path, string Ours)[] Choices =
    [
        ("wind_deficit_model.use_effective_ws", "false"),
        ("axial_induction_model", "1D"),
        ("superposition_model.ws_superposition", "Squared"),
        ("superposition_model.ti_superposition", "Max"),
        ("blockage_model.name", "None"),
        ("rotor_averaging.wind_speed_exponent_for_power", "3"),
        ("rotor_averaging.wind_speed_exponent_for_ct", "3"),
    ];

    /// <param name="attributes">Null for a farm that is no part of a system.</param>
    public static FlowOptions Read(YamlValue? attributes, List<string> notices)
    {
        // Version 1 has 'analyses' and 'wake_model'.
        if ((attributes?["analysis"] ?? attributes?["analyses"]) is not { } analysis)
        {
            return new();
        }

        foreach (var (path, ours) in Choices)
        {
            var given = path.Split('.').Aggregate((YamlValue?)analysis, (value, key) => value?[key])?.Scalar;
            if (given is not null && !given.Equals(ours, StringComparison.OrdinalIgnoreCase))
            {
                notices.Add($"The file's {path} '{given}' is ignored: ours is '{ours}'.");
            }
        }

        if (Names.List(analysis.Mapping?.Keys.Except(Known) ?? []) is { Length: > 0 } unknown)
        {
            notices.Add($"These settings of the file's analysis are ignored: {unknown}.");
        }

        var shape = Shape(analysis["wind_deficit_model"] ?? analysis["wake_model"], notices);
        return new(shape.Model, IsOnGrid(analysis["rotor_averaging"], notices))
        {
            Shapes = [shape],
            AddedTurbulence = Added(analysis["turbulence_model"], notices),
        };
    }

    private static WakeShape Shape(YamlValue? deficit, List<string> notices)
    {
        var name = deficit?.Scalar ?? deficit?["name"]?.Text() ?? "Bastankhah2016";
        if (ModelNamed(name) is not { } model)
        {
            notices.Add($"The file's wake model '{name}' is not one of ours, so it and its parameters are ignored.");
            return WakeShape.Usual(WakeModel.Gauss);
        }

        var shape = WakeShape.Usual(model);
        if (deficit?["wake_expansion_coefficient"] is { } growth)
        {
            shape = shape with
            {
                Growth = (growth.Scalar is null ? growth["k_a"] ?? growth["k"] : growth)?.Number(0, 1) ?? DefaultGrowth,
                GrowthPerTurbulence = growth["k_b"]?.Number(0, 10) ?? 0,
                GrowsWithLocalTurbulence = growth["free_stream_ti"]?.IsTrue() is not true,
            };
        }

        var initialWidth = deficit?["ceps"]?.Number(0.01, 1);
        if (initialWidth is not null && model != WakeModel.Bastankhah)
        {
            notices.Add($"The file's ceps is ignored: it is no parameter of {name}.");
            return shape;
        }

        return shape with { InitialWidth = initialWidth };
    }

    /// <summary>Version 1 names a model in free text, such as "Bastankhah's Gaussian wake model".</summary>
    private static WakeModel? ModelNamed(string name)
    {
        bool Has(string word) => name.Contains(word, StringComparison.OrdinalIgnoreCase);
        if (Has("Bastankhah"))
        {
            return Has("2016") ? WakeModel.Gauss : WakeModel.Bastankhah;
        }

        return Has("Jensen") && !Has("Turb") ? WakeModel.Jensen : null;
    }

    private static bool IsOnGrid(YamlValue? averaging, List<string> notices)
    {
        var isOnGrid = averaging?["wake_averaging"]?.Scalar == "grid";
        if (isOnGrid)
        {
            notices.Add("Wind and wakes are averaged over 3 × 3 points of each rotor, whatever the file's grid.");
        }
        else if (averaging?["background_averaging"]?.Scalar == "grid")
        {
            notices.Add("The file's rotor_averaging.background_averaging 'grid' is ignored: the wind is the hub's.");
        }

        return isOnGrid;
    }

    private static AddedTurbulence Added(YamlValue? turbulence, List<string> notices)
    {
        var name = turbulence?["name"]?.Text() ?? "CrespoHernandez";
        if (name == "None")
        {
            return new(Factor: 0);
        }

        if (name != "CrespoHernandez" || turbulence?.Mapping?.Count > 1)
        {
            notices.Add($"The file's turbulence_model '{name}' is ignored: ours is Crespo and Hernández's, with "
                + "FLORIS's coefficients.");
        }

        return new();
    }
}
