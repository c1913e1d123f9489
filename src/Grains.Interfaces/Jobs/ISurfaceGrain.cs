using FarmTwin.Core.Control;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Loads;

namespace FarmTwin.Grains.Interfaces;

/// <summary>One controller's load surface as a durable job. All farms and studies share it.</summary>
[Alias("surface")]
internal interface ISurfaceGrain : IGrainWithStringKey
{
    /// <summary>Starts or resumes the job, and gives what is done so far without waiting.</summary>
    Task<ControllerSurface> Require(ControllerSetting controller);
}

/// <summary>The load surface of one turbine file as a durable job. All farms share it.</summary>
[Alias("own-surface")]
internal interface IOwnSurfaceGrain : IGrainWithStringKey
{
    /// <summary>Starts or resumes the job, and gives what is done so far without waiting.</summary>
    Task<OwnSurface> Require(OwnSurface wanted);
}

internal static class SurfaceGrains
{
    public static Task<OwnSurface[]> RequireSurfaces(this IGrainFactory grains, IEnumerable<OwnSurface> wanted) =>
        Task.WhenAll(wanted.Select(surface =>
            grains.GetGrain<IOwnSurfaceGrain>($"{TwinModels.Version}/{surface.Key}").Require(surface)));

    public static Task<ControllerSurface[]> RequireSurfaces(
        this IGrainFactory grains, IEnumerable<ControllerSetting> controllers) =>
        Task.WhenAll(controllers.Select(controller =>
            grains.GetGrain<ISurfaceGrain>($"{TwinModels.Version}/{controller}").Require(controller)));
}
