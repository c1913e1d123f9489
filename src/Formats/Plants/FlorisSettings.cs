using FarmTwin.Core.Wakes;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Plants;

/// <summary>Reads how a FLORIS input file wants its flow computed, and says which of its wishes are not met.</summary>
internal static class FlorisSettings
{
    /// <summary>FLORIS's terms for the swirl of a wake, which move it a little even without yaw.</summary>
    private static readonly string[] CurlSwitches =
        ["enable_secondary_steering", "enable_yaw_added_recovery", "enable_transverse_velocities"];

    public static FlowOptions Read(YamlValue root, List<string> notices)
    {
        var flow = root["flow_field"];
        var wake = root["wake"];
        var points = root["solver"]?["turbine_grid_points"]?.Numbers().FirstOrDefault(1) ?? 1;
        notices.AddRange(Ignored(root, points).OfType<string>());
        var isJensen = ModelOf(wake, "velocity") == "jensen";
        return new(isJensen ? WakeModel.Jensen : WakeModel.Gauss, OnGrid: points > 1)
        {
            // FLORIS writes −1 for the height of the hubs.
            WindHeightM = flow?["reference_wind_height"] is { } height && height.Number() != -1
                ? height.Number(0.1, 1000)
                : null,
            AirDensityKgM3 = flow?["air_density"]?.Number(0.5, 2),
            Shapes = Shapes(wake?["wake_velocity_parameters"]),
            AddedTurbulence = ModelOf(wake, "turbulence") == "none"
                ? new(Factor: 0)
                : Added(wake?["wake_turbulence_parameters"]?["crespo_hernandez"]),
        };
    }

    private static string? ModelOf(YamlValue? wake, string kind) =>
        wake?["model_strings"]?[$"{kind}_model"]?.Text().ToLowerInvariant();

    private static ImmutableArray<WakeShape> Shapes(YamlValue? parameters)
    {
        var gauss = WakeShape.Usual(WakeModel.Gauss);
        var jensen = WakeShape.Usual(WakeModel.Jensen);
        var given = parameters?["gauss"];
        return
        [
            gauss with
            {
                Growth = given?["kb"]?.Number(0, 1) ?? gauss.Growth,
                GrowthPerTurbulence = given?["ka"]?.Number(0, 10) ?? gauss.GrowthPerTurbulence,
                Alpha = given?["alpha"]?.Number(0, 10) ?? gauss.Alpha,
                Beta = given?["beta"]?.Number(0.001, 10) ?? gauss.Beta,
            },
            jensen with { Growth = parameters?["jensen"]?["we"]?.Number(0, 1) ?? jensen.Growth },
        ];
    }

    private static AddedTurbulence Added(YamlValue? given)
    {
        var usual = new AddedTurbulence();
        return new(
            given?["constant"]?.Number(0, 10) ?? usual.Factor,
            given?["ai"]?.Number(0, 10) ?? usual.InductionExponent,
            given?["initial"]?.Number(-1, 10) ?? usual.AmbientExponent,
            given?["downstream"]?.Number(-10, 0) ?? usual.DistanceExponent);
    }

    private static string?[] Ignored(YamlValue root, double points)
    {
        var flow = root["flow_field"];
        var wake = root["wake"];
        var deflection = wake?["wake_deflection_parameters"]?[ModelOf(wake, "deflection") ?? "gauss"];

        static string? Other(string what, string? given, params string[] ours) => given is null || ours.Contains(given)
            ? null
            : $"The file's {what} '{given}' is not one of ours, so '{ours[0]}' stands in.";
        static string? If(bool isAsked, string notice) => isAsked ? notice : null;

        return
        [
            Other("wake model", ModelOf(wake, "velocity"), "gauss", "jensen"),
            Other("combination_model", ModelOf(wake, "combination"), "sosfs"),
            Other("turbulence_model", ModelOf(wake, "turbulence"), "crespo_hernandez", "none"),
            Other("solver type", root["solver"]?["type"]?.Text(), "turbine_grid"),
            If(points is not (1 or 3), $"A rotor has 3 × 3 points here, and not the file's {points} × {points}."),
            If(
                (flow?["heterogeneous_inflow_config"] ?? flow?["heterogenous_inflow_config"]) is not null,
                "The file's heterogeneous inflow is ignored: the free wind is the same everywhere."),
            If(flow?["wind_veer"]?.Number() is not (null or 0), "The file's wind_veer is ignored."),
            If(
                (deflection?["ad"]?.Number() ?? 0) != 0 || (deflection?["bd"]?.Number() ?? 0) != 0,
                "The file's deflection parameters ad and bd are ignored: wakes run straight."),
            If(
                CurlSwitches.Any(name => wake?[name]?.IsTrue() is true),
                "The file's curl terms are ignored: secondary steering, yaw-added recovery and transverse velocities."),
            If(wake?["enable_active_wake_mixing"]?.IsTrue() is true, "The file's active wake mixing is ignored."),
        ];
    }
}
