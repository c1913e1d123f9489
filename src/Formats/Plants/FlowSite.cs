using FarmTwin.Core;
using FarmTwin.Core.Wakes;

namespace FarmTwin.Formats.Plants;

/// <summary>What a user asks of a flow, over what the plant's file says. Null leaves a choice to the file.</summary>
internal sealed record FlowChoices(
    WakeModel? Wake, bool? OnGrid, double? Shear, double? DensityKgM3, double ScatterDeg);

/// <summary>A plant at its site: the options and the winds of its flow, and what was assumed for them.</summary>
internal sealed class FlowSite
{
    /// <summary>FLORIS's default, for a grid of rotor points.</summary>
    public const double GridShearExponent = 0.12;

    private readonly WindResource? _resource;
    private readonly FlowChoices _choices;
    private readonly List<string> _notices;

    /// <param name="needsWinds">If not, a NetCDF resource that cannot be read is only a notice.</param>
    public FlowSite(Plant plant, FlowChoices choices, bool needsWinds)
    {
        _choices = choices;
        _notices = [.. plant.Notices];
        var hubHeightM = plant.Turbines.Average(turbine => turbine.Type.HubHeightM);
        try
        {
            _resource = plant.Resource is null ? null : new(plant.Resource, hubHeightM);
        }
        catch (InvalidInputException refusal) when (!needsWinds)
        {
            _notices.Add($"The site's height, shear and density are ignored. {refusal.Message}");
        }

        var onGrid = choices.OnGrid ?? plant.Options.OnGrid;
        var windHeightM = plant.Options.WindHeightM ?? _resource?.HeightM;
        var shear = choices.Shear ?? plant.ShearExponent ?? _resource?.ShearExponent;
        Options = plant.Options with
        {
            Model = choices.Wake ?? plant.Options.Model,
            OnGrid = onGrid,
            ShearExponent = shear ?? (onGrid ? GridShearExponent : 0),
            WindHeightM = windHeightM,
            AirDensityKgM3 = choices.DensityKgM3 ?? plant.Options.AirDensityKgM3 ?? _resource?.DensityKgM3,
            ScatterDeg = choices.ScatterDeg,
        };
        if (Math.Abs(windHeightM / hubHeightM - 1 ?? 0) > 0.01)
        {
            _notices.Add($"The wind is that at {windHeightM:0.#} m, and a shear of {Options.ShearExponent} takes it to "
                + (shear is null ? "the hubs. The file gives none: give `shear`." : "the hubs."));
        }
    }

    public FlowOptions Options { get; }

    public IEnumerable<string> Notices => _notices.Concat(_resource?.Notices ?? []);

    /// <summary>The site's winds through a year; null if it has no resource.</summary>
    public List<WindCase>? Winds(double? turbulence) => _resource?.Winds(turbulence)
        .ConvertAll(wind => _choices.DensityKgM3 is null ? wind : wind with { DensityKgM3 = null });
}
